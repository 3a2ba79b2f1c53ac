"""Stage 3: the gadget F, built as a grid of 2 × 3 states beside a rim that needs all its arcs."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from functools import cache
from itertools import pairwise

from wheelsep.drawing.marks.graphs import HUB_KEY
from wheelsep.drawing.marks.products import LAYER_LEGEND, GadgetDrawing, gadget_arc_id, layer_id
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    NO_TEXT,
    Choice,
    Column,
    Key,
    Label,
    Mark,
    Picture,
    Question,
    Scene,
    Stage,
    Step,
)
from wheelsep.drawing.text import layer_badge, text
from wheelsep.lessons.questions import either_question
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.formulas import with_states
from wheelsep.model.building import build_wheel, lay_out
from wheelsep.separation.reference.gadget import ARCS, LAYERS, SPOKE_LAYERS
from wheelsep.separation.reference.homomorphism import trace_phi

BETWEEN_ENDS = ((0, 3), (3, 0))
LEAVING_END = ((0, 1), (3, 4))
INSIDE_SEGMENT = ((1, 2), (2, 1), (4, 5), (5, 4))
ENTERING_END = ((2, 3), (5, 0))

Arcs = Collection[tuple[int, int]]

_WIDTH = 630
_SEGMENTS = (5, 5, 1, 1, 1)
_COLUMNS = {
    225: ("at a", "spoke end"),
    385: ("odd number of", "edges past it"),
    545: ("even number of", "edges past it"),
}
_ROWS = {165: ("spoke number", "1, 3, 5, …"), 345: ("spoke number", "2, 4, 6, …")}
_LEGEND = (
    *LAYER_LEGEND,
    HUB_KEY,
    Key("edge", "rim", text("arc of $F$, and where the rim uses it")),
)


def _grid_headings() -> list[Label]:
    places = [(x, 50, lines) for x, lines in _COLUMNS.items()]
    places += [(85, y - 11, lines) for y, lines in _ROWS.items()]
    return [
        Label(f"heading:{x},{y},{i}", x, y + 22 * i, text(line), 17, "muted")
        for x, y, lines in places
        for i, line in enumerate(lines)
    ]


def _gadget(earlier: Arcs, new: Arcs, as_grid: bool) -> Picture:
    places = [(x, y) for y in _ROWS for x in _COLUMNS] if as_grid else []
    drawing = GadgetDrawing(_WIDTH, HEIGHT, places)
    marks: tuple[Mark, ...] = (
        *(drawing.arc(*arc, "rim" if arc in new else "edge") for arc in (*earlier, *new)),
        *map(drawing.node, LAYERS),
        *(_grid_headings() if as_grid else ()),
    )
    title = "The gadget $F$: $2 × 3$ states" if as_grid else "The gadget $F$, rearranged"
    return Picture("F", text(title), _WIDTH, HEIGHT, marks)


def _rim(new: Arcs, known: Collection[int]) -> Picture:
    """The rim is cut open at its start, which it leaves in one state and reaches in another."""
    spokes = len(_SEGMENTS)
    walk = trace_phi(build_wheel([1] * spokes, _SEGMENTS)).layers
    rim = WheelDrawing(lay_out([1] * (spokes + 1), (*_SEGMENTS, 1)), _WIDTH, HEIGHT)
    *edges, gap = rim.rim_edges()
    marks: list[Mark] = [replace(edge, tags=()) for edge in rim.spoke_edges()[:spokes]]
    marks.append(replace(gap, role="same", tags=()))
    for edge, arc in zip(edges, pairwise(walk), strict=True):
        look = "rim" if arc in new else "edge"
        marks.append(replace(edge, role=look, arrow=True, tags=(gadget_arc_id(*arc),)))
    marks.append(replace(rim.nodes[HUB_ID], label="h", tags=(), tip=NO_TEXT))
    for name, layer in zip(rim.rim_ids, walk, strict=True):
        node = replace(rim.node(name, "vertex"), label="", tags=(), tip=NO_TEXT)
        if layer in known:
            node = replace(node, role=f"layer{layer}", label=str(layer), tags=(layer_id(layer),))
        marks.append(node)
    captions = {ids[-1]: text("spoke {n}", n=n) for n, ids in enumerate(rim.spoke_ids[:-1], 1)}
    captions[rim.rim_ids[-1]] = text("back at spoke 1")
    marks += rim.placer.place(captions, 17)
    return rim.picture(text("An example rim, cut open at its start"), marks, whole=False)


def _scene(earlier: Arcs, new: Arcs, known: Collection[int], as_grid: bool = True) -> Scene:
    pictures = _gadget(earlier, new, as_grid), _rim(new, known)
    return Scene(tuple(Column(_WIDTH, (picture,)) for picture in pictures), _LEGEND)


def _which_state(prompt: str, right: int, why: str) -> Question:
    reason = with_states(why)
    choices = (Choice(layer_id(i), layer_badge(i), i == right, reason) for i in LAYERS)
    return Question(with_states(prompt), reason, tuple(choices))


def _step(
    name: str, sentence: str, scene: Scene, question: Question | None = None, key: bool = True
) -> Step:
    return Step(with_states(sentence), scene, "Theorem 7", question, key=key, name=name)


@cache
def gadget_stage() -> Stage:
    """Stage 3, which is the same for every graph."""
    steps = (
        _step(
            "states",
            "A rim needs an odd number of spokes, each an odd number of edges from the next. So on "
            "the way round we remember the last spoke's parity and how far we are past it: **2 × 3 "
            "states**.",
            _scene((), (), ()),
            _which_state(
                "We start at spoke 1 in state {0}. In which state are we at spoke 2?",
                3,
                "We stand at a spoke end again, and its number is even: state {3}.",
            ),
        ),
        _step(
            "spoke-ends",
            "The **spoke ends** are in states {0} and {3}, which take turns. Back at the start we "
            "count spoke 1 again, so we are in {3} exactly if the number of spokes is odd.",
            _scene((), (), SPOKE_LAYERS),
            _which_state(
                "We leave a spoke end in state {0} and walk three edges, meeting no spoke. Which "
                "state are we in?",
                1,
                "The spoke's number is still odd, and three edges are an odd number: state {1}.",
            ),
        ),
        _step(
            "between-ends",
            "The arcs {0}→{3} and {3}→{0} are a rim edge that leads from one spoke end straight to "
            "the next.",
            _scene((), BETWEEN_ENDS, SPOKE_LAYERS),
            key=False,
        ),
        _step(
            "leaving-end",
            "The arcs {0}→{1} and {3}→{4} leave a spoke end for a vertex without a spoke.",
            _scene(BETWEEN_ENDS, LEAVING_END, LAYERS),
            key=False,
        ),
        _step(
            "inside-segment",
            "Between two spoke ends we swing between {1} and {2}, or between {4} and {5}: an odd "
            "number of edges since the last spoke end, then an even one.",
            _scene(BETWEEN_ENDS + LEAVING_END, INSIDE_SEGMENT, LAYERS),
            key=False,
        ),
        _step(
            "entering-end",
            "Each rim edge takes one arc of $F$. None leads from {1} or {4} to a spoke end: that "
            "would put an even number of edges between two spokes, and make their face even.",
            _scene(BETWEEN_ENDS + LEAVING_END + INSIDE_SEGMENT, ENTERING_END, LAYERS),
            either_question(
                with_states("Suppose that $F$ lacked the arc {2}→{1}. What would go wrong?"),
                ("An even face gets in", "A wheel is lost", "Nothing"),
                "A wheel is lost",
                with_states(
                    "Five edges between two spokes need {0}→{1}→{2}→{1}→{2}→{3}, as on the way "
                    "to spoke 2 here."
                ),
            ),
        ),
        _step(
            "rim-as-walk",
            "So a rim is a closed walk in $G$ during which $F$ gets from {0} to {3}, with at least "
            "three spoke ends. Next we make that a path problem.",
            _scene((), ARCS, LAYERS, as_grid=False),
        ),
    )
    return titled_stage("gadget", on_line(AlgorithmLine.PRODUCT, *steps))
