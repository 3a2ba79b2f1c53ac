"""Chapter 7: arcs may be negative, faces never, and so potentials let Dijkstra run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.products import node_id, node_text
from wheelsep.drawing.scene import (
    Edge,
    Key,
    Link,
    Mark,
    Node,
    Picture,
    Situation,
    Slider,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, join, operand, text
from wheelsep.lessons.blocks import number, table
from wheelsep.lessons.learn.diagrams import HEIGHT, PAIRING_KEY, Diagram, caption
from wheelsep.lessons.learn.examples import (
    HUB,
    SMALL_DIWALK,
    SMALL_WHEEL,
    TRAP_GRAPH,
    TRAP_POINT,
    TRAP_WHEELS,
    WEIGHED_POINT,
)
from wheelsep.lessons.learn.steps import activity, controlled, formulas, named, note, scene, why
from wheelsep.model.inequality import odd_cycle_inequality
from wheelsep.separation.reference.dijkstra import DistanceLabel, dijkstra
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.potentials import find_potentials
from wheelsep.separation.reference.product import ProductNode, build_product

ProductArc = tuple[ProductNode, ProductNode]

_X = WEIGHED_POINT
_WHEEL = Diagram.of(SMALL_WHEEL)
_PRODUCT = build_product(_WHEEL.graph, _X, "A", HUB)
_RAW = {arc: _PRODUCT.weight(*arc) for arc in pairwise(SMALL_DIWALK)}
_NEGATIVE = min(_RAW, key=_RAW.__getitem__)
_LONG_FACE = max(SMALL_WHEEL.faces(), key=len)
_NEGATIVE_KEY = Key("edge", "negative", text("negative arc"))
_LEGEND = (*WHEEL_LEGEND[:3], Key("edge", "rim", text("arc")), _NEGATIVE_KEY)

_TRAP = build_product(TRAP_GRAPH, TRAP_POINT, "A", HUB)
_PATHS = [trace_phi(wheel).diwalk for wheel in TRAP_WHEELS]
_TRAP_ARCS = {arc: _TRAP.weight(*arc) for path in _PATHS for arc in pairwise(path)}
_SOURCE, _GOAL = _PATHS[0][0], _PATHS[0][-1]
_LATE, _JOIN = min(_TRAP_ARCS, key=_TRAP_ARCS.__getitem__)
_TRAP_WIDTH = 600
_TRAP_PLACES = {
    **{node: (60 + 150 * i, 70) for i, node in enumerate(_PATHS[1][:4])},
    _PATHS[0][1]: (235, 210),
    **{node: (510 - 150 * i, 350 if i else 210) for i, node in enumerate(_PATHS[1][4:])},
}
_RUN = dijkstra(
    {_SOURCE: DistanceLabel(Fraction(0))},
    lambda node: ((head, w) for (tail, head), w in _TRAP_ARCS.items() if tail == node),
    _GOAL,
)
_SHIFTS = [Fraction(i, 5) for i in range(-5, 2)]


def _on_wheel(title: Text, weights: Mapping[ProductArc, Fraction], *marks: Mark) -> Picture:
    on_edges = {(u, v): weight for ((u, _), (v, _)), weight in weights.items()}
    arcs = [
        _WHEEL.edge(*e, "negative" if w < 0 else "rim", arrow=True) for e, w in on_edges.items()
    ]
    labels = [
        label
        for e, w in on_edges.items()
        for label in _WHEEL.along({e: w}, "red" if w < 0 else "blue")
    ]
    return _WHEEL.picture(title, [*_WHEEL.wheel(SMALL_WHEEL), *arcs, *labels, *marks], x=_X)


def _values() -> list[Mark]:
    return [*_WHEEL.beside({v: _X[v] for v in _WHEEL.graph})]


def _sum(terms: Iterable[Fraction]) -> Text:
    first, *rest = terms
    return join("$ + $", [number(first), *(text("${t}$", t=operand(t)) for t in rest)])


def _arc_weights() -> Step:
    (u, _), (v, _) = _NEGATIVE
    rule = note(
        "An arc’s weight",
        "the rim edge’s share $2c$",
        "$+ s − 2x̄_h$ if it leaves a spoke end",
        "$+ s$ if it enters one",
        "Here $s = 0$: the spokes are single edges.",
    )
    example = formulas(
        "The arc from {u} to {v}",
        "$2 · (1 − {xu} − {xv}) − 2 · {hub} = {weight}$",
        u=named([u]),
        v=named([v]),
        xu=_X[u],
        xv=_X[v],
        hub=_X[HUB],
        weight=_RAW[_NEGATIVE],
    )
    sentence = text(
        "**Can we now just run Dijkstra?** A path pays only for arcs, so the arcs at a spoke end "
        "take over the spoke’s share. The total is still the wheel’s weight, {total}. But one arc "
        "is now negative: {weight}.",
        total=sum(_RAW.values(), Fraction(0)),
        weight=_RAW[_NEGATIVE],
    )
    title = text("The rim as a path in $D_h$, of weight {w}", w=SMALL_WHEEL.weight(_X))
    shown = scene(_on_wheel(title, _RAW, *_values()), rule, example, legend=_LEGEND)
    return Step(sentence, shown, "Lemma 9", name="arc-weights")


def _trap(
    title: str,
    weights: Mapping[ProductArc, Fraction],
    marks: Iterable[Mark],
    bold: Sequence[ProductArc] = (),
) -> Picture:
    arcs: list[Mark] = []
    for arc, weight in weights.items():
        (ax, ay), (bx, by) = (_TRAP_PLACES[node] for node in arc)
        role = "negative" if weight < 0 else "rim" if arc in bold else "edge"
        tail, head = map(node_id, arc)
        dx, dy = (
            (0, -20) if ay == by else (-40, 0) if ax == bx else (-22, 20) if ax < bx else (22, 20)
        )
        place = ((ax + bx) / 2 + dx, (ay + by) / 2 + dy)
        arcs.append(Edge(f"{tail}>{head}", tail, head, role, True))
        arcs.append(caption(f"{tail}>{head}", place, weight, "red" if weight < 0 else "blue"))
    return Picture(
        "trap", text(title), _TRAP_WIDTH, HEIGHT, (*arcs, *map(_trap_node, _TRAP_PLACES), *marks)
    )


def _trap_node(node: ProductNode, role: str = "") -> Node:
    return Node(
        node_id(node), *_TRAP_PLACES[node], f"{node[0]},{node[1]}", role or f"layer{node[1]}", 25
    )


def _at(node: ProductNode, value: object) -> Mark:
    x, y = _TRAP_PLACES[node]
    return caption(
        node_id(node), (x + 58, y) if node == _JOIN else (x, y + (-48 if y < 300 else 48)), value
    )


def _watching(name: str) -> Situation:
    rounds = _RUN.rounds[: int(name)]
    settled = [done.node for done in rounds]
    labels = {_SOURCE: _RUN.seeds[_SOURCE]} | {
        v: a for done in rounds for v, a in done.improved.items()
    }
    tree = [(label.previous, v) for v, label in labels.items() if label.previous]
    marks = [
        *(
            _trap_node(v, "queued" if v in labels else "idle")
            for v in _TRAP_PLACES
            if v not in settled
        ),
        *(_at(v, label.distance) for v, label in labels.items()),
        *(_trap_node(v, "chosen") for v in settled[-1:]),
    ]
    stops = tuple(map(str, range(len(_RUN.rounds) + 1)))
    best, found = min(map(_TRAP.diwalk_weight, _PATHS)), _RUN.settled[_GOAL].distance
    rows = [
        (
            text("the threshold, with the hub at {x}: $2 − 2 · {x}$", x=TRAP_POINT[HUB]),
            number(_TRAP.threshold),
        ),
        (text("the lightest path, along the top"), number(best)),
        (text("Dijkstra’s answer"), number(found) if _GOAL in settled else text("…")),
    ]
    shown = controlled(
        Slider(text("Run Dijkstra"), stops, len(rounds), text("{n} settled", n=len(rounds))),
        _trap(
            "Part of $D_h$ for a larger graph, with Dijkstra’s distances", _TRAP_ARCS, marks, tree
        ),
        table(
            text("From {a} to {b}", a=node_text(_SOURCE), b=node_text(_GOAL)), ("", "weight"), rows
        ),
        legend=[
            Key("node", "chosen", text("just settled")),
            Key("node", "queued", text("waiting")),
            Key("edge", "rim", text("best way known")),
            _NEGATIVE_KEY,
        ],
    )
    if not rounds:
        return Situation(Text(), shown)
    node, distance = rounds[-1].node, rounds[-1].label.distance
    values = {"node": node_text(node), "distance": distance, "join": node_text(_JOIN)}
    if node == _GOAL:
        words = (
            "Dijkstra is caught out. It answers {distance}, which is not below the threshold "
            "{limit}. But the path along the top weighs {best}. A violated wheel has been missed."
        )
        return Situation(text(words, limit=_TRAP.threshold, best=best, **values), shown, "right")
    if node == _LATE:
        words = (
            "Only now is {node} settled, at {distance}. Its negative arc would bring {join} down "
            "to {better}, but that node was settled at {final} and is never looked at again. "
            "Slide on."
        )
        better, final = distance + _TRAP_ARCS[_LATE, _JOIN], _RUN.settled[_JOIN].distance
        return Situation(text(words, better=better, final=final, **values), shown)
    words = (
        "No waiting node is nearer than {node}, at {distance}. Dijkstra settles it for good. "
        "Slide on."
    )
    return Situation(text(words, **values), shown)


def _shifting(name: str) -> Situation:
    shift = Fraction(name)
    p = dict.fromkeys(_TRAP_PLACES, Fraction(0)) | {_JOIN: shift}
    reduced = {(a, b): w + p[a] - p[b] for (a, b), w in _TRAP_ARCS.items()}
    top, middle = ([reduced[arc] for arc in pairwise(path)] for path in reversed(_PATHS))
    rows = [
        (text("along the top"), number(sum(top, Fraction(0)))),
        (text("through {node}", node=node_text(_PATHS[0][1])), number(sum(middle, Fraction(0)))),
    ]
    values = {"node": node_text(_JOIN), "shift": shift, "least": min(reduced.values())}
    shown = controlled(
        Slider(
            text("The number $p$ at {node}", **values),
            tuple(map(str, _SHIFTS)),
            _SHIFTS.index(shift),
            number(shift),
        ),
        _trap("Shift until no arc is negative", reduced, [_trap_node(_JOIN, "chosen")]),
        note(
            "Two words",
            "An arc’s **reduced weight** is its weight + $p$(tail) − $p$(head).",
            "An arc runs from its tail to its head.",
            "If no reduced weight is negative, the numbers $p$ are a **potential**.",
        ),
        table(text("The two paths"), ("", "total"), rows),
        legend=[Key("node", "chosen", text("shifted node")), _NEGATIVE_KEY],
    )
    if min(reduced.values()) >= 0:
        words = (
            "At $p = {shift}$ no arc is negative, and both totals are as before: what a path "
            "gains on entering the node, it loses on leaving."
        )
        return Situation(text(words, **values), shown, "right")
    if reduced[_LATE, _JOIN] < 0:
        words = (
            "The totals have not changed. But an arc into {node} is still negative, at {least}. "
            "Go lower."
        )
        return Situation(text(words, **values), shown)
    words = (
        "Too far: now the arc out of {node} is negative, at {least}. The totals still have not "
        "changed."
    )
    return Situation(text(words, **values), shown, "wrong")


def _faces() -> Step:
    row = odd_cycle_inequality(_LONG_FACE)
    segment = _LONG_FACE[1:]
    arcs = [w for ((u, _), _), w in _RAW.items() if u in segment[:-1]]
    inner = _PRODUCT.c[segment[1]][segment[2]]
    values = {
        "total": sum(arcs, Fraction(0)),
        "left": row.value(_X),
        "rhs": row.rhs,
        "slack": -row.violation(_X),
        "inner": inner,
        "pair": named(segment[1:3], " and "),
        "edge": named(segment[1:3]),
    }
    cards = (
        note(
            "Why every face is such a sum",
            "The arcs take each vertex of the face off twice: that is 2 × the cycle’s slack.",
            "Rim vertices without a spoke ({pair}) come off twice more. They always pair up along "
            "edges: 2 × each edge’s slack.",
            lit=(),
            **values,
        ),
        formulas(
            "Slack of the cycle: ${rhs} − {left} = {slack}$. Of {edge}: ${inner}$",
            text("arcs: ${terms} = {total}$", terms=_sum(arcs), **values),
            text("slacks: $2 · {slack} + 2 · {inner} = {total}$", **values),
            lit=(),
            **values,
        ),
    )
    sentence = text(
        "An arc may be negative, **a whole face never**. Its weight is made of the room, or "
        "**slack**, that x̄ leaves in an odd cycle and in edges. And we look for wheels only once "
        "x̄ obeys all of those."
    )
    marks = (
        _WHEEL.face(_LONG_FACE),
        _WHEEL.edge(segment[1], segment[2], "active", True),
        *_values(),
    )
    picture = _on_wheel(text("From one spoke end to the next"), _RAW, *marks)
    legend = (*_LEGEND, Key("region", "face", text("the face")), PAIRING_KEY)
    return Step(sentence, scene(picture, *cards, legend=legend), "Lemma 8(c)", name="faces")


def _potentials() -> Step:
    potentials = find_potentials(_PRODUCT)
    reduced = {arc: potentials.reduced(*arc, w) for arc, w in _RAW.items()}
    labels = _WHEEL.beside({node[0]: potentials.p[node] for node in SMALL_DIWALK})
    total = "${terms} = {total}$"
    cards = (
        note(
            "Finding $p$ needs no potential",
            "No face is negative, so $p = 0$ at spoke ends, and arcs into them can be ignored.",
            "Arcs out of them are used once, to set the starting distances.",
            "All other arcs weigh $2c ≥ 0$, so an ordinary Dijkstra does the rest.",
        ),
        formulas(
            "Before and after",
            *(
                text(total, terms=_sum(w.values()), total=sum(w.values(), Fraction(0)))
                for w in (_RAW, reduced)
            ),
        ),
    )
    sentence = text(
        "So let $p$ be a node’s least distance from any spoke end. Distances obey $p$(head) ≤ "
        "$p$(tail) + weight, so no reduced weight is negative. Paths between spoke ends keep their "
        "weight, and now Dijkstra is right."
    )
    picture = _on_wheel(text("$p$ at the nodes, reduced weights in blue"), reduced, *labels)
    return Step(
        sentence, scene(picture, *cards, legend=_LEGEND[:-1]), "Lemma 14", name="potentials"
    )


def chapter() -> Stage:
    """Negative arcs."""
    watch = activity(
        "dijkstra-fails",
        text(
            "Dijkstra settles the nearest waiting node and never returns to it. These two paths "
            "are the rims of two wheels."
        ),
        "move the slider to its end, and watch what the negative arc does.",
        _watching,
        "0",
        str(len(_RUN.rounds)),
        no_move="Dijkstra chooses the nodes. Move the slider to let it go on.",
    )
    shift = activity(
        "shift",
        text(
            "The repair: give a node a number $p$. Take it off the arcs that come in, and add it "
            "to those that go out."
        ),
        "slide $p$ until no arc is negative, and watch the totals.",
        _shifting,
        "0",
        str(_TRAP_ARCS[_LATE, _JOIN]),
        no_move="Only the marked node is shifted here. Move the slider to change its $p$.",
    )
    question = why(
        "Why may Dijkstra be used in $D_h$?",
        _on_wheel(text("The rim as a path in $D_h$"), _RAW, _WHEEL.face(_LONG_FACE)),
        [
            (
                "No face is negative, so a potential lifts all arcs to 0 or more.",
                "A potential changes all paths between the same two nodes alike, so the lightest "
                "stays the lightest. It exists because x̄ obeys the odd cycles, which is why "
                "those are checked first.",
            ),
            (
                "Dijkstra copes with negative arcs, as long as no cycle is negative.",
                "It does not: in this chapter it missed a violated wheel where there was no cycle "
                "at all. The weights have to change first.",
            ),
            (
                "We add the same constant to every arc, until none is negative.",
                "A path with more arcs would then gain more, and another path could become the "
                "lightest. The shift must leave the order of the paths alone.",
            ),
        ],
        0,
        Link("Potentials at work", "?sample=start-here&at=potentials"),
        _LEGEND,
    )
    return Stage(
        text("Negative arcs"),
        (_arc_weights(), watch, shift, _faces(), _potentials(), question),
        name="negative-arcs",
    )
