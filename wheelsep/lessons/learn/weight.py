"""Chapter 5: a wheel's violation as a sum of shares, one for each rim edge and spoke."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

from wheelsep.drawing.scene import Link, Mark, Picture, Situation, Stage, Step
from wheelsep.drawing.text import Text, inequality_text, join, literal, operand, text
from wheelsep.lessons.blocks import number, table
from wheelsep.lessons.learn.diagrams import Diagram, wheel_legend
from wheelsep.lessons.learn.examples import (
    ALL_SPOKES,
    FAMILY_B,
    FAMILY_B_POINT,
    HUB,
    RIM,
    SMALL_WHEEL,
    WEIGHED_POINT,
)
from wheelsep.lessons.learn.steps import (
    activity,
    detail,
    formulas,
    named,
    note,
    scene,
    toggled,
    why,
)
from wheelsep.model.building import even_faces
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Spoke, Wheel, threshold
from wheelsep.model.wording import counted

_X = WEIGHED_POINT
_SMALL, _ALL = Diagram.of(SMALL_WHEEL), Diagram.of(ALL_SPOKES)
_THRESHOLD = threshold("A", _X[HUB])
_ALL_VALUES = _ALL.beside(_X)
_RIM_VALUE = sum((_X[v] for v in RIM), Fraction(0))
_SHORT_LEGEND = wheel_legend(SMALL_WHEEL)


def _rim_share(u: Vertex, v: Vertex, x: Point = _X) -> Fraction:
    return 2 * (1 - x[u] - x[v])


def _share(spoke: Spoke, x: Point = _X) -> Fraction:
    return 2 * spoke.cost(x) - 2 * x[HUB]


_RIM_SHARES = {(u, v): _rim_share(u, v) for u, v in SMALL_WHEEL.rim_edges()}
_RIM_TOTAL = sum(_RIM_SHARES.values(), Fraction(0))


def _small(title: str) -> Picture:
    labels = [
        *_SMALL.beside({v: _X[v] for v in _SMALL.graph}),
        *_SMALL.along(_RIM_SHARES, "blue"),
        *_SMALL.over_spokes({spoke: _share(spoke) for spoke in SMALL_WHEEL.spokes}),
    ]
    return _SMALL.picture(text(title), [*_SMALL.wheel(SMALL_WHEEL), *labels], x=_X)


def _shares() -> Step:
    spokes = SMALL_WHEEL.spokes
    values = {
        "edge": named("ab"),
        "u": _X["a"],
        "v": _X["b"],
        "of_edge": _RIM_SHARES["a", "b"],
        "hub": _X[HUB],
        "of_spoke": _share(spokes[0]),
        "n": len(spokes),
        "each": operand(_share(spokes[0])),
        "rim": _RIM_TOTAL,
        "weight": SMALL_WHEEL.weight(_X),
    }
    cards = (
        formulas(
            "A rim edge’s share: its length, doubled",
            text("{edge}: $2 · (1 − {u} − {v}) = {of_edge}$", **values),
        ),
        formulas(
            "A spoke’s share: minus the hub’s value, once for each of its 2 faces",
            text("$−2 · {hub} = {of_spoke}$", **values),
        ),
        formulas("The weight", text("rim + spokes: ${rim} + {n} · {each} = {weight}$", **values)),
    )
    sentence = text(
        "**Can a wheel’s violation become a length too?** Give each part a **share** that falls as "
        "x̄ rises. Their sum is the **weight**. A spoke borders two faces and so counts twice; rim "
        "edges are doubled to match."
    )
    picture = _small("x̄ at the vertices, shares in blue and green")
    return Step(
        sentence, scene(picture, *cards, legend=_SHORT_LEGEND), "Equation (1)", name="shares"
    )


def _threshold() -> Step:
    row = SMALL_WHEEL.inequality("A")
    twice_rim, twice_spokes = 2 * len(RIM), 2 * len(SMALL_WHEEL.spokes)
    # Each row holds the factors of the hub's value and of the rim's, and a constant.
    fourfold = (4 * row.coefficients[HUB], 4, -4 * row.rhs)
    shares = (-twice_spokes, -4, twice_rim)
    both = tuple(a + b for a, b in zip(fourfold, shares, strict=True))
    parts = {"4 × violation": fourfold, "+ weight": shares, "= threshold": both}
    rows = [
        (
            literal(name),
            text("${a}·{x}$", a=Fraction(hub), x=_X[HUB]),
            text("${a}·{x}$", a=Fraction(rim), x=_RIM_VALUE) if rim else number(0),
            number(fixed),
            number(hub * _X[HUB] + rim * _RIM_VALUE + fixed),
        )
        for name, (hub, rim, fixed) in parts.items()
    ]
    values = {"limit": _THRESHOLD, "by": row.violation(_X), "hub": _X[HUB]}
    cards = (
        table(
            text("Violated: ${hub} + {rim} − {rhs} = {by}$", rim=_RIM_VALUE, rhs=row.rhs, **values),
            ("", "hub", "rim", "constant", "in all"),
            rows,
            2,
        ),
        formulas(
            "For every wheel (derived in this chapter’s last details)",
            "violation = (threshold − weight)/4",
            "threshold: $2 − 2x̄_h$ in family A, $2x̄_h$ in B",
        ),
    )
    sentence = text(
        "A rim vertex lies on 2 doubled edges, so the weight takes it off 4 times. Add 4 × the "
        "violation, and the rim cancels. That leaves the **threshold**, $2 − 2 · {hub} = {limit}$: "
        "a wheel is violated exactly when it weighs less.",
        **values,
    )
    picture = _small("The wheel with its shares")
    return Step(
        sentence, scene(picture, *cards, legend=_SHORT_LEGEND), "Equation (1)", name="threshold"
    )


def _long_spoke() -> Step:
    spoke = ALL_SPOKES.spokes[0]
    values = {"cost": spoke.cost(_X), "hub": _X[HUB], "share": _share(spoke)}
    values |= {
        "end": _X[spoke.walk[-1]],
        "length": sum((1 - _X[u] - _X[v] for u, v in pairwise(spoke.walk)), Fraction(0)),
    }
    terms = join("$ + $", (text("$(1 − 2 · {x})$", x=_X[v]) for v in spoke.inner))
    cards = (
        formulas(
            "Each inner vertex adds $1 − 2x̄$ to the cost $s$",
            text("${terms} = {cost}$", terms=terms, **values),
        ),
        formulas(
            "The spoke’s share: $2s − 2x̄_h$", text("$2 · {cost} − 2 · {hub} = {share}$", **values)
        ),
        formulas(
            "From its length in chapter 4, if it ends at $v$",
            "$s$ = length $− 1 + x̄_h + x̄_v$",
            text("${length} − 1 + {hub} + {end} = {cost}$", **values),
        ),
    )
    sentence = text(
        "A long spoke such as {spoke} also pays twice its **cost** $s$. Its length counts the "
        "inner vertices just as $s$ does, and differs only by what its two ends fix. So the "
        "shortest odd walk to **a** is the cheapest.",
        spoke=named(spoke.walk),
    )
    marks = [*_ALL.wheel(ALL_SPOKES), *_ALL_VALUES, *_ALL.over_spokes({spoke: _share(spoke)})]
    picture = _ALL.picture(text("Two more spokes, one of them long"), marks, x=_X)
    return Step(
        sentence,
        scene(picture, *cards, legend=wheel_legend(ALL_SPOKES)),
        "Lemma 5",
        name="long-spoke",
    )


def _is_wheel(wheel: Wheel) -> bool:
    return len(wheel.spokes) in (3, 5) and not even_faces(wheel)


_LIGHTEST = min(
    filter(
        _is_wheel,
        (replace(ALL_SPOKES, spokes=s) for n in (3, 5) for s in combinations(ALL_SPOKES.spokes, n)),
    ),
    key=lambda wheel: wheel.weight(_X),
)


def _marking(ends: str) -> Situation:
    wheel = replace(
        ALL_SPOKES, spokes=tuple(s for s in ALL_SPOKES.spokes if str(s.walk[-1]) in ends)
    )
    count, weight = len(wheel.spokes), wheel.weight(_X)
    is_wheel = _is_wheel(wheel)
    even = [wheel.faces()[j] for j in even_faces(wheel)] if count >= 3 and count % 2 else []
    marks: list[Mark] = [
        *_ALL.wheel(wheel),
        *_ALL_VALUES,
        *_ALL.along(_RIM_SHARES, "blue"),
        *_ALL.over_spokes({s: _share(s) for s in wheel.spokes if s.inner}),
        *(_ALL.face(face, "violated") for face in even),
        *(_ALL.node(v, "spoke-end" if v in ends else "rim", toggled(ends, v)) for v in RIM),
    ]
    values = {"weight": weight, "limit": _THRESHOLD}
    shares = Counter(map(_share, wheel.spokes))
    terms = [
        text("${n} · {share}$", n=n, share=operand(share)) for share, n in sorted(shares.items())
    ]
    written = join("$ + $", [number(_RIM_TOTAL), *terms])
    by_weight = [
        text("weight: ${sum} = {weight}$" if terms else "weight: {sum}", sum=written, weight=weight)
    ]
    by_row: list[Text] = [text("This is not a wheel,"), text("so it has no inequality.")]
    if is_wheel:
        row = wheel.inequality("A")
        values |= {"left": row.value(_X), "rhs": Fraction(row.rhs), "by": row.violation(_X)}
        by_row = [inequality_text(row), text("violation: ${left} − {rhs} = {by}$", **values)]
        by_weight.append(text("violation: $({limit} − {weight})/4 = {by}$", **values))
    else:
        by_weight.append(text("threshold: ${limit}$", **values))
    shown = scene(
        _ALL.picture(text("Choose the spoke ends of the lightest wheel"), marks, x=_X),
        formulas("By the shares of the rim and the spokes", *by_weight),
        formulas("By the inequality", *by_row),
        legend=wheel_legend(ALL_SPOKES),
    )
    if not is_wheel:
        words = (
            "The shaded faces are even, so this is no wheel, whatever it weighs. Add spoke ends, "
            "or choose others."
            if even
            else "So far {spokes}. A wheel needs an odd number of them, at least 3."
        )
        return Situation(text(words, spokes=counted(count, "spoke")), shown)
    if wheel == _LIGHTEST:
        words = (
            "Both sums give the violation {by}. The lightest of these wheels is the most violated."
        )
        return Situation(text(words, **values), shown, "right")
    verdict = "is below" if weight < _THRESHOLD else "is not below"
    words = (
        "A wheel. Its weight {weight} {verdict} the threshold {limit}, and both sums give the "
        "violation {by}. There is a lighter one."
    )
    return Situation(text(words, verdict=verdict, **values), shown)


def _derivation() -> Step:
    parts = (
        ("weight", "$−2Nx̄_h$", "$−4X$", "$2T$"),
        ("4 × violation in A", "$(2N − 2)x̄_h$", "$4X$", "$2 − 2T$"),
        ("4 × violation in B", "$(2N + 2)x̄_h$", "$4X$", "$−2T$"),
    )
    cards = (
        note(
            "The recipe of chapter 3, without rounding",
            "**A:** $T$ is odd. The hub counts $(N − 1)/2$; the right side is $(T − 1)/2$.",
            "**B:** $T$ is even. The hub counts $(N + 1)/2$; the right side is $T/2$.",
            "A repeated vertex counts once for each visit.",
        ),
        table(
            text("Add the first row to either other"),
            ("", "hub", "others", "constant"),
            [tuple(map(text, row)) for row in parts],
        ),
    )
    sentence = text(
        "Take any wheel, with $N$ spokes and $T$ vertices besides the hub, whose x̄ adds up to "
        "$X$. Each of them adds $2 − 4x̄$ to the weight. In the sum, $N$, $T$ and $X$ all cancel: "
        "$2 − 2x̄_h$ is left in family A, and $2x̄_h$ in B."
    )
    title = text("Here $N = {n}$ and $T = {t}$", n=len(ALL_SPOKES.spokes), t=len(_ALL.graph) - 1)
    picture = _ALL.picture(title, [*_ALL.wheel(ALL_SPOKES), *_ALL_VALUES], x=_X)
    shown = scene(picture, *cards, legend=wheel_legend(ALL_SPOKES))
    return Step(sentence, shown, "Equation (1), equation (2)", name="derivation")


def _letters() -> Step:
    x, wheel = FAMILY_B_POINT, FAMILY_B
    diagram, spoke = Diagram.of(wheel), wheel.spokes[0]
    rim = {(u, v): _rim_share(u, v, x) for u, v in wheel.rim_edges()}
    shares = [
        (text("rim edge $uv$"), text("$2c = 2(1 − x̄_u − x̄_v)$"), number(rim["a", "b"])),
        (text("spoke"), text("$2s − 2x̄_h$"), number(_share(spoke, x))),
    ]
    limits = [
        (text("A, odd spokes"), text("$2 − 2x̄_h$"), Text()),
        (text("B, even spokes"), text("$2x̄_h$"), number(threshold("B", x[HUB]))),
    ]
    cards = (
        table(text("The weight adds up"), ("for each", "its share", "here"), shares),
        table(text("Only the threshold differs"), ("family", "threshold", "here"), limits, 1),
        formulas(
            "violation = (threshold − weight)/4",
            "weight: ${n} · {rim} + {n} · {spoke} = {weight}$",
            "violation: $({limit} − {weight})/4 = {by}$",
            n=len(wheel.spokes),
            rim=rim["a", "b"],
            spoke=operand(_share(spoke, x)),
            weight=wheel.weight(x),
            limit=threshold("B", x[HUB]),
            by=wheel.inequality("B").violation(x),
        ),
    )
    sentence = text(
        "Family B has the same shares, and its own threshold. So for each hub and "
        "family, separation is one task: **find the lightest wheel**, and compare it with the "
        "threshold."
    )
    marks = [*diagram.wheel(wheel), *diagram.along(rim, "blue")]
    title = text("A wheel of family B, with x̄ = {x} everywhere", x=x[HUB])
    shown = scene(
        diagram.picture(title, marks, "family-B", FAMILY_B_POINT),
        *cards,
        legend=wheel_legend(wheel),
    )
    return Step(sentence, shown, "Equation (1), equation (2)", name="family-b")


def chapter() -> Stage:
    """From inequality to weight."""
    mark = activity(
        "lightest-wheel",
        text(
            "A long spoke also pays $2s$. Its **cost** $s$ sums $1 − 2x̄$ over its inner vertices."
        ),
        "click rim vertices to make them spoke ends. Which wheel is the lightest?",
        _marking,
        "-",
        "".join(map(str, _LIGHTEST.spoke_ends)),
        no_move="Only a vertex of the rim can be a spoke end. Click one of those.",
    )
    question = why(
        "Why turn the inequality into a weight?",
        _small("The wheel with its shares"),
        [
            (
                "The weight gives a stronger cut than the inequality does.",
                "It is the same inequality, rearranged: both sums always give the same violation.",
            ),
            (
                "No share is negative, so Dijkstra can be used.",
                "The spokes’ shares in this picture are negative. Chapter 7 will have to deal "
                "with that.",
            ),
            (
                "A walk round the rim can add it up, piece by piece.",
                "Neither a share nor the threshold depends on the rest of the wheel. So for each "
                "hub and family, a shortest path search can find the lightest wheel.",
            ),
        ],
        2,
        Link("Try an easy exercise", "?exercise=1&difficulty=easy"),
        _SHORT_LEGEND,
    )
    steps = (
        _shares(),
        _threshold(),
        detail(_long_spoke()),
        mark,
        detail(_derivation()),
        detail(_letters()),
        question,
    )
    return Stage(text("The weight"), steps, name="weight")
