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
from wheelsep.model.wheel import Family, Wheel

SPOKE_COUNTS = (3, 5, 7, 9)
MAX_LENGTH = 7
_NUMBER = r"[0-9]{1,3}"
_PAIR = rf"({_NUMBER})\s*[=-]\s*({_NUMBER})"
_SEPARATORS = r"[\s,;]+"

Pairs = tuple[tuple[int, int], ...]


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
        """The setup with other lengths. They renumber the vertices, so the identifications go."""
        if (tuple(spokes), tuple(segments)) == lengths(self.simple):
            return self
        return Setup(lay_out(spokes, segments), (), self.family)

    def mended(self) -> Setup:
        """Every even face made odd by one edge more or less in its rim segment."""
        even = even_faces(self.simple)
        segments = [
            length + (j in even) * (1 if length == 1 else -1)
            for j, length in enumerate(self.segments)
        ]
        return self.resized(self.spokes, segments)

    def with_count(self, count: int) -> Setup:
        """The setup with this many spokes, and all faces odd if that is a change."""
        if count == len(self.spokes):
            return self
        spokes = (*self.spokes, *[1 if self.family == "A" else 2] * count)[:count]
        return self.resized(spokes, (*self.segments, *[1] * count)[:count]).mended()

    def with_plain_spokes(self) -> Setup:
        """Another wheel, whose spokes all have the family's parity."""
        spokes = [
            length if spoke.suits(self.family) else 2 if length == 1 else length - 1
            for spoke, length in zip(self.simple.spokes, self.spokes, strict=True)
        ]
        return self.resized(spokes, self.segments).mended()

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
        other = self.with_count(len(values))
        if field == "spokes":
            return other.resized(values, other.segments)
        return other.resized(other.spokes, values)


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
            setup = setup.edited(field, params[field])
    return setup
