"""The whole algorithm on one card, the line of it that each step lights, and its stages."""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum

from wheelsep.drawing.scene import Stage, Step
from wheelsep.drawing.text import Text, layer_badge, text


class AlgorithmLine(IntEnum):
    """A line of `ALGORITHM`, by what it does."""

    CHECK = 0
    HUBS = 1
    SPOKES = 2
    PRODUCT = 3
    POTENTIALS = 4
    SEARCH = 5
    COMPARE = 6
    REPORT = 7


ALGORITHM: tuple[Text, ...] = (
    text("Check the edges and odd cycles at x̄."),
    text("For each hub $h$ and family:"),
    text("  find each $v$’s cheapest spoke;"),
    text("  weigh the arcs of $D_h = G·F$;"),
    text("  shift weights by potentials;"),
    text("  Dijkstra, each $(v,${a}$)$ to $(v,${b}$)$;", a=layer_badge(0), b=layer_badge(3)),
    text("  below the threshold? Keep the wheel."),
    text("Return the most violated inequality."),
)
STAGE_TITLES = {
    "point": text("$G$ and x̄"),
    "hub": text("Hub and spokes"),
    "gadget": text("Gadget $F$"),
    "product": text("Product $D_h$"),
    "potentials": text("Potentials"),
    "search": text("Dijkstra"),
    "wheel": text("Wheel"),
    "inequality": text("Inequality"),
}


def titled_stage(
    name: str, steps: tuple[Step, ...], switch: tuple[str, str] | None = None, summary: int = -1
) -> Stage:
    """The walkthrough's stage of this name."""
    return Stage(STAGE_TITLES[name], steps, switch, summary, name)


def on_line(line: AlgorithmLine, *steps: Step) -> tuple[Step, ...]:
    """The steps, each lighting this line."""
    return tuple(replace(step, line=int(line)) for step in steps)
