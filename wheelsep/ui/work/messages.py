"""The conversation between a session and its browser tab, whose half is `browser/tab.js`.

The browser sends requests, such as an edit or Undo, and repeats each until a report says that it
was applied. So none is lost or applied twice, however late a message arrives. Each report carries
the states that the browser lacks. The browser keeps them through a reload, puts the user's own
graphs on the shelf, and hands the history back when a new session begins.
"""

from __future__ import annotations

import logging
import secrets
import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, get_args
from urllib.parse import parse_qsl, urlencode
from weakref import WeakValueDictionary

import networkx as nx

from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.ui.work import addresses
from wheelsep.ui.work.changes import OFFERS, with_values_set
from wheelsep.ui.work.history import History, Snapshot, Source, State, new_id
from wheelsep.ui.work.packing import unpack
from wheelsep.ui.work.sketch import edited, spellings_in
from wheelsep.ui.work.user_work import ShelfListing

Json = Mapping[str, Any]

_MOST_CHARACTERS_A_REPORT = 1_500_000
_MOST_APPLIED_REMEMBERED = 2_000
_FAILED = {
    "edit": "That edit could not be made",
    "open": "That graph could not be opened",
    "undo": "One step could not be undone, and is skipped",
    "redo": "One step could not be redone, and is skipped",
}

_conversations: WeakValueDictionary[str, Conversation] = WeakValueDictionary()


