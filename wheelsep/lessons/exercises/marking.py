"""What a student has marked and asked for. It follows from the list of their moves alone."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from wheelsep.model.instance import Vertex

Walk = tuple[Vertex, ...]
Showing = Literal["marking", "check", "none", "solution"]

# Far beyond any wheel worth marking on a dozen vertices; they keep the check instant.
MOST_SPOKES, MOST_MARKS = 13, 80
HINTS = 3


@dataclass(frozen=True)
class Marking:
    """Spokes are walks from the hub. `open_spoke` is the one being marked, the hub included."""

    hub: Vertex | None = None
    rim: Walk = ()
    closed: bool = False
    spokes: tuple[Walk, ...] = ()
    open_spoke: Walk = ()

    @property
    def rim_walk(self) -> Walk:
        """Once closed, the rim ends with its first vertex again."""
        return (*self.rim, self.rim[0]) if self.closed else self.rim

    @property
    def spoke_walks(self) -> tuple[Walk, ...]:
        return (*self.spokes, self.open_spoke) if self.open_spoke else self.spokes

    @property
    def tip(self) -> Vertex | None:
        """The vertex from which the next click continues."""
        if self.closed:
            return self.open_spoke[-1] if self.open_spoke else self.hub
        return self.rim[-1] if self.rim else None

    @property
    def is_full(self) -> bool:
        marks = len(self.rim) + sum(map(len, self.spoke_walks))
        return marks >= MOST_MARKS or len(self.spokes) >= MOST_SPOKES

    def clicked(self, v: Vertex) -> Marking:
        """The rim ends at its first vertex, and a spoke at any vertex of the rim."""
        if self.hub is None:
            return Marking(v)
        if v == self.tip or self.is_full:
            return self
        if not self.closed:
            closes = self.rim[:1] == (v,)
            return replace(self, closed=True) if closes else replace(self, rim=(*self.rim, v))
        walk = (*(self.open_spoke or (self.hub,)), v)
        if v in self.rim:
            return replace(self, spokes=(*self.spokes, walk), open_spoke=())
        return replace(self, open_spoke=walk)

    def walked_on(self) -> Marking:
        """Reopen the rim or spoke that has just ended, for one that only passes through there."""
        if not self.closed or self.open_spoke:
            return self
        if self.spokes:
            return replace(self, spokes=self.spokes[:-1], open_spoke=self.spokes[-1])
        return replace(self, rim=self.rim_walk, closed=False)


@dataclass(frozen=True)
class Attempt:
    """`earlier` holds what Undo brings back; `hints` counts those given."""

    marking: Marking = Marking()
    earlier: tuple[Marking, ...] = ()
    showing: Showing = "marking"
    hints: int = 0

    def _marked(self, marking: Marking) -> Attempt:
        earlier = self.earlier if marking == self.marking else (*self.earlier, self.marking)
        return Attempt(marking, earlier, "marking", self.hints)

    def after(self, move: str | int) -> Attempt:
        """A move is a vertex or a command. One that makes no sense now changes nothing."""
        match move:
            case int() if self.showing != "solution":
                return self._marked(self.marking.clicked(move))
            case "walk on":
                return self._marked(self.marking.walked_on())
            case "clear":
                return self._marked(Marking())
            case "undo" if self.earlier:
                return Attempt(self.earlier[-1], self.earlier[:-1], "marking", self.hints)
            case "hint":
                return replace(self, showing="marking", hints=min(self.hints + 1, HINTS))
            case "check" if self.marking.closed:
                return replace(self, showing="check")
            case "none":
                return replace(self, showing="none")
            case "solution":
                return replace(self, showing="marking" if self.showing == move else "solution")
        return self


def replay(moves: Iterable[str | int]) -> Attempt:
    attempt = Attempt()
    for move in moves:
        attempt = attempt.after(move)
    return attempt
