"""The states that a user's work has been in, and the way back and forth between them."""

from __future__ import annotations

import secrets
import weakref
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from wheelsep.model.instance import Instance
from wheelsep.ui.work.packing import pack, unpack

MOST_UNDONE, MOST_SET_ASIDE, MOST_GRAPHS = 200, 50, 50
_MOST_CHARACTERS, _MOST_EDGES_UNPACKED = 20_000_000, 2_000_000

# Where a state came from. The last two are the user's own, and belong on the shelf.
Source = Literal["sample", "picture", "link", "made", "shelf"]


def new_id() -> str:
    """A name that nothing else has."""
    return secrets.token_hex(6)


@dataclass(eq=False)
class Snapshot:
    """An instance in a history.

    Once packed, it lets go of the instance, whose cached results may be far bigger than itself.
    """

    title: str
    description: str
    vertices: int
    edges: int
    _packed: str | None = None
    _held: Instance | None = None
    _last_unpacked: weakref.ref[Instance] | None = None

    @classmethod
    def of(cls, instance: Instance) -> Snapshot:
        size = len(instance.graph), instance.graph.number_of_edges()
        return cls(instance.title, instance.description, *size, _held=instance)

    def packed(self) -> str:
        """The text for the browser, or "" if the instance is too big for it."""
        if (held := self._held) and self._packed is None:
            self._packed = pack(held)
            if self._packed:
                self._last_unpacked, self._held = weakref.ref(held), None
        return self._packed or ""

    def instance(self) -> Instance:
        """Raises InputError if the text came back from the browser damaged."""
        found = self._held or (self._last_unpacked and self._last_unpacked())
        if not found:
            found = unpack(self.packed(), self.title, self.description)
            self._last_unpacked = weakref.ref(found)
        return found

    @property
    def burden(self) -> float:
        """The share that this takes of all the memory that one history may have."""
        if self._packed is None:
            return 0
        return len(self._packed) / _MOST_CHARACTERS or self.edges / _MOST_EDGES_UNPACKED


@dataclass(frozen=True, eq=False)
class State:
    """The work after one change, which `label` describes.

    All states of one graph share its id `graph`, however much it is edited. `wheel` holds the
    address parameters of the wheel that is built on the Homomorphism page.
    """

    snapshot: Snapshot
    label: str
    graph: str
    source: Source
    wheel: str = ""
    id: str = field(default_factory=new_id)

    @property
    def is_own(self) -> bool:
        return self.source in ("made", "shelf")

    @property
    def belongs_on_shelf(self) -> bool:
        return self.is_own and self.snapshot.vertices > 0


@dataclass
class History:
    """The present state, with the states that Undo and Redo lead to, the nearest last.

    A change after Undo ends the way forward, but those states are only `set_aside`. `shelved` has
    the state of each of the user's graphs that the shelf should hold, the latest last.
    """

    present: State
    past: list[State] = field(default_factory=list)
    future: list[State] = field(default_factory=list)
    set_aside: list[State] = field(default_factory=list)
    shelved: dict[str, State] = field(default_factory=dict)

    def copy(self) -> History:
        lists = list(self.past), list(self.future), list(self.set_aside)
        return History(self.present, *lists, dict(self.shelved))

    def states(self) -> Iterator[State]:
        """Every state once, the most needed first."""
        parts = [self.present], [*self.shelved.values()], self.past, self.future, self.set_aside
        return iter({state.id: state for part in parts for state in reversed(part)}.values())

    def latest(self, graph: str) -> State | None:
        """The state in which a graph was left."""
        return next((state for state in self.states() if state.graph == graph), None)

    def push(self, state: State) -> None:
        """Make a change."""
        self.past.append(self.present)
        self.set_aside = [*self.set_aside, *reversed(self.future)][-MOST_SET_ASIDE:]
        self.future = []
        self.amend(state)
        self._forget_oldest()

    def amend(self, state: State) -> None:
        """Replace the present state, with no step for Undo."""
        self.present = state
        self._shelve(state)

    def undo(self) -> State | None:
        """Go back, and return the state that was undone."""
        if not self.past:
            return None
        undone = self.present
        self.future.append(undone)
        self.amend(self.past.pop())
        if undone.source == "made" and not any(
            state.graph == undone.graph and state.belongs_on_shelf
            for state in (*self.past, self.present)
        ):
            # Whoever undoes a whole drawing to reach what came before must not lose the drawing.
            self._shelve(next(state for state in self.future if state.graph == undone.graph))
        return undone

    def redo(self) -> State | None:
        """Go forward, and return the state that was reached."""
        if not self.future:
            return None
        self.past.append(self.present)
        self.amend(self.future.pop())
        return self.present

    def _shelve(self, state: State) -> None:
        if state.belongs_on_shelf:
            self.shelved.pop(state.graph, None)
            self.shelved[state.graph] = state

    def _forget_oldest(self) -> None:
        del self.past[:-MOST_UNDONE]
        for graph in list(self.shelved)[:-MOST_GRAPHS]:
            del self.shelved[graph]
        while sum(snapshot.burden for snapshot in {s.snapshot for s in self.states()}) > 1:
            if self.set_aside:
                del self.set_aside[0]
            elif len(self.past) > 1:
                del self.past[0]
            elif len(self.shelved) > 2:
                del self.shelved[next(iter(self.shelved))]
            else:
                return
