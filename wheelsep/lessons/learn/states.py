"""Pictures of F's states with what each means: as a 2 × 3 grid, and as the paper's figure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from wheelsep.drawing.scene import (
    Edge,
    Label,
    Mark,
    Node,
    Picture,
    Place,
    Region,
)
from wheelsep.drawing.text import Text, join, layer_badge, text
from wheelsep.lessons.learn.diagrams import HEIGHT
from wheelsep.separation.reference.gadget import ARCS, LAYERS

Arc = tuple[int, int]

_WIDTH, _RADIUS = 560, 27
_GRID = {i: (190.0 + 152 * (i % 3), 165.0 + 170 * (i // 3)) for i in LAYERS}
_HEXAGON: dict[int, Place] = dict(
    enumerate([(70, 210), (175, 80), (385, 80), (490, 210), (385, 340), (175, 340)])
)


def state_node(i: int, pick: str = "") -> Node:
    """A state at its place in the figure."""
    return Node(f"f:{i}", *_HEXAGON[i], str(i), f"layer{i}", _RADIUS, pick=pick)


def token_at(i: int) -> Node:
    """A ring around a state of the figure, wide enough to leave the arrowheads free."""
    return Node("token", *_HEXAGON[i], role="token", radius=_RADIUS + 16)


def arc_edge(arc: Arc, role: str = "active", pick: str = "") -> Edge:
    """An arc between two states. With a `pick` it can be clicked."""
    tail, head = arc
    tip = text("the arc {arc}", arc=states_text(arc)) if pick else Text()
    bend = 17 if arc in ARCS and (head, tail) in ARCS else 0
    return Edge(f"a:{tail}{head}", f"f:{tail}", f"f:{head}", role, True, bend, tip=tip, pick=pick)


def states_text(states: Sequence[int]) -> Text:
    """An arc or a walk of F, as it is written in a sentence."""
    return join("→", map(layer_badge, states))


def _words(name: str, place: Place, *lines: str) -> Iterator[Label]:
    for i, line in enumerate(lines):
        y = place[1] + 24 * (i - (len(lines) - 1) / 2)
        yield Label(f"{name}:{i}", place[0], y, text(line), 19, "muted")


def _halves(top: float, left: float, right: float) -> tuple[Region, Region]:
    """The grounds of the two spoke counts, parted by a line between these heights."""
    near, far, bottom = 4, _WIDTH - 4, HEIGHT - 4
    return (
        Region("odd", ((near, top), (far, top), (far, right - 4), (near, left - 4)), "face"),
        Region("even", ((near, left + 4), (far, right + 4), (far, bottom), (near, bottom)), "done"),
    )


def grid(arcs: Iterable[Arc]) -> Picture:
    """The states, not yet numbered, by spoke count and place on the rim. They glide to `figure`."""
    marks: tuple[Mark, ...] = (
        *_halves(84, 250, 250),
        *map(arc_edge, arcs),
        *(replace(state_node(i), x=_GRID[i][0], y=_GRID[i][1], label="") for i in LAYERS),
        *_words("at", (_GRID[0][0], 48), "at a", "spoke end"),
        *_words("odd", (_GRID[1][0], 48), "odd way", "past one"),
        *_words("even", (_GRID[2][0], 48), "even way", "past one"),
        *_words("first", (76, _GRID[0][1]), "spokes", "so far:", "odd"),
        *_words("second", (76, _GRID[3][1]), "spokes", "so far:", "even"),
    )
    return Picture("F", text("What the walk remembers: 2 × 3 states"), _WIDTH, HEIGHT, marks)


_FIGURE: tuple[Mark, ...] = (
    *_halves(4, 323, 97),
    *(arc_edge(arc, "edge") for arc in ARCS),
    *map(state_node, LAYERS),
    *_words("w0", (44, 136), "spoke", "end"),
    *_words("w1", (190, 32), "odd way past"),
    *_words("w2", (385, 32), "even way past"),
    *_words("w3", (512, 274), "spoke", "end"),
    *_words("w4", (370, 388), "odd way past"),
    *_words("w5", (175, 388), "even way past"),
    *_words("first", (52, 48), "spokes", "so far:", "odd"),
    *_words("second", (510, 372), "spokes", "so far:", "even"),
)


def figure(marks: Iterable[Mark] = (), title: str = "The gadget $F$") -> Picture:
    """The marks over F as the paper draws it (Figure 4)."""
    return Picture("F", text(title), _WIDTH, HEIGHT, tuple(marks), _FIGURE)
