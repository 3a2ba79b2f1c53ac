"""Why a wheel's inequality is valid, and whether it is a facet, as steps of a lesson."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Column, Key, Mark, Note, Place, Question, Scene, Step
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.formulas import abridged, in_order
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.tight_sets import census_steps
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Family, Wheel
from wheelsep.polytope.derivation import Derivation, add_up, derive

_SOURCE = "Chvátal–Gomory rounding"
_MOST_FACE_STEPS = 9
_MOST_CAPTIONS = 32
_MOST_ROWS = 3
_MOST_RIGHT_SIDES = 12
_LEGEND = (
    *WHEEL_LEGEND[:4],
    Key("edge", "violated", text("added in this step")),
    Key("region", "done", text("faces added before")),
)


def validity_steps(
    graph: nx.Graph,
    x: Point,
    wheel: Wheel,
    family: Family,
    like: Mapping[Vertex, Place] | None = None,
) -> tuple[Step, ...]:
    """The derivation face by face, then the stable sets and the facet verdicts.

    The wheel may be any, and x any point. `like` holds the places of the vertices in G's picture.
    """
    return (*derivation_steps(x, wheel, family, like), *census_steps(graph, wheel, family, like))


def derivation_steps(
    x: Point, wheel: Wheel, family: Family, like: Mapping[Vertex, Place] | None = None
) -> tuple[Step, ...]:
    """The steps that add the faces, some edges and a bound, halve the sum and round it down."""
    derivation, ledger = derive(wheel, family), _Ledger(wheel, like)
    return (
        *_face_steps(ledger, derivation),
        *_edge_steps(ledger, derivation, family),
        _bound_step(ledger, derivation),
        *_rounding_steps(ledger, derivation, x),
    )


class _Ledger:
    """The sum so far, as an inequality and as a count at each position of the unfolded wheel."""

    def __init__(self, wheel: Wheel, like: Mapping[Vertex, Place] | None) -> None:
        self.wheel, self.order = wheel, list(wheel.occurrences)
        self.drawing = WheelDrawing(wheel, 640, HEIGHT, like=like)
        self.counts: Counter[str] = Counter()
        self.total = Inequality({}, 0)
        self.right_sides: list[int] = []
        self.done: list[Mark] = []

    def add(self, title: str, rows: Sequence[Inequality], marks: Iterable[Mark]) -> Scene:
        self.total = in_order(add_up([self.total, *rows]), self.order)
        lines = [abridged(row) for row in rows[:_MOST_ROWS]]
        if len(rows) > _MOST_ROWS:
            lines.append(text("and {more} more", more=len(rows) - _MOST_ROWS))
        self.right_sides += (row.rhs for row in rows)
        so_far = [abridged(self.total, 24)]
        if 1 < len(self.right_sides) <= _MOST_RIGHT_SIDES:
            terms = " + ".join(map(str, self.right_sides))
            so_far.append(text("on the right, ${terms}$", terms=terms))
        notes = (
            Note(text(title), tuple(lines), "formula"),
            Note(text("The sum so far"), tuple(so_far), "formula"),
        )
        return self.scene(self.counts, [*self.done, *marks], notes)

    def scene(
        self, counts: Mapping[str, int], marks: Iterable[Mark], notes: tuple[Note, ...]
    ) -> Scene:
        drawing, numbers = self.drawing, list[Mark]()
        if len(drawing.nodes) <= _MOST_CAPTIONS:
            title = text("Beside each position: how often it is counted")
            captions = {name: text("{n}×", n=n) for name, n in counts.items()}
            numbers += drawing.placer.place(captions, 19, "red")
        elif drawing.nodes[HUB_ID].label:
            title = text("Inside each position: how often it is counted")
            numbers += (
                replace(node, label=str(counts.get(name, "")))
                for name, node in drawing.nodes.items()
            )
        else:
            title = text("The wheel, unfolded")
        picture = drawing.picture(title, [*marks, *numbers])
        return Scene((Column(640, (picture,)), Column(640, notes)), _LEGEND)


def _face_steps(ledger: _Ledger, derivation: Derivation) -> Iterator[Step]:
    drawing, faces = ledger.drawing, ledger.wheel.faces()
    single = len(faces) if len(faces) <= _MOST_FACE_STEPS else 3
    batch = math.ceil((len(faces) - single) / (_MOST_FACE_STEPS - 3)) or 1
    for first, stop in pairwise([*range(single), *range(single, len(faces), batch), len(faces)]):
        marks: dict[str, Mark] = {}
        for j in range(first, stop):
            ids = drawing.face_ids(j)
            ledger.counts.update(ids)
            edges = (drawing.edge(a, b, "violated") for a, b in pairwise([*ids, HUB_ID]))
            region = drawing.face(j)
            marks[region.id] = region
            marks.update((edge.id, edge) for edge in edges)
        rows = [face.cycle for face in derivation.faces[first:stop]]
        scene = ledger.add("Add the odd-cycle inequality", rows, marks.values())
        ledger.done += (drawing.face(j, "done") for j in range(first, stop))
        question = None if first else _count_question(len(faces))
        yield Step(
            _face_sentence(faces, first, stop),
            scene,
            _SOURCE,
            question,
            key=not first,
            name=f"face-{first + 1}",
        )


def _count_question(faces: int) -> Question:
    prompt = text(
        "Add the inequalities of all {n} faces. How often is each spoke end counted?", n=faces
    )
    return typed_question(
        prompt, text("A spoke lies between two faces, so its end counts 2 times"), 2
    )


def _face_sentence(faces: Sequence[Sequence[object]], first: int, stop: int) -> Text:
    if stop - first > 1:
        return text(
            "Faces {a}–{b} of {n} are odd as well: add their inequalities.",
            a=first + 1,
            b=stop,
            n=len(faces),
        )
    face = faces[first]
    return text(
        ("**Why is it valid?** A face lies between two neighbouring spokes. " if first == 0 else "")
        + "Face {j} of {n} is an odd {shape} of {size} edges, so a stable set takes at most "
        "{most} of its {size} positions.",
        j=first + 1,
        n=len(faces),
        shape="cycle" if len(set(face)) == len(face) else "closed walk",
        size=len(face),
        most=len(face) // 2,
    )


def _edge_steps(ledger: _Ledger, derivation: Derivation, family: Family) -> Iterator[Step]:
    rim = ledger.drawing.rim_edges("violated")
    matched = [rim[i] for face in derivation.faces for i in face.matched]
    if not matched:
        return
    ledger.counts.update(name for edge in matched for name in (edge.tail, edge.head))
    rows = [row for face in derivation.faces for row in face.edges]
    sentence = text(
        "Rim positions between spoke ends lie on one face only. Pair them off along the rim{ends} "
        "and add {edges}: now every count but the hub's is even.",
        ends=""
        if ledger.wheel.is_plain(family)
        else ", with the ends of spokes of the other parity,",
        edges="that edge's inequality"
        if len(rows) == 1
        else f"these {len(rows)} edge inequalities",
    )
    yield Step(
        sentence,
        ledger.add("Add the edge inequalities", rows, matched),
        _SOURCE,
        key=False,
        name="add-edges",
    )


def _bound_step(ledger: _Ledger, derivation: Derivation) -> Step:
    ledger.counts[HUB_ID] += derivation.bound.coefficients[ledger.wheel.hub]
    scene = ledger.add("Add a bound", [derivation.bound], [ledger.drawing.token(HUB_ID)])
    sentence = text(
        "Add all {faces} faces{edges}. The hub's count is odd, so add {bound} too. Now every "
        "coefficient is even, and the right-hand side, {rhs}, is odd.",
        faces=len(derivation.faces),
        edges=", and edges that pair off the rim between the spokes"
        if any(face.edges for face in derivation.faces)
        else "",
        bound=abridged(derivation.bound),
        rhs=ledger.total.rhs,
    )
    return Step(sentence, scene, _SOURCE, name="add-bound")


def _rounding_steps(ledger: _Ledger, derivation: Derivation, x: Point) -> Iterator[Step]:
    result, half = in_order(derivation.result, ledger.order), Fraction(ledger.total.rhs, 2)
    counts = {name: count // 2 for name, count in ledger.counts.items()}
    notes = (
        Note(text("The sum"), (abridged(ledger.total),), "formula"),
        Note(text("Halved"), (abridged(result, rhs=half),), "formula"),
        Note(text("Rounded down"), (abridged(result),), "formula", (0,)),
    )
    value = result.value(x)
    at_x = Note(text("At x̄"), (text("left side $= {value}$", value=value),), "formula")
    halving = [
        text(
            "Halve the sum. All of CSTAB still satisfies it"
            + (
                ": x̄ gives ${value} ≤ {half}$."
                if value <= half
                else ", so x̄, with ${value} > {half}$, lies outside CSTAB."
            ),
            value=value,
            half=half,
        )
    ]
    if not ledger.wheel.is_simple:
        halving.append(literal("A vertex in several positions has the sum of their counts."))
    scene = ledger.scene(counts, (), (*notes[:2], at_x))
    yield Step(join(" ", halving), scene, _SOURCE, key=False, name="halve")
    if value <= result.rhs:
        verdict = "Here x̄ satisfies that too: ${value} ≤ {rhs}$."
    elif value <= half:
        verdict = "This last step is what cuts off x̄: ${value} > {rhs}$."
    else:
        verdict = "That cuts off x̄: ${value} > {rhs}$."
    rounding = text(
        "Halve the sum. On a stable set the left side is a whole number, so {half} rounds down to "
        "{rhs}. " + verdict,
        half=half,
        rhs=result.rhs,
        value=value,
    )
    yield Step(rounding, ledger.scene(counts, (), (*notes, at_x)), _SOURCE, name="round-down")
