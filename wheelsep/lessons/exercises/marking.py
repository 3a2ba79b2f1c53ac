"""What a student has marked and asked for. It follows from the list of their moves alone."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Literal

from wheelsep.drawing.scene import NO_TEXT
from wheelsep.drawing.text import Text, text
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Cut, Family, Wheel

Walk = tuple[Vertex, ...]
Showing = Literal["marking", "hint", "check", "none", "solution"]

# Beyond any wheel worth marking by hand; they keep the check instant.
MOST_SPOKES, MOST_MARKS = 13, 80
HINTS, FIRST_GIVEAWAY = 6, 5
_NOTHING_TO_WALK_ON = "**Walk on** only continues a rim or spoke that has just ended."


@dataclass(frozen=True)
class Marking:
    """A wheel as far as it has been marked.

    Spokes are walks from the hub. `open_spoke` is the one being marked, the hub included.
    """

    hub: Vertex | None = None
    rim: Walk = ()
    closed: bool = False
    spokes: tuple[Walk, ...] = ()
    open_spoke: Walk = ()

    @classmethod
    def of(cls, wheel: Wheel) -> Marking:
        """The finished marking of a wheel."""
        return cls(wheel.hub, wheel.rim, True, tuple(spoke.walk for spoke in wheel.spokes))

    @property
    def vertices(self) -> list[Vertex]:
        """Each marked vertex once, the hub first."""
        marked = (self.hub, *self.rim, *(v for walk in self.spoke_walks for v in walk))
        return [] if self.hub is None else list(dict.fromkeys(marked))

    @property
    def rim_walk(self) -> Walk:
        """The rim as a walk. Once closed, it ends with its first vertex again."""
        return (*self.rim, self.rim[0]) if self.closed else self.rim

    @property
    def spoke_walks(self) -> tuple[Walk, ...]:
        """The finished spokes, then the one being marked."""
        return (*self.spokes, self.open_spoke) if self.open_spoke else self.spokes

    @property
    def steps(self) -> list[tuple[Vertex, Vertex]]:
        """Each step along the rim, then along the spokes."""
        return [step for walk in (self.rim_walk, *self.spoke_walks) for step in pairwise(walk)]

    @property
    def tip(self) -> Vertex | None:
        """The vertex from which the next click continues."""
        if self.closed:
            return self.open_spoke[-1] if self.open_spoke else self.hub
        return self.rim[-1] if self.rim else None

    @property
    def is_full(self) -> bool:
        """Whether there is no room for another mark."""
        marks = len(self.rim) + sum(map(len, self.spoke_walks))
        return marks >= MOST_MARKS or len(self.spokes) >= MOST_SPOKES

    def clicked(self, v: Vertex) -> Marking:
        """The marking after a click. The rim ends at its first vertex, and a spoke on the rim."""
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
    """A marking, with what the student has asked to see.

    `earlier` holds what "Undo mark" brings back, and `hint` is the number of the open hint, or 0.
    `family` was last chosen for the hints, when the marked spokes were `spokes_at_choice`. `reply`
    says why the last move had no effect.
    """

    marking: Marking = Marking()
    earlier: tuple[Marking, ...] = ()
    showing: Showing = "marking"
    hint: int = 0
    family: Family = "A"
    spokes_at_choice: tuple[Walk, ...] = ()
    reply: Text = field(default=NO_TEXT, compare=False)

    def _marked(self, marking: Marking, if_unchanged: Text = NO_TEXT) -> Attempt:
        if marking == self.marking:
            return replace(self, showing="marking", reply=if_unchanged)
        earlier = (*self.earlier, self.marking)
        return replace(self, marking=marking, earlier=earlier, showing="marking")

    def _clicked(self, vertices: Iterable[Vertex]) -> Attempt:
        marking = self.marking
        for v in vertices:
            marking = marking.clicked(v)
        if marking.is_full:
            return self._marked(marking, text("**Nothing was marked.**"))
        return self._marked(marking, text("You are **at {v} already**.", v=marking.tip))

    def _typed(self, line: str, named: Mapping[str, Vertex]) -> Attempt:
        if not (names := _names_in(line, named)):
            return self._marked(self.marking, text("What you typed holds **no name**."))
        if unknown := [name for name in names if name not in named]:
            template = "$G$ has **no vertex** “{name}”, so none of the names typed was marked."
            return self._marked(self.marking, text(template, name=unknown[0][:40]))
        return self._clicked(named[name] for name in names)

    def _tried(self, family: Family, hub: Vertex) -> Attempt:
        kept = self.marking if self.marking.hub == hub else Marking(hub)
        tried = replace(self._marked(kept), showing="hint")
        return replace(tried, family=family, spokes_at_choice=kept.spokes)

    def _commanded(self, command: str) -> Attempt | None:
        """None if there is no such command."""
        match command:
            case "walk on":
                return self._marked(self.marking.walked_on(), text(_NOTHING_TO_WALK_ON))
            case "clear":
                return self._marked(Marking(), text("There is **no mark to remove**."))
            case "undo" if self.earlier:
                marking, earlier = self.earlier[-1], self.earlier[:-1]
                return replace(self, marking=marking, earlier=earlier, showing="marking")
            case "undo":
                return replace(self, reply=text("There is **no mark to undo**."))
            case "hint" if self.hint < HINTS:
                return replace(self, showing="hint", hint=self.hint + 1)
            case "hint":
                return replace(self, showing="hint", reply=text("This is **the last hint**."))
            case "hint back" if self.hint:
                showing: Showing = "hint" if self.hint > 1 else "marking"
                return replace(self, showing=showing, hint=self.hint - 1)
            case "hint back":
                return replace(self, reply=text("**No hint** is open."))
            case "check" if self.marking.closed:
                return replace(self, showing="check")
            case "check":
                reply = text("There is **nothing to check** until you have closed a rim.")
                return replace(self, reply=reply)
            case "none":
                return replace(self, showing="none")
            case "solution":
                return replace(self, showing="marking" if self.showing == command else "solution")
        return None

    def after(self, move: str, named: Mapping[str, Vertex]) -> Attempt:
        """The attempt after one move. One that makes no sense now gets a `reply`.

        A move is a command, a click `v:NAME`, typed names `type:NAMES`, or `A:NAME` or `B:NAME` to
        try a hub in that family. `named` gives the graph's vertices by name. Anything else is
        ignored.
        """
        now = replace(self, reply=NO_TEXT)
        match move.split(":", 1):
            case ["v", name] if name in named and now.showing == "solution":
                return replace(now, reply=text("**To mark a vertex,** first hide this answer."))
            case ["v", name] if name in named:
                return now._clicked([named[name]])
            case ["type", line]:
                return now._typed(line, named)
            case [("A" | "B") as family, name] if name in named:
                return now._tried("A" if family == "A" else "B", named[name])
        return now._commanded(move) or self


def as_typed(click: str) -> str:
    """The move of typing a clicked vertex's name, which also puts a shown answer away."""
    return f"type:{click.removeprefix('v:')}"


def _names_in(line: str, named: Mapping[str, Vertex]) -> list[str]:
    """Commas, dashes and then spaces part names, unless they belong to one."""
    pieces = [line]
    for separator in (r"[,;]", r"[–→]", r"\s+", r"-"):
        pieces = [
            part if part in named else part.strip()
            for piece in pieces
            for part in (
                [piece] if {piece, piece.strip()} & named.keys() else re.split(separator, piece)
            )
        ]
    return [piece for piece in pieces if piece]


def replay(moves: Iterable[str], vertices: Iterable[Vertex], best: Cut | None = None) -> Attempt:
    """The attempt that these moves make on a graph with these vertices.

    The hint that tells the hub and family of `best` also chooses them. Browsers keep lists of moves
    across releases, so a move's meaning must not change, and unknown moves are ignored.
    """
    attempt, named = Attempt(), {str(v): v for v in vertices}
    for move in moves:
        attempt = attempt.after(move, named)
        if best and move == "hint" and attempt.hint >= FIRST_GIVEAWAY:
            chosen = attempt.after(f"{best.family}:{best.hub}", named)
            attempt = replace(chosen, reply=attempt.reply)
    return attempt
