"""The wheel itself: its faces, its identified vertices, and its repair by Lemma 3 or 4."""

from __future__ import annotations

from collections.abc import Iterator

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Column, Key, Note, Picture, Scene, Stage, Step, Table
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import table, walk_text
from wheelsep.lessons.formulas import listing
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.homomorphism.pictures import (
    EVEN_FACE_KEY,
    SAME_KEY,
    faces_picture,
    folded,
    inequality_note,
    repair_pictures,
)
from wheelsep.lessons.walkthrough.formulas import parity_word
from wheelsep.model.building import even_faces, lengths
from wheelsep.model.plain import shorten_spoke, unrepairable_spokes, unsuited_spokes
from wheelsep.model.wheel import Family, Wheel

REPAIR_LEGEND = (
    *WHEEL_LEGEND[:4],
    Key("edge", "violated", text("the edge that moves")),
    Key("node", "token", text("new spoke end")),
    SAME_KEY,
)
_LEMMAS = {"A": "Lemma 3", "B": "Lemma 4"}
_FACES_TITLE = text("In each face: its number of edges")
_MOST_ROWS = 7


def _face_table(wheel: Wheel) -> Table:
    spokes, segments = lengths(wheel)
    rows = [
        (*map(literal, (j + 1, a, b, c)), text("**{n}**", n=a + b + c))
        for j, (a, b, c) in enumerate(zip(spokes, segments, spokes[1:] + spokes[:1], strict=True))
    ]
    header = ("face", "spoke", "rim segment", "next spoke", "edges")
    even = next(iter(even_faces(wheel)), None)
    return table(text("Faces, clockwise from the top"), header, rows, even, _MOST_ROWS)


def no_wheel_stage(shape: Wheel) -> Stage:
    """The stage that says why these lengths make no wheel: a face is even."""
    even = even_faces(shape)
    face = shape.faces()[even[0]]
    sentence = text(
        "**This is no wheel:** face {j}, the closed walk {cycle}, has {n} edges, and every face "
        "must be odd.{others} One edge more or less in a face's rim segment mends it.",
        j=even[0] + 1,
        cycle=walk_text((*face, face[0]), 10),
        n=len(face),
        others=f" Also even: {', '.join(f'face {j + 1}' for j in even[1:])}." if even[1:] else "",
    )
    picture = faces_picture(WheelDrawing(shape, 720, HEIGHT), _FACES_TITLE)
    columns = (Column(720, (picture,)), Column(560, (_face_table(shape),)))
    step = Step(
        sentence, Scene(columns, (*WHEEL_LEGEND, EVEN_FACE_KEY)), "Section 2", name="even-face"
    )
    return Stage(text("No wheel"), (step,), name="no-wheel")


def wheel_stage(wheel: Wheel, family: Family) -> Stage:
    """The wheel with its faces and its inequality, and folded if it is nonsimple."""
    drawing = WheelDrawing(wheel, 620, HEIGHT)
    cards = (Note(Text(), (definition("wheel"),)), _face_table(wheel))
    side = Column(660, (*cards, inequality_note(wheel, family)))

    def scene(picture: Picture) -> Scene:
        return Scene((Column(620, (picture,)), side), WHEEL_LEGEND)

    sentence = text(
        "Theorem 7 lays a wheel's rim onto the gadget $F$, edge onto arc: such a map is a "
        "**homomorphism**. This wheel has {spokes} spokes and a rim of {rim} edges, and every face "
        "is odd.",
        spokes=len(wheel.spokes),
        rim=len(wheel.rim),
    )
    steps = [Step(sentence, scene(faces_picture(drawing, _FACES_TITLE)), "Section 2", name="faces")]
    if copies := drawing.copies():
        places = {
            name: (drawing.nodes[first].x, drawing.nodes[first].y)
            for first, *others in copies.values()
            for name in others
        }
        picture = drawing.picture(text("Identified"), folded(drawing, places), whole=False)
        sentence = text(
            "The wheel is **nonsimple**: {names} more than one position. Identifying positions "
            "adds their coefficients. We go on with the wheel unfolded.",
            names=text(
                "vertex {v} fills" if len(copies) == 1 else "vertices {v} each fill",
                v=listing([literal(v) for v in copies], ", ", 6),
            ),
        )
        steps.append(Step(sentence, scene(picture), "Proposition 1", name="identified"))
    return Stage(text("The wheel"), tuple(steps), summary=0, name="wheel")


def repair_stage(wheel: Wheel, family: Family) -> Stage:
    """One step for each spoke of the wrong parity, or one that says why Lemma 4 does not apply."""
    if short := unrepairable_spokes(wheel, family):
        return Stage(text("No repair"), (_beyond_repair(wheel, short),), name="no-repair")
    return Stage(
        text(f"Repair by {_LEMMAS[family]}"), tuple(_repairs(wheel, family)), name="repair"
    )


def _repairs(wheel: Wheel, family: Family) -> Iterator[Step]:
    order, unsuited = list(wheel.occurrences), unsuited_spokes(wheel, family)
    for index in unsuited:
        repaired = shorten_spoke(wheel, index)
        before, after = repair_pictures(wheel, index, 640, 400)
        columns = (
            Column(640, (before, inequality_note(wheel, family, order))),
            Column(640, (after, inequality_note(repaired, family, order))),
        )
        sentence = _repair_sentence(wheel, repaired, index, family)
        key = index in (unsuited[0], unsuited[-1])
        yield Step(
            sentence,
            Scene(columns, REPAIR_LEGEND),
            _LEMMAS[family],
            key=key,
            name=f"spoke-{index + 1}",
        )
        wheel = repaired


def _repair_sentence(wheel: Wheel, repaired: Wheel, index: int, family: Family) -> Text:
    u, v = wheel.spokes[index].walk[-2:]
    return text(
        "Family {family} wants spokes of {parity} length. End the spoke to {v} one edge early, at "
        "{u}, and let the rim fetch it: {v}–{u}–{v}. The inequality is **{same}**{plain}.",
        family=family,
        parity=parity_word(family),
        u=u,
        v=v,
        same="unchanged" if repaired.inequality(family) == wheel.inequality(family) else "changed",
        plain=", and the wheel is now plain" if repaired.is_plain(family) else "",
    )


def _beyond_repair(wheel: Wheel, short: list[int]) -> Step:
    drawing = WheelDrawing(wheel, 720, HEIGHT)
    marks = (drawing.edge(HUB_ID, drawing.spoke_ids[j][-1], "violated") for j in short)
    picture = drawing.picture(text("Spokes of a single edge"), marks)
    why = text(
        "The paper leaves such wheels out of family B: on a simple wheel, Cheng and Cunningham "
        "showed, their $I_B$ is never a facet."
    )
    notes = (inequality_note(wheel, "B"), Note(text("Little is lost"), (why,)))
    sentence = text(
        "Lemma 4 shortens each spoke of odd length by an edge, but the spoke to {v} has only one. "
        "Choose family A, where Lemma 3 always applies, or give that spoke three edges.",
        v=wheel.spoke_ends[short[0]],
    )
    legend = (*WHEEL_LEGEND, Key("edge", "violated", text("too short")))
    return Step(
        sentence,
        Scene((Column(720, (picture,)), Column(560, notes)), legend),
        "Lemma 4",
        name="short-spoke",
    )
