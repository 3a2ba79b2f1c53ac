"""Details of chapter 6: a lone spoke, the search by hand, and what that search misses."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from wheelsep.drawing.scene import Picture, Step
from wheelsep.drawing.text import Text, join, layer_badge, text
from wheelsep.lessons.blocks import number
from wheelsep.lessons.learn.diagrams import Diagram, Pair, wheel_legend
from wheelsep.lessons.learn.examples import (
    ALL_SPOKES,
    HUB,
    RIM,
    SMALL_WHEEL,
    WEIGHED_POINT,
    spelled_wheel,
)
from wheelsep.lessons.learn.steps import formulas, named, note, scene
from wheelsep.model.face_weights import face_weight
from wheelsep.model.wheel import Wheel, threshold
from wheelsep.separation.reference.product import build_product

_X = WEIGHED_POINT
_THRESHOLD = threshold("A", _X[HUB])


def _against_threshold(*terms: Fraction) -> Text:
    total = sum(terms, Fraction(0))
    return text(
        "${terms} = {total} {sign} {limit}$",
        terms=join("$ + $", map(number, terms)),
        total=total,
        sign="<" if total < _THRESHOLD else "≥",
        limit=_THRESHOLD,
    )


def one_spoke() -> Step:
    """Why a path with a single spoke end is never taken for a violated wheel."""
    lone, diagram = spelled_wheel(RIM, "hd"), Diagram.of(SMALL_WHEEL)
    cards = (
        note(
            "The spoke’s inner vertices pair up along its edges",
            "Each pair adds $2c ≥ 0$ to the cost $s$.",
            "**A:** $s ≥ 0$, so the weight is at least $2 − 2x̄_h$.",
            "**B:** the hub’s neighbour is left over, and its x̄ is at most $1 − x̄_h$. So "
            "$s ≥ 2x̄_h − 1$, and the weight is at least $2x̄_h$.",
        ),
        formulas(
            "Here: rim + spoke, against the threshold",
            "${rim} − 2 · {hub} = {weight} ≥ {limit}$",
            rim=lone.weight(_X) + 2 * _X[HUB],
            hub=_X[HUB],
            weight=lone.weight(_X),
            limit=_THRESHOLD,
        ),
    )
    sentence = text(
        "A single spoke makes no wheel, and never gets below the threshold. Its rim is an odd "
        "closed walk, so once x̄ obeys the odd cycles it has length at least 1, and weighs at "
        "least 2. The spoke adds $2s − 2x̄_h$."
    )
    marks = [*diagram.wheel(lone), *diagram.beside({v: _X[v] for v in diagram.graph})]
    picture = diagram.picture(text("A rim with one spoke"), marks, x=_X)
    return Step(
        sentence, scene(picture, *cards, legend=wheel_legend(lone)), "Lemma 8(d)", name="one-spoke"
    )


def _weighed(wheel: Wheel) -> tuple[Picture, dict[Pair, Fraction]]:
    """Each rim edge with the weight of its face, if both its ends take their cheapest spokes."""
    diagram = Diagram.of(wheel)
    spokes = build_product(diagram.graph, _X, "A", HUB).spokes
    faces = {
        (u, v): face_weight(_X, HUB, spokes[u].cost, (u, v), spokes[v].cost)
        for u, v in wheel.rim_edges()
    }
    costs = diagram.beside({v: spokes[v].cost for v in RIM})
    marks = [
        *diagram.wheel(wheel),
        *diagram.along(faces, "purple"),
        *(replace(label, colour="green") for label in costs),
    ]
    title = text("At chapter 5’s x̄: cheapest spoke costs $s$ in green, faces in purple")
    return diagram.picture(title, marks, x=_X), faces


def by_hand() -> Step:
    """The method that the exercises' hints teach."""
    picture, faces = _weighed(ALL_SPOKES)
    method = note(
        "For one hub and family",
        "1. Find the cheapest spoke to each vertex.",
        "2. Write on each edge $uv$ the weight of its face, $s_u + s_v + 2c − 2x̄_h$.",
        "3. Take the lightest odd cycle as the rim.",
    )
    total = formulas("Below the threshold: violated", _against_threshold(*faces.values()))
    sentence = text(
        "By hand, as in the exercises, give **every** rim vertex a spoke. Then each face has one "
        "rim edge, and the walk in $F$ only goes to and fro between {first} and {last}.",
        first=layer_badge(0),
        last=layer_badge(3),
    )
    return Step(
        sentence, scene(picture, method, total, legend=wheel_legend(ALL_SPOKES)), name="by-hand"
    )


def missed_by_hand() -> Step:
    """A violated wheel that needs the four states between spoke ends."""
    picture, faces = _weighed(SMALL_WHEEL)
    passed = named((v for v in RIM if v not in SMALL_WHEEL.spoke_ends), " and ")
    cards = (
        formulas("A spoke to every rim vertex: missed", _against_threshold(*faces.values())),
        formulas(
            "No spokes to {passed}: violated",
            "${weight} < {limit}$",
            passed=passed,
            weight=SMALL_WHEEL.weight(_X),
            limit=_THRESHOLD,
        ),
    )
    sentence = text(
        "That can miss a wheel. In this graph, spokes to {passed} must go round by the rim, and "
        "cost too much. **The other four states** let a rim pass such vertices by, with one face "
        "over 3, 5, … edges.",
        passed=passed,
    )
    return Step(
        sentence, scene(picture, *cards, legend=wheel_legend(SMALL_WHEEL)), name="missed-by-hand"
    )
