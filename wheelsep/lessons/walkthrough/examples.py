"""Wheels that stand for all wheels. They have no names, so that nobody looks for them in G."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    NO_TEXT,
    Column,
    Key,
    Label,
    Link,
    Mark,
    Note,
    Picture,
    Scene,
    Step,
)
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.questions import either_question
from wheelsep.lessons.walkthrough.formulas import parity_word
from wheelsep.lessons.walkthrough.setting import MAIN_WIDTH, beside
from wheelsep.model.building import build_wheel
from wheelsep.model.wheel import FAMILIES, Family, Wheel
from wheelsep.model.wording import counted

_FAMILY_B_LINK = Link("A wheel of family B", "?sample=even-spokes&at=hub")
FACE_KEY = Key("region", "face", text("face"))
_HALF_WIDTH = 630


def example_wheel(family: Family) -> Wheel:
    """A small plain wheel with spokes or segments of several lengths."""
    return build_wheel([1, 3, 1] if family == "A" else [2, 2, 2], [3, 1, 1])


def nameless(drawing: WheelDrawing) -> tuple[Mark, ...]:
    """An unfolded wheel with nothing written in its nodes."""
    edges = (replace(edge, tags=()) for edge in (*drawing.spoke_edges(), *drawing.rim_edges()))
    nodes = (
        replace(node, label="", radius=0.75 * node.radius, tags=(), tip=NO_TEXT)
        for node in drawing.nodes.values()
    )
    return (*edges, *nodes)


@cache
def example_picture(title: Text, width: float, height: float) -> Picture:
    """A wheel of family A."""
    drawing = WheelDrawing(example_wheel("A"), width, height)
    return Picture("example", title, width, height, nameless(drawing))


@cache
def wheel_step() -> Step:
    """What a wheel is, on one whose faces are tinted and counted."""
    drawing = WheelDrawing(build_wheel([1, 3, 1], [3, 3, 1]), MAIN_WIDTH, HEIGHT)
    marks = list(nameless(drawing))
    for j in range(len(drawing.spoke_ids)):
        face, sides = drawing.face(j), drawing.face_ids(j)
        on_rim = [drawing.nodes[name] for name in sides if name in drawing.rim_ids]
        hub, middle = drawing.nodes[HUB_ID], on_rim[len(on_rim) // 2 - 1 : len(on_rim) // 2 + 1]
        x = 0.3 * hub.x + 0.35 * sum(node.x for node in middle)
        y = 0.3 * hub.y + 0.35 * sum(node.y for node in middle)
        marks += face, Label(f"size:{j}", x, y, text("{n} edges", n=len(sides)))
    title = text("An example: {n} faces, each of them odd", n=len(drawing.spoke_ids))
    cards = (Note(Text(), (definition("wheel"),)), Note(Text(), (definition("face"),)))
    sentence = text(
        "A wheel is 3, 5, 7, … odd cycles, its **faces**, glued around a **hub**. Together they "
        "can rule out a point that obeys each of them. In $G$ a wheel may be hard to spot, as its "
        "vertices may repeat."
    )
    question = either_question(
        text("Make one spoke of this wheel one edge longer. Is it still a wheel?"),
        ("Yes", "No"),
        "No",
        text("The two faces beside that spoke would become even, and every face must be odd."),
    )
    picture = Picture("example", title, MAIN_WIDTH, HEIGHT, tuple(marks))
    scene = beside(picture, cards, (*WHEEL_LEGEND, FACE_KEY))
    return Step(sentence, scene, "Section 2", question, name="wheel")


def _family_picture(family: Family) -> Picture:
    drawing = WheelDrawing(example_wheel(family), _HALF_WIDTH, HEIGHT)
    lengths = {
        ids[-1]: text("spoke of {n}", n=counted(len(ids) - 1, "edge")) for ids in drawing.spoke_ids
    }
    title = text(
        "Family {f}: each spoke has an {parity} number of edges",
        f=family,
        parity=parity_word(family),
    )
    marks = (*nameless(drawing), *drawing.placer.place(lengths, 17, "green"))
    return Picture(f"family-{family}", title, _HALF_WIDTH, HEIGHT, marks)


@cache
def families_step() -> Step:
    """The two families side by side."""
    sentence = text(
        "We seek two kinds of wheel: in **family A** each spoke has an odd number of edges, in "
        "**family B** an even number. Their inequalities differ, so each may give a cut that the "
        "other misses."
    )
    scene = Scene(tuple(Column(_HALF_WIDTH, (_family_picture(f),)) for f in FAMILIES), WHEEL_LEGEND)
    return Step(sentence, scene, "Lemma 3, Lemma 4", links=(_FAMILY_B_LINK,), name="families")
