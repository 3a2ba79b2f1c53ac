"""The wheel that a class builds: presets, typed lengths and identifications, and their link."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from wheelsep.drawing.scene import Lesson
from wheelsep.lessons.homomorphism.lesson import homomorphism_lesson
from wheelsep.lessons.teaching_point import uneven_point
from wheelsep.model import figures
from wheelsep.model.building import even_faces, identify, lay_out, lengths, wheel_graph
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family, Wheel

SPOKE_COUNTS = (3, 5, 7, 9)
MAX_LENGTH = 7
_NUMBER = r"[0-9]{1,3}"
_PAIR = rf"({_NUMBER})\s*[=-]\s*({_NUMBER})"
_SEPARATORS = r"[\s,;]+"

Pairs = tuple[tuple[int, int], ...]
Lengths = tuple[Sequence[int], Sequence[int]]


class _Place(NamedTuple):
    """A vertex's part of the wheel, that part's number, and how far along it the vertex lies."""

    part: str
    number: int
    step: int


@dataclass(frozen=True)
class Setup:
    """A simple wheel, or a shape with even faces, and the pairs of its vertices to identify."""

    simple: Wheel
    pairs: Pairs = ()
    family: Family = "A"

    @property
    def spokes(self) -> tuple[int, ...]:
        """The number of edges of each spoke."""
        return lengths(self.simple)[0]

    @property
    def segments(self) -> tuple[int, ...]:
        """The number of edges of each rim segment."""
        return lengths(self.simple)[1]

    def wheel(self) -> Wheel:
        """The wheel after its identifications.

        Each pair keeps its first name. A name that is gone stands for the vertex it joined.
        """
        wheel, now = self.simple, dict[int, int]()
        for first, second in self.pairs:
            kept, merged = now.get(first, first), now.get(second, second)
            wheel = identify(wheel, kept, merged)
            now = {v: kept if name == merged else name for v, name in now.items()} | {merged: kept}
        return wheel

    def lesson(self) -> Lesson:
        """Theorem 7 on this wheel, with a point of CSTAB made for it."""
        wheel = self.wheel()
        graph = wheel_graph(wheel)
        x = uneven_point(graph, wheel, self.family)
        return homomorphism_lesson(graph, x, wheel, self.family)

    def resized(self, spokes: Sequence[int], segments: Sequence[int]) -> Setup:
        """The setup with other lengths. The pairs follow their vertices to their new numbers.

        `dropped_pairs_note` tells of those that cannot stay.
        """
        if (tuple(spokes), tuple(segments)) == lengths(self.simple):
            return self
        simple = lay_out(spokes, segments)
        return Setup(simple, _carried_pairs(self, simple)[0], self.family)

    def mended(self) -> Setup:
        """Every even face made odd by one edge more or less in its rim segment."""
        return self.resized(*_with_odd_faces(self.spokes, self.segments))

    def _lengths_for(self, count: int) -> Lengths:
        if count == len(self.spokes):
            return self.spokes, self.segments
        spokes = (*self.spokes, *[1 if self.family == "A" else 2] * count)[:count]
        return _with_odd_faces(spokes, (*self.segments, *[1] * count)[:count])

    def with_count(self, count: int) -> Setup:
        """The setup with this many spokes, and all faces odd if that is a change."""
        return self.resized(*self._lengths_for(count))

    def with_plain_spokes(self) -> Setup:
        """Another wheel, whose spokes all have the family's parity."""
        spokes = [
            length if spoke.suits(self.family) else 2 if length == 1 else length - 1
            for spoke, length in zip(self.simple.spokes, self.spokes, strict=True)
        ]
        return self.resized(*_with_odd_faces(spokes, self.segments))

    def fields(self) -> dict[str, str]:
        """The choices as they are typed, by their names in a link."""
        return {
            "inequality": self.family,
            "spokes": ", ".join(map(str, self.spokes)),
            "segments": ", ".join(map(str, self.segments)),
            "identify": ", ".join(f"{a}={b}" for a, b in self.pairs),
        }

    def edited(self, field: str, typed: str) -> Setup:
        """With one of `fields` typed anew. Raises InputError if it cannot be read or built."""
        if field == "inequality":
            if typed not in ("A", "B"):
                raise InputError(f"the family is A or B, not {typed[:20]!r}")
            return replace(self, family="A" if typed == "A" else "B")
        if field == "identify":
            setup = replace(self, pairs=_parse_pairs(typed))
            setup.wheel()
            return setup
        values = _parse_lengths(typed)
        if len(values) not in SPOKE_COUNTS:
            raise InputError(
                f"that makes {len(values)} {field}; a wheel has an odd number, here 3, 5, 7 or 9"
            )
        spokes, segments = self._lengths_for(len(values))
        return self.resized(values, segments) if field == "spokes" else self.resized(spokes, values)


def _with_odd_faces(spokes: Sequence[int], segments: Sequence[int]) -> Lengths:
    even = even_faces(lay_out(spokes, segments))
    return spokes, [n + (j in even) * (1 if n == 1 else -1) for j, n in enumerate(segments)]


def _places(simple: Wheel) -> dict[Vertex, _Place]:
    """What a vertex is, whatever its number. A part grows and shrinks at its far end."""
    places: dict[Vertex, _Place] = {simple.hub: _Place("hub", 0, 0)}
    for j, (spoke, segment) in enumerate(zip(simple.spokes, simple.segments(), strict=True), 1):
        places |= {v: _Place("spoke", j, step) for step, v in enumerate(spoke.inner)}
        places |= {v: _Place("rim segment", j, step) for step, v in enumerate(segment[:-1])}
    return places


