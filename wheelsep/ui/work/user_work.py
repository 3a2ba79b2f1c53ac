"""One tab's work. Every change to it, from any page, is a call of a method of `UserWork`."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import wraps
from itertools import count
from typing import Any, Concatenate, NamedTuple, ParamSpec

from wheelsep.formats.samples import samples
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.model.wording import short_title
from wheelsep.ui.work.changes import OFFERS, ByContent, edited_title, is_unchanged, problem_of
from wheelsep.ui.work.differences import LastSeen
from wheelsep.ui.work.history import History, Snapshot, Source, State, new_id
from wheelsep.ui.work.packing import sample_name
from wheelsep.ui.work.points import following_graph

P = ParamSpec("P")

# So many instances keep their cached results, which makes a short Undo quick.
_MOST_UNPACKED = 5


@dataclass(frozen=True)
class ShelfListing:
    """What only the browser knows about the shelf.

    `others` has the title of each stored graph that this history lacks, by its key. `gone` has the
    graphs of this history that were deleted, or changed in another tab. `names` has the title and
    description of those that the user has named.
    """

    others: Mapping[str, str] = field(default_factory=dict)
    gone: frozenset[str] = frozenset()
    names: Mapping[str, tuple[str, str]] = field(default_factory=dict)


class Listed(NamedTuple):
    """A line in the list of instances, and what picking it does."""

    title: str
    open: Callable[[], None]
    is_open: bool = False


def _locked(
    method: Callable[Concatenate[UserWork, P], None],
) -> Callable[Concatenate[UserWork, P], None]:
    """Streamlit starts a rerun while the one before it is still winding down."""

    @wraps(method)
    def locked(work: UserWork, /, *args: P.args, **kwargs: P.kwargs) -> None:
        with work.lock:
            method(work, *args, **kwargs)

    return locked


class UserWork:
    """The history, the choices on each page, and what is known of the shelf.

    `view` has the walkthrough's picks, and `visit` changes whenever its player should go to the
    view's step. A session's first visit goes on at the step where the tab last stood. `wanted` is
    the key of a graph that the browser is asked to send from the shelf. `results` holds finished
    work that would be slow to repeat. `last_seen` is what the walkthrough showed last.
    """

    def __init__(self, instance: Instance, source: Source) -> None:
        self.history = History(_opening(instance, source))
        self.lock = threading.RLock()
        self.view, self.visit = View(), f"first-{new_id()}"
        self.choices: dict[str, dict[str, str]] = {}
        self.shelf, self.wanted = ShelfListing(), ""
        self.spellings: dict[tuple[str, str], str] = {}
        self.results: list[tuple[str, Any]] = []
        self.last_seen: LastSeen | None = None
        self._views: dict[str, tuple[View, str]] = {}
        self._unpacked = deque([instance], _MOST_UNPACKED)
        self._renamed: tuple[Instance, Instance] | None = None

    @property
    def present(self) -> State:
        return self.history.present

    @property
    def instance(self) -> Instance:
        """The instance that is open."""
        return self._instance_in(self.present)

    @property
    def users_instance(self) -> Instance:
        """The instance that the user chose last, leaving out the app's pictures."""
        states = (self.present, *reversed(self.history.past))
        return self._instance_in(next((s for s in states if s.source != "picture"), self.present))

    def instance_of(self, graph: str) -> Instance:
        """A graph of the history, as it was left."""
        return self._instance_in(self._latest(graph))

    def _instance_in(self, state: State) -> Instance:
        instance = state.snapshot.instance()
        if instance not in self._unpacked:
            self._unpacked.append(instance)
        name = self.shelf.names.get(state.graph) if state.is_own else None
        if name in (None, (instance.title, instance.description)):
            return instance
        original, renamed = self._renamed or (None, instance)
        if original is not instance or (renamed.title, renamed.description) != name:
            assert name
            renamed = replace(instance, title=name[0], description=name[1])
            self._renamed = instance, renamed
        return renamed

    @_locked
    def open(
        self,
        instance: Instance,
        source: Source,
        view: View | None = None,
        graph: str = "",
        state_id: str = "",
    ) -> None:
        """Open another instance. One that the user made gets a title that no other graph has."""
        if source == "made" and (title := self.unused_title(instance.title)) != instance.title:
            instance = replace(instance, title=title)
        state = replace(_opening(instance, source), graph=graph or new_id())
        self._push(state, state_id)
        self.go_to(view)

    def reopen(self, graph: str, state_id: str = "") -> None:
        """Return to a graph of the history, as it was left."""
        if graph != self.present.graph:
            self._return_to(self._latest(graph), state_id)

    def recognise(self, own: Instance, graph: str, state_id: str, any_values: bool) -> None:
        """Let one of the user's graphs take the place of an open link that holds the same.

        Otherwise a change would go to a copy, and leave that graph behind.
        """
        linked, known = self.instance, self.history.latest(graph)
        is_same = problem_of(own) == problem_of(linked) or (
            any_values and ByContent(own.graph) == ByContent(linked.graph)
        )
        if self.present.source == "link" and is_same:
            state = known or replace(_opening(own, "shelf"), graph=graph)
            label, wheel = self.present.label, self.present.wheel
            self.history.amend(replace(state, label=label, wheel=wheel, id=state_id))

    def recover(self, wanted: str, state_id: str = "") -> None:
        """Bring back a state that Redo no longer reaches, as a change of its own."""
        state = next((state for state in self.history.states() if state.id == wanted), None)
        if state is None:
            raise InputError("that step is no longer in the history")
        self._push(replace(state, label=f"Brought back “{state.label}”"), state_id, state.wheel)
        self._forget_picks()

    @_locked
    def change(
        self,
        label: str,
        change: Callable[[Instance], Instance],
        graph: str = "",
        state_id: str = "",
    ) -> None:
        """Change the open graph, or the one of this id, which then is the user's own.

        If `change` raises, nothing has changed.
        """
        state = self._latest(graph or self.present.graph)
        before = self._instance_in(state)
        after = change(before)
        if is_unchanged(before, after):
            return
        after = following_graph(before, after)
        if not state.is_own:
            after = self._as_own(after, state, edited_title(after.title))
        source = state.source if state.is_own else "made"
        self._push(State(Snapshot.of(after), label, state.graph, source), state_id)
        self._forget_picks()

    def take_offer(self, name: str, graph: str = "", state_id: str = "") -> None:
        """Make one of the changes in `OFFERS`."""
        self.change(OFFERS[name].label, OFFERS[name].change, graph, state_id)

    def keep(self, state_id: str = "") -> None:
        """Put the open instance on the shelf, though the user has not changed it."""
        if not (state := self.present).is_own:
            own = Snapshot.of(self._as_own(self.instance, state, self.instance.title))
            self._push(State(own, f"Kept {own.title}", state.graph, "made"), state_id)

    @_locked
    def complete(self, before: Instance, after: Instance) -> None:
        """Give the open instance the point that it lacked, if it is still open.

        That is no step of its own, since undoing it would only ask for the point again.
        """
        if self.instance is before:
            self.history.amend(replace(self.present, snapshot=Snapshot.of(after), id=new_id()))

    @_locked
    def build_wheel(self, label: str, wheel: str) -> None:
        """Change the wheel of the Homomorphism page."""
        if wheel != self.present.wheel:
            self._push(replace(self.present, label=label), wheel=wheel)

    def travel(self, forward: bool) -> State | None:
        """Undo or redo. Returns the state whose change that was, or None if there is none."""
        history, before = self.history, self.present
        if way := history.future if forward else history.past:
            try:
                way[-1].snapshot.instance()
            except InputError:
                way.pop()
                raise
        self._note_view()
        state = history.redo() if forward else history.undo()
        if self.present.graph != before.graph:
            self._resume_view()
        elif self.present.snapshot is not before.snapshot:
            self._forget_picks()
        return state

    def go_to(self, view: View | None = None) -> None:
        """Send the walkthrough to a view, or to its beginning."""
        self.view, self.visit = view or View(), new_id()

    def choose(self, **picks: Any) -> None:
        """Change the walkthrough's family, hub or start."""
        self.view = replace(self.view, **picks)

    def listed(self) -> list[Listed]:
        """The open instance, the user's graphs with the latest first, and the samples."""
        present, shelf = self.present, self.shelf
        states = {present.graph: present} if present.source != "sample" else {}
        links = (state for state in self.history.states() if state.source == "link")
        for state in (*reversed(self.history.shelved.values()), *links):
            if state.graph not in shelf.gone:
                states.setdefault(state.graph, state)

        def own(state: State) -> Listed:
            is_yours = state.is_own and state.graph not in shelf.gone
            prefix = "Yours" if is_yours else "Picture" if state.source == "picture" else "Opened"
            title = f"{prefix}: {self._title(state)}"
            return Listed(title, lambda: self._return_to(state), state is present)

        def stored(key: str) -> Listed:
            title = f"Yours: {short_title(shelf.others[key])}"
            return Listed(title, lambda: setattr(self, "wanted", key))

        def sample(instance: Instance) -> Listed:
            is_open = present.source == "sample" and instance is self.instance
            return Listed(instance.title, lambda: self.open(instance, "sample"), is_open)

        return [
            *map(own, states.values()),
            *map(stored, shelf.others),
            *map(sample, samples().values()),
        ]

    def unused_title(self, title: str, graph: str = "") -> str:
        """The title, with a number if a graph of the user's has it already, other than this one."""
        own = (s for s in self.history.shelved.values() if s.graph not in (graph, *self.shelf.gone))
        taken = {*self.shelf.others.values(), *(self._name(state) for state in own)}
        numbered = (f"{title} {number}".strip() for number in count(2))
        return title if title not in taken else next(t for t in numbered if t not in taken)

    @_locked
    def _return_to(self, state: State, state_id: str = "") -> None:
        self._push(replace(state, label=f"Opened {self._title(state)}"), state_id)
        self._resume_view()

    def _note_view(self) -> None:
        self._views[self.present.graph] = self.view, self.visit

    def _resume_view(self) -> None:
        """Return to the picks and the step with which the open graph was left."""
        self.view, self.visit = self._views.get(self.present.graph) or (View(), new_id())
        if not {self.view.hub, self.view.start} <= {None, *self.instance.graph}:
            self._forget_picks()

    def _name(self, state: State) -> str:
        name = self.shelf.names.get(state.graph) if state.is_own else None
        return name[0] if name else state.snapshot.title

    def _title(self, state: State) -> str:
        return short_title(self._name(state))

    def _latest(self, graph: str) -> State:
        if (state := self.history.latest(graph)) is None:
            raise InputError("its graph is no longer open in this tab")
        return state

    def _as_own(self, instance: Instance, state: State, title: str) -> Instance:
        """A sample's description speaks of its walkthrough, so it does not outlast a change."""
        description = "" if state.source == "sample" else instance.description
        title = self.unused_title(title, state.graph)
        return replace(instance, title=title, description=description)

    def _push(self, state: State, state_id: str = "", wheel: str | None = None) -> None:
        self._instance_in(state)  # A damaged state is refused before anything changes.
        self._note_view()
        wheel = self.present.wheel if wheel is None else wheel
        self.history.push(replace(state, wheel=wheel, id=state_id or new_id()))
        self.wanted = ""

    def _forget_picks(self) -> None:
        self.choose(family=None, hub=None, start=None)


def _opening(instance: Instance, source: Source) -> State:
    assert source != "sample" or sample_name(instance), "only a sample itself is one"
    label = f"Opened {short_title(instance.title or 'a graph')}"
    return State(Snapshot.of(instance), label, new_id(), source)