class Conversation:
    """One session's side of the conversation, which begins with the address that opened it.

    `link_problem` says what was wrong with that address. `applied` has the ids of the requests
    that were dealt with, in order.
    """

    def __init__(self, page: str, params: Mapping[str, str], default: Instance | None) -> None:
        self.work, self._is_named, self.link_problem = addresses.open_address(page, params, default)
        # Whoever knows this can take over the history, so it must be hard to guess.
        self.session = secrets.token_urlsafe(16)
        self.page, self._opened_by = page, (page, params)
        self._for_page: list[Json] = []
        self.applied: dict[str, None] = {}
        # The canvas may be edited before the tab's history is back, even through two reloads. So
        # the first graph's id also says which address it came from.
        self._address_mark = f"{zlib.crc32(addresses.instance_part(params).encode()):x}-"
        self._opening_graph = self._address_mark + self.work.present.graph
        self.work.history.amend(replace(self.work.present, graph=self._opening_graph))
        self._restored, self._last_message = False, ""
        self._browser_has: set[str] = set()
        self._news: dict[str, Any] | None = None
        _conversations[self.session] = self

    @property
    def last_applied(self) -> str:
        return next(reversed(self.applied), "")

    def turn_to(self, page: str) -> None:
        """Note that the user is on this page. The Walkthrough's tab never leads to an exercise."""
        if page != self.page:
            self.work.choices.pop(addresses.WALKTHROUGH, None)
            self.page, self.link_problem, self._for_page = page, "", []

    def take(self, kind: str) -> Json | None:
        """The latest request of this kind that waits for the page. It is handed out once."""
        with self.work.lock:
            waiting = [request for request in self._for_page if request["kind"] == kind]
            self._for_page = [request for request in self._for_page if request["kind"] != kind]
        return waiting[-1] if waiting else None

    def receive(self, message: Json | None) -> None:
        """Act on whatever is new in the browser's latest message."""
        if not message or message["session"] != self.session:
            return
        with self.work.lock:
            if message["id"] == self._last_message:
                return
            self._last_message, self._browser_has = message["id"], set(message["has"])
            self.work.shelf = _listing(message["shelf"])
            if message.get("earlier") and not self._restored:
                self._restored = True
                self._restore(message["earlier"], bool(message["wasOpen"]))
            for request in message["requests"]:
                if request["id"] not in self.applied:
                    self._answer(request)

    def _answer(self, request: Json) -> None:
        self.applied[request["id"]] = None
        if len(self.applied) > _MOST_APPLIED_REMEMBERED:
            del self.applied[next(iter(self.applied))]
        try:
            self._apply(request)
        except InputError as error:
            self.work.wanted = ""
            self._say(f"{_FAILED.get(request['kind'], 'Nothing was changed')}: {error}.", True)
        except Exception:
            # The requests after it must still be applied, and the page drawn.
            logging.getLogger("wheelsep").exception("a request failed")
            self._say("Something went wrong in wheelsep itself, so nothing was changed.", True)

    def _apply(self, request: Json) -> None:
        work, state_id = self.work, request["id"]
        graph: str = request.get("graph", "")
        if graph.startswith(self._address_mark) and not work.history.latest(graph):
            graph = self._opening_graph
        match request["kind"]:
            case "edit":
                change = partial(edited, edit=request["edit"])
                work.change(request["label"], change, graph, state_id)
                work.spellings.update(spellings_in(request["edit"]))
            case "values":
                change = partial(with_values_set, request=request)
                work.change(request["label"], change, graph, state_id)
            case "panel":
                addresses.open_panel(work, self.page, str(request["name"]))
            case "offer" if request["name"] in OFFERS:
                work.take_offer(request["name"], graph, state_id)
            case "new":
                work.open(Instance(nx.Graph(), {}, title="Drawing"), "made", None, graph, state_id)
            case "open":
                work.open(_stored_in(request), "shelf", None, graph, state_id)
            case "recognise":
                # The link stays if the shelf's copy is damaged.
                with suppress(InputError):
                    any_values = addresses.ANY_VALUES in self._opened_by[1]
                    work.recognise(_stored_in(request), graph, state_id, any_values)
            case "reopen":
                work.reopen(graph, state_id)
            case "recover":
                work.recover(request["state"], state_id)
            case "keep":
                work.keep(state_id)
            case "undo" | "redo" as way:
                state = work.travel(forward=way == "redo")
                done = f"{way.capitalize()}ne: {state.label}." if state else ""
                self._say(done or f"There is nothing to {way}.")
            case "return":
                self._return(graph, request)
            case _:
                self._for_page.append(request)

    def _return(self, graph: str, request: Json) -> None:
        """Back or Forward leads to the graph that was open there, but undoes none of its edits."""
        if graph and self.work.history.latest(graph):
            self.work.reopen(graph, request["id"])
        self.turn_to(request["page"].replace("_", " ") or addresses.WALKTHROUGH)
        self._follow(self.page, _parameters(request["address"]))

    def _follow(self, page: str, params: Mapping[str, str]) -> None:
        """An address's picks count only if its instance is the open one."""
        now = addresses.address_of(self.work, page)
        is_same = addresses.instance_part(params) in ("", addresses.instance_part(now))
        with suppress(InputError):
            addresses.follow_address(self.work, page, params, with_picks=is_same)

    def _restore(self, earlier: Json, was_open: bool) -> None:
        """Put this session's history after the one that the tab had before.

        If the page `was_open` already, the session began by a restart, and not by a link.
        """
        work, opened = self.work, self.work.history
        previous = _conversations.get(str(earlier.get("session")))
        history = self._take_over(previous) if previous else self._read_copy(earlier)
        if history is None:
            return
        last = _parameters(str(earlier.get("address")))
        page, params = self._opened_by
        is_reload = was_open or addresses.instance_part(params) == addresses.instance_part(last)
        is_whole = previous or history.present.id == earlier["present"]
        is_unnamed = not self._is_named and (self.link_problem or history.present.is_own)
        states = [*opened.past, opened.present]
        if (is_reload or is_unnamed) and is_whole:
            # The address is no news, and may be older than the tab's last change.
            self._opening_graph = history.present.graph
            del states[0]
            work.choose(family=None, hub=None, start=None)
            if was_open or (is_reload and "kept" in params):
                self.link_problem = ""
        for state in states:
            history.push(replace(state, wheel=state.wheel or history.present.wheel))
        work.history = history
        if was_open:
            page, params = self.page, addresses.address_of(work, self.page) | last
        self._follow(page, params)
        if self.page != addresses.WALKTHROUGH:
            work.choices.pop(addresses.WALKTHROUGH, None)

    def _take_over(self, previous: Conversation) -> History:
        """The last session is still in memory, and may be ahead of the browser's copy."""
        with previous.work.lock:
            work = previous.work
            self.applied = dict(previous.applied)
            self.work.results += work.results
            self.work.spellings |= work.spellings
            self.work.choices = {page: dict(made) for page, made in work.choices.items()}
            return work.history.copy()

    def _read_copy(self, earlier: Json) -> History | None:
        try:
            history = _history_in(earlier)
            self.work.choices = {
                str(page): {str(name): str(value) for name, value in choices.items()}
                for page, choices in earlier["choices"].items()
            }
        except (ValueError, TypeError, LookupError, AttributeError):
            self._say("This tab's earlier steps could not be read, so Undo starts here.", True)
            return None
        return history

    def _say(self, text: str, is_problem: bool = False) -> None:
        self._news = {"id": new_id(), "text": text, "isProblem": is_problem}

    def report(self) -> dict[str, Any]:
        """What the browser needs to know now; `browser/types.js` describes it."""
        with self.work.lock:
            work, history = self.work, self.work.history
            return {
                "session": self.session,
                "restored": self._restored,
                "applied": self.last_applied,
                **timeline_of(history),
                "setAside": [state.id for state in history.set_aside],
                "shelved": [state.id for state in history.shelved.values()],
                "states": self._unsent_states(),
                "choices": work.choices,
                "address": urlencode(addresses.address_of(work, self.page)),
                "screen": addresses.screen_of(work, self.page),
                "showsInstance": addresses.instance_on(work, self.page) is not None,
                "wanted": work.wanted,
                "news": self._news,
            }

    def _unsent_states(self) -> list[Json]:
        records, room = [], _MOST_CHARACTERS_A_REPORT
        for state in self.work.history.states():
            packed = state.snapshot.packed()
            if state.id not in self._browser_has and len(packed) <= room:
                records.append(_record_of(state))
                room -= len(packed)
        return records