def _carried_pairs(before: Setup, simple: Wheel) -> tuple[Pairs, list[str]]:
    """The pairs in the numbers of another simple wheel, and a sentence for each that is dropped."""
    places = _places(before.simple)
    at = {place: int(str(v)) for v, place in _places(simple).items()}
    numbers = {v: at[place] for v, place in places.items() if place in at}
    joined = {v: [v] for v in places}
    kept: Pairs = ()
    dropped = []
    for pair in before.pairs:
        # Where 7 is gone from 2=7, 7=9, the vertices 2 and 9 stay one.
        ends = [next((numbers[u] for u in (v, *joined[v]) if u in numbers), None) for v in pair]
        group = joined[pair[0]] + joined[pair[1]]
        joined |= dict.fromkeys(group, group)
        first, second = ends
        if first is None or second is None:
            gone = pair[first is not None]
            part, j, _ = places[gone]
            fate = "is now shorter" if j <= len(simple.spokes) else "was removed"
            why = f"the former vertex {gone} is gone, as {part} {j} {fate}"
        elif _can_identify(simple, (*kept, (first, second))):
            kept += ((first, second),)
            continue
        else:
            why = "its vertices are now adjacent, so identifying them would make a loop"
        dropped.append(f"The pair {pair[0]}={pair[1]} was dropped: {why}.")
    return kept, dropped


def _can_identify(simple: Wheel, pairs: Pairs) -> bool:
    try:
        Setup(simple, pairs).wheel()
    except InputError:
        return False
    return True


def dropped_pairs_note(before: Setup, after: Setup) -> str:
    """Which pairs an edit of the lengths had to drop, and why; empty if it dropped none.

    Vertices go by the numbers that they had before the edit.
    """
    return " ".join(_carried_pairs(before, after.simple)[1])


def _parse_lengths(typed: str) -> list[int]:
    words = [word for word in re.split(_SEPARATORS, typed) if word]
    for word in words:
        if not re.fullmatch(_NUMBER, word) or not 1 <= int(word) <= MAX_LENGTH:
            raise InputError(
                f"{word[:20]!r} is no length; write numbers of edges from 1 to {MAX_LENGTH}, "
                "like 1, 3, 1"
            )
    return [int(word) for word in words]


def _parse_pairs(typed: str) -> Pairs:
    if re.sub(f"{_PAIR}|{_SEPARATORS}", "", typed):
        raise InputError("write the vertices to identify in pairs, like 0=7, 8=11")
    return tuple((int(a), int(b)) for a, b in re.findall(_PAIR, typed))


class Preset(NamedTuple):
    """A wheel on the page's list."""

    title: str
    setup: Setup


PRESETS = {
    "figure-3": Preset("Figure 3: Example 6", Setup(lay_out((1, 3, 1), (3, 1, 3)), ((2, 7),))),
    "figure-1a": Preset("Figure 1(a): the 5-wheel", Setup(figures.FIGURE_1A)),
    "figure-1b": Preset("Figure 1(b): subdivided", Setup(figures.FIGURE_1B)),
    "figure-1c": Preset("Figure 1(c): nonsimple", Setup(figures.FIGURE_1B, ((0, 7), (8, 11)))),
    "figure-2a": Preset("Figure 2(a): not plain, Lemma 3", Setup(figures.FIGURE_2A)),
    "figure-2b": Preset("Figure 2(b): plain", Setup(figures.FIGURE_2B)),
    "figure-2c": Preset("Figure 2(c): nonsimple", Setup(figures.FIGURE_2B, ((7, 8),))),
    "even-wheel": Preset("An even wheel", Setup(figures.EVEN_WHEEL, family="B")),
    "lemma-4": Preset("One odd spoke: Lemma 4", Setup(figures.ONE_ODD_SPOKE, family="B")),
}
DEFAULT_PRESET = "figure-3"


def preset_name(setup: Setup) -> str | None:
    """The name of the preset that equals this setup, if any."""
    return next((name for name, preset in PRESETS.items() if preset.setup == setup), None)


def to_link(setup: Setup) -> dict[str, str]:
    """A setup's query parameters: a preset's name, with the fields that differ from it."""
    name = preset_name(setup) or next(
        (name for name, preset in PRESETS.items() if preset.setup.simple == setup.simple), None
    )
    usual = PRESETS[name].setup.fields() if name else {"identify": ""}
    changed = {
        f: typed.replace(" ", "") for f, typed in setup.fields().items() if typed != usual.get(f)
    }
    return {"preset": name, **changed} if name else changed


def from_link(params: Mapping[str, str]) -> Setup:
    """The setup that query parameters describe. Raises InputError if they describe none."""
    name = params.get("preset", DEFAULT_PRESET)
    if name not in PRESETS:
        raise InputError(f"there is no preset {name[:40]!r}")
    setup = PRESETS[name].setup
    if "spokes" in params and "preset" not in params:
        setup = replace(setup, pairs=())
    for field in setup.fields():
        if field in params:
            edited = setup.edited(field, params[field])
            # A link with lengths of its own has only the pairs that it lists.
            setup = edited if edited.simple == setup.simple else replace(edited, pairs=())
    return setup
