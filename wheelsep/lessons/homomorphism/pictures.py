"""Pictures of a wheel that several stages, and the Paper page, share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.layout.placing import bend_around
from wheelsep.drawing.marks.graphs import wheel_roles
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import (
    Button,
    Buttons,
    Edge,
    Key,
    Label,
    Mark,
    Node,
    Note,
    Picture,
    Place,
)
from wheelsep.drawing.text import Text, layer_badge, literal, text
from wheelsep.lessons.formulas import abridged, in_order
from wheelsep.model.building import even_faces
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.plain import shorten_spoke
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.gadget import LAYERS

SAME_KEY = Key("edge", "same", text("one vertex, twice"))
EVEN_FACE_KEY = Key("region", "violated", text("even face"))
_MOST_CAPTIONS = 32


def badged(template: str, /, **values: object) -> Text:
    """`text`, in which the slots `{s0}` to `{s5}` show the states of F as badges."""
    return text(template, **{f"s{layer}": layer_badge(layer) for layer in LAYERS}, **values)


def undo_buttons(one_back: str, restart: str) -> Buttons:
    """A game's two ways back, with their picks."""
    buttons = (Button(text("Undo move"), one_back), Button(text("Start over"), restart))
    return Buttons(Text(), buttons)


def folded(
    drawing: WheelDrawing, places: Mapping[str, Place], radius: float | None = None
) -> tuple[Mark, ...]:
    """`WheelDrawing.moved`, with identified nodes in one shape so that none peeks out."""
    roles, vertex_at = wheel_roles(drawing.wheel), drawing.vertex_at
    return tuple(
        replace(mark, role=roles[vertex_at[mark.id]]) if isinstance(mark, Node) else mark
        for mark in drawing.moved(places, radius)
    )


@lru_cache(maxsize=8)
def _placer(drawing: WheelDrawing) -> LabelPlacer:
    """It leaves room for a token's ring around each node."""
    marks = (
        replace(m, radius=m.radius + 4) if isinstance(m, Node) else m for m in drawing.backdrop
    )
    return LabelPlacer(marks, drawing.width, drawing.height)


def captions(
    drawing: WheelDrawing, values: Mapping[str, Text], ringed: bool = False, largest: float = 19
) -> tuple[Label, ...]:
    """Values beside nodes, given by id. A large wheel has no room for them."""
    if len(drawing.nodes) > _MOST_CAPTIONS:
        return ()
    placer = _placer(drawing) if ringed else drawing.placer
    return placer.place(values, max(14, min(largest, drawing.radius + 2)))


def inequality_note(wheel: Wheel, family: Family, order: Iterable[Vertex] = ()) -> Note:
    """A wheel's inequality, with its terms in this order or else in the wheel's own."""
    row = in_order(wheel.inequality(family), [*order, *wheel.occurrences])
    return Note(text("Its inequality in family {f}", f=family), (abridged(row, 14),), "formula")


def value_text(wheel: Wheel, family: Family, x: Point) -> Text:
    """The two sides of a wheel's inequality at x, such as `13/3 > 4`."""
    row = wheel.inequality(family)
    relation = ">" if row.violation(x) > 0 else "≤"
    return text("${left} {relation} {rhs}$", left=row.value(x), relation=relation, rhs=row.rhs)


def evaluated_note(wheel: Wheel, family: Family, x: Point, order: Iterable[Vertex] = ()) -> Note:
    """A wheel's inequality over its two sides at x."""
    note = inequality_note(wheel, family, order)
    value = text("At $x̄$: {value}", value=value_text(wheel, family, x))
    return Note(note.title, (*note.lines, value))


def vertex_captions(drawing: WheelDrawing, values: Mapping[Vertex, object]) -> tuple[Label, ...]:
    """A vertex's value beside each of its positions."""
    return captions(drawing, {name: literal(values[v]) for name, v in drawing.vertex_at.items()})


def face_labels(drawing: WheelDrawing, values: Sequence[Text], colour: str = "ink") -> list[Label]:
    """A value in each face, between its two spokes."""
    hub, labels = drawing.nodes[drawing.spoke_ids[0][0]], []
    for j, (spoke, segment) in enumerate(
        zip(drawing.wheel.spokes, drawing.wheel.segments(), strict=True)
    ):
        middle = [
            drawing.nodes[drawing.rim_ids[(spoke.position + offset) % len(drawing.rim_ids)]]
            for offset in ((len(segment) - 1) // 2, len(segment) // 2)
        ]
        # In a narrow face the inner vertices of spokes take up the middle.
        out = 0.82 if len(segment) == 2 and len(drawing.face_ids(j)) > 3 else 0.62
        x = hub.x + out * ((middle[0].x + middle[1].x) / 2 - hub.x)
        y = hub.y + out * ((middle[0].y + middle[1].y) / 2 - hub.y)
        labels.append(Label(f"in-face:{j}", x, y, values[j], max(13, drawing.radius), colour))
    return labels


def faces_picture(drawing: WheelDrawing, title: Text) -> Picture:
    """Each face with its number of edges, the even ones tinted."""
    sizes = [literal(len(face)) for face in drawing.wheel.faces()]
    tints = (drawing.face(j, "violated") for j in even_faces(drawing.wheel))
    return drawing.picture(title, [*tints, *face_labels(drawing, sizes)])


def repair_pictures(wheel: Wheel, index: int, width: float, height: float) -> list[Picture]:
    """Lemma 3 or 4 on one spoke: before and after, with the edge that moves picked out."""
    before = WheelDrawing(wheel, width, height)
    after = WheelDrawing(shorten_spoke(wheel, index), width, height)
    end = after.wheel.spokes[index].position
    left, middle, right = (after.rim_ids[(end + i) % len(after.rim_ids)] for i in (-1, 0, 1))
    at = {name: (node.x, node.y) for name, node in after.nodes.items()}
    moved: Iterable[Mark] = (
        after.edge(left, middle, "violated"),
        after.edge(middle, right, "violated"),
        after.token(middle),
        Edge(
            "same",
            left,
            right,
            "same",
            bend=bend_around(at[left], at[right], at.values(), after.radius),
        ),
    )
    inner, outer = before.spoke_ids[index][-2:]
    return [
        before.picture(
            text("Before"), [before.edge(inner, outer, "violated"), before.token(inner)]
        ),
        replace(after.picture(text("After"), moved), id="after"),
    ]
