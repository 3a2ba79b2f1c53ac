"""How strong a wheel's inequality is: the stable sets that make it tight, and what they span.

The lessons keep the word "face" for the faces of a wheel, and "cut" for what x̄ violates.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import networkx as nx

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    WIDTH,
    Block,
    Column,
    Key,
    Mark,
    Note,
    Picture,
    Place,
    Scene,
    Step,
    Table,
)
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.formulas import abridged, listing
from wheelsep.lessons.glossary import definition
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family, Wheel
from wheelsep.polytope.facets import MAX_STABLE_SETS, Census, take_census

_MOST_PAGES = 3
_STAB_NOTE = Note(Text(), (definition("STAB"),))
SET_LEGEND = (
    Key("node", "chosen", text("in the stable set")),
    Key("node", "vertex", text("not in it")),
)


def census_steps(
    graph: nx.Graph, wheel: Wheel, family: Family, like: Mapping[Vertex, Place] | None = None
) -> tuple[Step, ...]:
    """The steps that list the best stable sets and say whether the inequality is a facet."""
    row = wheel.inequality(family)
    census = take_census(graph, row)
    cut = Note(text("The inequality"), (abridged(row),), "formula")
    if census is None:
        sentence = text(
            "The wheel's {n} vertices have over {most} stable sets, too many to list here. The "
            "derivation shows that it is valid; whether it is a facet was not checked.",
            n=len(row.coefficients),
            most=f"{MAX_STABLE_SETS:,}",
        )
        return (Step(sentence, _beside_wheel(wheel, like, cut), name="facet"),)
    verdicts = _beside_wheel(
        wheel, like, cut, _STAB_NOTE, _rank_table(census), *_lifting_note(census)
    )
    return (
        *_set_steps(wheel, like, census),
        Step(_facet_sentence(census), verdicts, "exact rank", name="facet"),
    )


def _beside_wheel(wheel: Wheel, like: Mapping[Vertex, Place] | None, *blocks: Block) -> Scene:
    picture = WheelDrawing(wheel, 640, HEIGHT, like=like).picture(text("The wheel, unfolded"))
    return Scene((Column(640, (picture,)), Column(640, blocks)), WHEEL_LEGEND)


def _set_steps(wheel: Wheel, like: Mapping[Vertex, Place] | None, census: Census) -> Iterator[Step]:
    positions = sum(wheel.occurrences.values())
    per_page = 12 if positions <= 10 else 4 if positions <= 30 else 2
    shown = census.best[: per_page * _MOST_PAGES]
    kind = "tight" if census.tight else "best"
    for first in range(0, len(shown), per_page):
        page = shown[first : first + per_page]
        title = text(
            "The {kind} stable sets: {a} to {b} of {n}",
            kind=kind,
            a=first + 1,
            b=first + len(page),
            n=len(census.best),
        )
        picture = _gallery(title, wheel, like, census, page, min(per_page, len(shown)))
        left = len(census.best) - len(shown) if first + per_page >= len(shown) else 0
        sentence = text(
            "{said} The other {left} are not drawn." if left else "{said}",
            said=text("More of the {kind} sets.", kind=kind) if first else _validity(census),
            left=left,
        )
        yield Step(
            sentence,
            Scene((Column(WIDTH, (picture,)),), SET_LEGEND),
            "enumeration",
            key=False,
            name=f"stable-sets-{first // per_page + 1}",
        )


def _validity(census: Census) -> Text:
    if not census.is_valid:
        template = "The inequality is not valid: a stable set reaches ${largest} > {rhs}$."
    elif census.tight:
        template = (
            "A second check: of all {count} stable sets among the wheel's {n} vertices, none "
            "exceeds {rhs}. Those that reach it, {tight} in all, are called **tight**."
        )
    else:
        template = (
            "A second check: all {count} stable sets among the wheel's {n} vertices stay below "
            "{rhs}. The best reach {largest}, so none is tight (meets it with equality)."
        )
    return text(
        template,
        count=census.count,
        n=len(census.support),
        rhs=census.rhs,
        largest=census.largest,
        tight=len(census.tight),
    )


def _gallery(
    title: Text,
    wheel: Wheel,
    like: Mapping[Vertex, Place] | None,
    census: Census,
    masks: Sequence[int],
    slots: int,
) -> Picture:
    """One small wheel for each set."""
    rows = 1 if slots <= 6 else 2
    columns = -(-slots // rows)
    width, height = WIDTH / columns, HEIGHT / rows
    drawing = WheelDrawing(wheel, width, height, like=like)
    edges = [*drawing.spoke_edges("edge"), *drawing.rim_edges("edge")]
    marks: list[Mark] = []
    for i, mask in enumerate(masks):
        chosen, (row, column) = set(census.members(mask)), divmod(i, columns)
        marks += (
            replace(edge, id=f"{i}{edge.id}", tail=f"{i}{edge.tail}", head=f"{i}{edge.head}")
            for edge in edges
        )
        marks += (
            replace(
                node,
                id=f"{i}{name}",
                x=node.x + column * width,
                y=node.y + row * height,
                role="chosen" if drawing.vertex_at[name] in chosen else "vertex",
            )
            for name, node in drawing.nodes.items()
        )
    return Picture("sets", title, WIDTH, HEIGHT, tuple(marks))


def _rank_table(census: Census) -> Table:
    n = len(census.support)
    rows = (
        ("STAB of the wheel's vertices", n, census.dimension, census.is_facet_of_support),
        ("STAB($G$)", n + census.outside, census.dimension_in_graph, census.is_facet_of_graph),
    )
    return Table(
        text("A facet has one dimension less than its polytope"),
        tuple(map(text, ("polytope", "dimension", "of the tight sets", "facet?"))),
        tuple(
            (
                text(name),
                literal(whole),
                literal(face if face >= 0 else "nothing"),
                text("**yes**" if is_facet else "**no**"),
            )
            for name, whole, face, is_facet in rows
        ),
    )


def _lifting_note(census: Census) -> Iterator[Note]:
    if census.is_valid and census.tight and census.blocked:
        line = text(
            "Every tight set holds a neighbour of {names}. "
            + (
                "So that vertex could join the inequality with a positive coefficient (lifting)."
                if len(census.blocked) == 1
                else "Any one of these could join the inequality with a positive coefficient "
                "(lifting). After that, the others would have to be checked anew."
            ),
            names=listing([literal(v) for v in census.blocked], ", of ", 6),
        )
        yield Note(text("Outside the wheel"), (line,))


def _facet_sentence(census: Census) -> Text:
    if not census.tight:
        return text("No stable set makes the inequality tight, so it is **no facet**.")
    if census.is_facet_of_graph:
        verdict = "It is a **facet of STAB($G$)**: no valid inequality is stronger."
    elif census.is_facet_of_support:
        verdict = "It is a **facet there, but not of STAB($G$)**: it can be strengthened."
    else:
        verdict = "It is **no facet**, there or of STAB($G$): other valid inequalities imply it."
    return text(
        "How strong is it? As points, the stable sets that make it tight spread in {span} of the "
        "wheel's {n} dimensions. " + verdict,
        span=census.dimension,
        n=len(census.support),
    )
