"""The converse of Theorem 7 as a game: a walk in F, and the wheel that grows from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from wheelsep.drawing.marks.products import GadgetDrawing
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Column, Lesson, Mark, Note, Picture, Scene, Stage, Step
from wheelsep.drawing.text import Text, join, layer_badge, text
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.homomorphism.mapping import LEGEND, coloured_rim, walked_gadget
from wheelsep.lessons.homomorphism.pictures import badged, inequality_note, undo_buttons
from wheelsep.model.building import lay_out
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.gadget import ARCS, LAYERS, SPOKE_LAYERS
from wheelsep.separation.reference.homomorphism import wheel_of_walk

MAX_MOVES = 25
_LEAST_SLOTS = 7
_TITLE = "From a walk to a wheel"


def moves_after(walk: Sequence[int]) -> list[int]:
    """The states of F that can come next; none once the walk is as long as there is room for."""
    return sorted(b for a, b in ARCS if a == walk[-1]) if len(walk) <= MAX_MOVES else []


def legal_part(layers: Sequence[int]) -> tuple[int, ...]:
    """The longest beginning that is a walk from 0."""
    walk = [0]
    for layer in layers[1:]:
        if layer not in moves_after(walk):
            break
        walk.append(layer)
    return tuple(walk)


def _growing(walk: Sequence[int], family: Family) -> Picture:
    """The open rim, on a circle with room to spare."""
    ends = [i for i, layer in enumerate(walk) if layer in SPOKE_LAYERS]
    segments = [b - a for a, b in pairwise([*ends, max(len(walk) + 1, _LEAST_SLOTS)])]
    shape = lay_out([1 if family == "A" else 2] * len(ends), segments)
    # The spokes' inner vertices get their numbers once the rim is closed.
    names = {v: str(v) if v == shape.hub or v in shape.rim else "" for v in shape.occurrences}
    drawing = WheelDrawing(shape, 640, HEIGHT, names)
    spare = set(drawing.rim_ids[len(walk) :])
    marks: dict[str, Mark] = {m.id: m for m in (*drawing.backdrop, *coloured_rim(drawing, walk))}
    unwalked = {edge.id for edge in drawing.rim_edges()[len(walk) - 1 :]}
    shown = [mark for name, mark in marks.items() if name not in spare | unwalked]
    token = drawing.token(drawing.rim_ids[len(walk) - 1])
    return drawing.picture(text("The rim so far"), [*shown, token], whole=False)


def _closed(wheel: Wheel, walk: Sequence[int]) -> Picture:
    drawing = WheelDrawing(wheel, 640, HEIGHT)
    marks = [*coloured_rim(drawing, walk), drawing.token(drawing.rim_ids[0])]
    return drawing.picture(text("Your wheel"), marks)


def _sentence(walk: Sequence[int], wheel: Wheel | None, refused: int | None) -> Text:
    moves = join(" or ", map(layer_badge, moves_after(walk)))
    if not moves:
        onward = "There is no room for a longer walk: press **Undo move** or **Start over**."
    else:
        onward = "Walk on to {moves} for a larger one." if wheel else "Click {moves}."
    if refused is not None:
        said = "$F$ has no arc {here}→{refused}." if moves else "{refused} is no move."
    elif wheel:
        said = "**A wheel!** On {s3} the rim closes, with {rim} edges and {spokes} spokes."
    elif len(walk) == 1:
        said = "Walk from {s0} to {s3}. Each move adds a rim edge, each {s0} or {s3} a spoke."
    elif walk[-1] == 3:
        said = "Closing the rim on {s3} now would leave one spoke, and a wheel has at least three."
    elif walk[-1] == 0:
        said = "A spoke. Closing the rim on {s0} would make it even, so go on to reach {s3}."
    else:
        said = "On {here} the rim gains a vertex without a spoke."
    return badged(
        f"{said} {onward}",
        here=layer_badge(walk[-1]),
        refused=Text() if refused is None else layer_badge(refused),
        moves=moves,
        rim=len(walk) - 1,
        spokes=len(wheel.spokes) if wheel else 0,
    )


def game_lesson(walk: Sequence[int], family: Family, refused: int | None = None) -> Lesson:
    """The position after a legal walk. A pick is a vertex of F, "undo" or "clear"."""
    gadget, wheel = GadgetDrawing(560, 300), wheel_of_walk(walk, family)
    moves = moves_after(walk)
    picks = (replace(gadget.node(i, pick=str(i)), offered=i in moves) for i in LAYERS)
    back = undo_buttons("undo", "clear") if len(walk) > 1 else undo_buttons("", "")
    card = Note(text("Your walk"), (join(" → ", map(layer_badge, walk)),), "formula")
    if wheel:
        card = inequality_note(wheel, family)
    columns = (
        Column(640, (walked_gadget(gadget, walk, *picks), card, back)),
        Column(640, (_closed(wheel, walk) if wheel else _growing(walk, family),)),
    )
    legend = tuple(key for key in LEGEND if key.role != "vertex")
    scene = Scene(columns, legend, text("To move, click a vertex of $F$. The wheel only follows."))
    step = Step(_sentence(walk, wheel, refused), scene, "Lemma 9, the converse")
    return explained(Lesson(_TITLE, (Stage(text(_TITLE), (step,)),)))
