"""Chapter 2: cuts push the LP's bound down, and separation finds them."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from wheelsep.drawing.scene import (
    Button,
    Buttons,
    Edge,
    Key,
    Label,
    Link,
    Mark,
    Node,
    Pad,
    Picture,
    Place,
    Region,
    Situation,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, inequality_text, join, literal, text
from wheelsep.lessons.blocks import table
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.learn import plane
from wheelsep.lessons.learn.diagrams import HEIGHT, WIDTH, Diagram, ring, wheel_legend
from wheelsep.lessons.learn.examples import FIVE_WHEEL, FIVE_WHEEL_GRAPH, RIM
from wheelsep.lessons.learn.plane import EDGES, ODD_CYCLES, ROWS, Spot
from wheelsep.lessons.learn.stable_sets import largest_stable_set
from wheelsep.lessons.learn.steps import (
    activity,
    controlled,
    detail,
    formulas,
    named,
    note,
    scene,
    side_by_side,
    toggled,
    why,
)

_G = Diagram.of(FIVE_WHEEL)
_ALPHA = len(largest_stable_set(FIVE_WHEEL_GRAPH))
_BROKEN_KEY = Key("edge", "violated", text("inequality that x̄ breaks"))
_PLANE_WIDTH, _GRID, _TOP = 580, 10, Fraction(6, 10)
_CUTS = {"t": "triangle", "r": "rim", "w": "wheel"}
_CUT_NAMES = {"triangle": "the triangles", "rim": "the 5-cycle", "wheel": "the wheel"}


def _lit(kind: str) -> list[Mark]:
    """The subgraph behind an inequality."""
    members = ROWS[kind].coefficients
    return [_G.edge(u, v, "violated") for u, v in _G.graph.subgraph(members).edges()]


def _first_cut() -> Step:
    x, triangle = plane.point_at(plane.optimum()), ROWS["triangle"]
    marks = [_G.face(list(triangle.coefficients), "violated"), *_lit("triangle"), *_G.beside(x)]
    sentence = text(
        "**How can we rule out the halves, yet keep every stable set?** A stable set holds at "
        "most {most} vertex of the triangle {face}, but x̄ puts {value} there. So add that "
        "inequality to the LP: it is a **cut**.",
        most=triangle.rhs,
        face=named(triangle.coefficients),
        value=triangle.value(x),
    )
    cut = formulas(
        "A cut",
        text("Every stable set: {row}", row=inequality_text(triangle)),
        text(
            "But x̄: ${terms} = {value} > {most}$",
            terms=join("$ + $", (text("${v}$", v=x[v]) for v in triangle.coefficients)),
            value=triangle.value(x),
            most=triangle.rhs,
        ),
    )
    cycles = note(
        "Every odd cycle has such an inequality",
        "A stable set takes at most every second vertex of a cycle: 1 of 3, 2 of 5, 3 of 7.",
    )
    picture = _G.picture(text("The LP’s optimum x̄"), marks, x=x)
    return Step(sentence, scene(picture, cut, cycles, legend=[_BROKEN_KEY]), name="odd-cycle")


def _wheel_cut() -> Step:
    spot, row = plane.optimum(ODD_CYCLES), ROWS["wheel"]
    x = plane.point_at(spot)
    values = {"hub": spot[0], "rim": spot[1], "left": row.value(x), "rhs": row.rhs}
    sentence = text(
        "With all odd cycles added, the LP still cheats, now with fifths. The next cut takes the "
        "whole **wheel**: a stable set holds either the hub **h** alone or at most {rhs} vertices "
        "of the rim.",
        **values,
    )
    cut = formulas(
        "The wheel inequality",
        inequality_text(row),
        text("But x̄: $2 · {hub} + 5 · {rim} = {left} > {rhs}$", **values),
    )
    words = note(
        "Two words",
        "The inequality is **valid**: every stable set obeys it.",
        "It is **violated** by x̄. The **violation** is ${left} − {rhs} = {by}$.",
        left=row.value(x),
        rhs=row.rhs,
        by=row.violation(x),
    )
    title = text("The new optimum x̄: total {total}", total=plane.total(spot))
    picture = _G.picture(title, [*_G.wheel(FIVE_WHEEL), *_G.beside(x)], x=x)
    legend = wheel_legend(FIVE_WHEEL)
    return Step(sentence, scene(picture, cut, words, legend=legend), "Section 2", name="wheel")


def _place(spot: Spot) -> Place:
    return 66 + 490 * float(spot[0]), 360 - 520 * float(spot[1])


def _line(name: str, spots: Sequence[Spot], role: str) -> list[Mark]:
    ends = [Node(f"{name}:{i}", *_place(spot), radius=0) for i, spot in enumerate(spots)]
    return [*ends, *(Edge(f"{a.id}-", a.id, b.id, role) for a, b in pairwise(ends))]


def _axes() -> tuple[Mark, ...]:
    zero, fifths = Fraction(0), [Fraction(i, 5) for i in range(6)]
    left, bottom = _place((zero, zero))
    return (
        *_line("axes", [(zero, _TOP), (zero, zero), (Fraction(1), zero)], "edge"),
        *(
            Label(f"hub:{t}", _place((t, t))[0], bottom + 24, literal(t), 18, "muted")
            for t in fifths
        ),
        *(
            Label(f"rim:{t}", left - 16, _place((t, t))[1], literal(t), 18, "muted", "end")
            for t in fifths[1:]
            if t <= _TOP
        ),
        Label("hub", _PLANE_WIDTH / 2 + 20, bottom + 50, text("value of the hub"), 19, "muted"),
        Label("rim", left + 14, 28, text("value of each rim vertex"), 19, "muted", "start"),
    )


def _between(outer: Collection[str], inner: Collection[str] | None, role: str) -> Region:
    """What the LP with the `outer` cuts allows and that with the `inner` ones does not."""
    back = [(Fraction(0), Fraction(0))] if inner is None else plane.corners(inner)[::-1]
    return Region(role, tuple(map(_place, [*plane.corners(outer), *back])), role)


_AXES = _axes()
_BANDS = (
    _between((), ODD_CYCLES, "done"),
    _between(ODD_CYCLES, ["wheel"], "face"),
    _between(["wheel"], None, "stab"),
    *_line("edges", plane.corners(), "edge"),
    *_line("cycles", plane.corners(ODD_CYCLES), "edge"),
    *_line("wheel", plane.corners(["wheel"]), "edge"),
    *_AXES,
)
_BANDS_LEGEND = (
    Key("region", "done", text("cut off by an odd cycle")),
    Key("region", "face", text("only by the wheel")),
    Key("region", "stab", text("averages of stable sets")),
)
_BAND_OF: dict[str | None, str] = {"triangle": "done", "rim": "done", "wheel": "face", None: "stab"}
_LOOP = note(
    "There are too many cuts to list, so a solver repeats",
    "1. Solve the LP, which gives x̄.",
    "2. **Separate:** find an inequality that x̄ violates.",
    "3. Add it.",
    lit=[1],
)


def _name(spot: Spot) -> str:
    return f"{spot[0]} {spot[1]}"


_PAD = Pad(
    "point",
    tuple(
        (*_place(spot), _name(spot))
        for hub in range(_GRID + 1)
        for rim in range(int(_TOP * _GRID) + 1)
        for spot in [(Fraction(hub, _GRID), Fraction(rim, _GRID))]
    ),
)


def _point(spot: Spot) -> Node:
    return Node("point", *_place(spot), role="chosen", radius=11, tip=text("the point x̄"))


def _sum_at(kind: str, spot: Spot) -> Text:
    at_hub, at_rim, rhs = plane.line_of(kind)
    terms = (
        text("${times}{value}$", times="" if times == 1 else f"{times} · ", value=value)
        for times, value in zip((at_hub, at_rim), spot, strict=True)
        if times
    )
    left = ROWS[kind].value(plane.point_at(spot))
    return text("${terms} = {left} > {rhs}$", terms=join("$ + $", terms), left=left, rhs=rhs)


def _dragging(name: str) -> Situation:
    hub, rim = map(Fraction, name.split())
    spot, x = (hub, rim), plane.point_at((hub, rim))
    kind = next((kind for kind, row in ROWS.items() if row.violation(x) > 0), None)
    title = text("Find a point that only the wheel cuts off")
    shown = side_by_side(
        Picture("plane", title, _PLANE_WIDTH, HEIGHT, (_point(spot),), _BANDS, _PAD),
        _G.picture(
            text("That point x̄ on the graph"), [*(_lit(kind) if kind else ()), *_G.beside(x)], x=x
        ),
        # Only the band that the point is in is named, or the legend would give the answer.
        legend=[*(key for key in _BANDS_LEGEND if key.role == _BAND_OF.get(kind)), _BROKEN_KEY],
    )
    if kind is None:
        sentence = "This point is an average of stable sets, so no valid inequality can cut it off."
        return Situation(text(sentence), shown)
    values = {"sum": _sum_at(kind, spot), "cycle": named(ROWS[kind].coefficients)}
    if kind in EDGES:
        sentence = "The edge {cycle} already rules this point out: {sum}. The LP never comes here."
        return Situation(text(sentence, **values), shown)
    if kind in ODD_CYCLES:
        sentence = "Every edge holds, but the odd cycle {cycle} cuts it off: {sum}."
        return Situation(text(sentence, **values), shown)
    sentence = (
        "Here every edge and every odd cycle holds, and only the wheel cuts the point off: {sum}."
    )
    return Situation(text(sentence, **values), shown, "right")


def _adding(members: str) -> Situation:
    cuts = [kind for letter, kind in _CUTS.items() if letter in members]
    best = plane.optimum(cuts)
    x, y = _place(best)
    level = [(hub, (plane.total(best) - hub) / len(RIM)) for hub in map(Fraction, (0, 1))]
    values = {"hub": best[0], "rim": best[1], "total": plane.total(best), "size": _ALPHA}
    marks = (
        _between(cuts, None, "cstab"),
        *([_between((), cuts, "done")] if cuts else []),
        *_line("allowed", plane.corners(cuts), "edge"),
        *_line("level", level, "same"),
        _point(best),
        Label("total", x + 16, y - 22, text("total {total}", **values), 22, anchor="start"),
    )
    buttons = tuple(
        Button(literal(_CUT_NAMES[kind]), toggled(members, letter), kind in cuts)
        for letter, kind in _CUTS.items()
    )
    title = text("Bring the LP’s optimum down to {size}", **values)
    shown = controlled(
        Buttons(text("Add the inequalities of"), buttons),
        Picture("plane", title, _PLANE_WIDTH, HEIGHT, marks, _AXES),
        formulas(
            "The LP’s optimum", text("hub + 5 · rim = ${hub} + 5 · {rim} = {total}$", **values)
        ),
        _LOOP,
        legend=[
            Key("region", "cstab", text("allowed by the LP")),
            Key("region", "done", text("cut off")),
            Key("edge", "same", text("points with the same total")),
        ],
    )
    if plane.total(best) == _ALPHA:
        sentence = (
            "With the wheel, the optimum is {total}. That proves our stable set a largest one."
        )
        return Situation(text(sentence, **values), shown, "right")
    sentence = (
        "With {cuts}, the optimum falls to {total}. Rounding down to {size} would do for a graph "
        "this small, but in a large one many such gaps add up. Add another cut."
    )
    added = " and ".join(_CUT_NAMES[kind] for kind in cuts)
    return Situation(text(sentence, cuts=added, **values), shown)


def odd_cycles_in_complete_graph(n: int) -> int:
    """How many odd cycles the complete graph on n vertices has."""
    return sum(math.perm(n, length) // (2 * length) for length in range(3, n + 1, 2))


def _separation() -> Step:
    n = 10
    nodes = [Node(f"k:{v}", *place, radius=12) for v, place in ring(range(n)).items()]
    edges = [Edge(f"{a.id}-{b.id}", a.id, b.id, "idle") for a, b in combinations(nodes, 2)]
    cycle = [nodes[i] for i in (0, 3, 4, 8, 6, 0)]
    lit = [Edge(f"cycle:{a.id}", a.id, b.id, "violated") for a, b in pairwise(cycle)]
    count = f"{odd_cycles_in_complete_graph(n):,}"
    title = text("One of {count} odd cycles on {n} vertices", count=count, n=n)
    picture = Picture("many", title, WIDTH, HEIGHT, (*edges, *lit, *nodes))
    rows = [
        (literal(size), literal(f"{odd_cycles_in_complete_graph(size):,}")) for size in (5, n, 20)
    ]
    sentence = text(
        "Why not add all cuts at the start? There can be exponentially many. {separate} This "
        "course shows how to do that for wheels.",
        separate=definition("separate"),
    )
    counts = table(text("If all pairs are joined"), ("vertices", "odd cycles"), rows)
    return Step(sentence, scene(picture, counts, _LOOP), name="separation")


def chapter() -> Stage:
    """Cuts."""
    drag = activity(
        "drag-point",
        text(
            "Give all five rim vertices the same value. Then x̄ is two numbers: a point in a plane."
        ),
        "drag the point, and find a place that only the wheel cuts off.",
        _dragging,
        _name(plane.optimum()),
        _name(plane.optimum(ODD_CYCLES)),
        no_move="The graph only shows the point’s values. Drag the point in the plane.",
    )
    add = activity(
        "add-cuts",
        text(
            "The LP picks the allowed point with the largest total, and each cut takes points away."
        ),
        f"add cuts one at a time, until the optimum is down to {_ALPHA}.",
        _adding,
        "-",
        "rtw",
        no_move="The optimum moves by itself. Add a cut with one of the buttons.",
    )
    spots = (plane.optimum(), plane.optimum(ODD_CYCLES), plane.optimum(["wheel"]))
    totals = [
        mark
        for spot in spots
        for x, y in [_place(spot)]
        for mark in (
            Node(_name(spot), x, y, role="chosen", radius=8),
            Label(f"total:{spot}", x + 12, y - 18, literal(plane.total(spot)), 22, anchor="start"),
        )
    ]
    title = text("The optimum with edges, with odd cycles, with the wheel")
    question = why(
        "Why does a solver add cuts?",
        Picture("plane", title, _PLANE_WIDTH, HEIGHT, tuple(totals), _BANDS),
        [
            (
                "To rule out the small stable sets, so that only large ones remain.",
                "A cut is valid: every stable set obeys it, small or large. It removes only "
                "fractional points.",
            ),
            (
                "To make the LP smaller and quicker to solve.",
                "Each cut is one more inequality, so the LP grows. Look at what happens to its "
                "optimum.",
            ),
            (
                "To lower the LP’s bound without losing a stable set.",
                "A cut removes x̄ and no stable set, so the optimum stays an upper bound and can "
                "only fall. A gap may remain, but a smaller gap means less searching.",
            ),
        ],
        2,
        Link("Cuts on a harder graph", "Cutting_planes?sample=chvatal"),
        _BANDS_LEGEND,
    )
    return Stage(
        text("Cuts"),
        (_first_cut(), _wheel_cut(), drag, add, detail(_separation()), question),
        name="cuts",
    )