def timeline_of(history: History) -> dict[str, Any]:
    """The ids of the present state, and of those that Undo and Redo lead to."""
    return {
        "past": [state.id for state in history.past],
        "present": history.present.id,
        "future": [state.id for state in history.future],
    }


def _parameters(query: str) -> dict[str, str]:
    return dict(parse_qsl(query.removeprefix("?"), keep_blank_values=True))


def _text(typed: str) -> str:
    """A browser's strings may hold half a character, which no page could show."""
    return typed.encode(errors="replace").decode()


def _stored_in(request: Json) -> Instance:
    return unpack(request["file"], _text(request["title"]), _text(request["description"]))


def _listing(shelf: Json) -> ShelfListing:
    others = {key: _text(title) for key, title in shelf["others"]}
    names = {graph: (_text(title), _text(about)) for graph, title, about in shelf["names"]}
    return ShelfListing(others, frozenset(shelf["gone"]), names)


def _record_of(state: State) -> Json:
    snapshot = state.snapshot
    return {
        "id": state.id,
        "label": state.label,
        "graph": state.graph,
        "source": state.source,
        "wheel": state.wheel,
        "title": snapshot.title,
        "description": snapshot.description,
        "vertices": snapshot.vertices,
        "edges": snapshot.edges,
        "file": snapshot.packed(),
    }


def _state_in(record: Json) -> State:
    if record["source"] not in get_args(Source):
        raise ValueError(record["source"])
    texts = str(record["title"]), str(record["description"])
    snapshot = Snapshot(*texts, int(record["vertices"]), int(record["edges"]), str(record["file"]))
    label, graph, wheel, state_id = (str(record[k]) for k in ("label", "graph", "wheel", "id"))
    return State(snapshot, label, graph, record["source"], wheel, state_id)


def _history_in(earlier: Json) -> History | None:
    """The browser's copy of a history, without the states that were too big for it."""
    states = {record["id"]: _state_in(record) for record in earlier["states"] if record["file"]}

    def found(*ids: str) -> list[State]:
        return [states[state_id] for state_id in ids if state_id in states]

    if not (timeline := found(*earlier["past"], earlier["present"])):
        return None
    *past, present = timeline
    present.snapshot.instance()
    shelved = {state.graph: state for state in found(*earlier["shelved"])}
    lists = found(*earlier["future"]), found(*earlier["setAside"])
    return History(present, past, *lists, shelved)
