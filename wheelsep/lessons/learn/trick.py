"""Chapter 4: the product trick in small, where it finds odd cycles and spokes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.marks.graphs import vertex_id
from wheelsep.drawing.scene import (
    Key,
    Label,
    Link,
    Mark,
    Node,
    Picture,
    Region,
    Scene,
    Situation,
    Stage,
    Step,
)
from wheelsep.drawing.text import text
from wheelsep.lessons.learn.diagrams import CENTRE, HEIGHT, Diagram, ring
from wheelsep.lessons.learn.examples import CYCLES_GRAPH, CYCLES_POINT, RIM
from wheelsep.lessons.learn.steps import activity, detail, formulas, named, scene, side_by_side, why
from wheelsep.model.inequality import odd_cycle_inequality
from wheelsep.model.instance import Vertex
from wheelsep.model.wording import counted
from wheelsep.separation.reference.parity import EVEN, ODD, edge_lengths, parity_search, walk_from

_START, _SPOKE_END = "a", "d"
_C = edge_lengths(CYCLES_GRAPH, CYCLES_POINT)
_SEARCH = parity_search(_C, _START)
_SHORTEST = walk_from(_START, _SEARCH, (_START, ODD))
_G = Diagram(CYCLES_GRAPH, {**ring(RIM), "t": (CENTRE[0], 255)})
_LENGTHS = _G.along({(u, v): _C[u][v] for u, v in CYCLES_GRAPH.edges()}, "blue")
_SIDES = {EVEN: "even", ODD: "odd"}
_SIDES_WIDTH = 520
_TWO_SIDES = Diagram(
    nx.tensor_product(CYCLES_GRAPH, nx.path_graph(2)),
    {(v, side): (55 + 82 * i, 110 + 200 * side) for i, v in enumerate("dbatge") for side in _SIDES},
)
_WALK_LEGEND = (
    Key("node", "token", text("where the walk is")),
    Key("node", "target", text("goal")),
    Key("edge", "active", text("the walk")),
)


def _length(walk: Sequence[Vertex]) -> Fraction:
    return sum((_C[u][v] for u, v in pairwise(walk)), Fraction(0))


def _lifted(walk: Sequence[Vertex]) -> list[tuple[Vertex, int]]:
    return [(v, i % 2) for i, v in enumerate(walk)]


def _sides_backdrop() -> tuple[Mark, ...]:
    right = _SIDES_WIDTH - 8
    bands = [
        Region(f"side:{side}", ((8, top), (right, top), (right, top + 125), (8, top + 125)), role)
        for side, top, role in ((EVEN, 25, "done"), (ODD, 270, "face"))
    ]
    names = [
        Label(f"name:{side}", _SIDES_WIDTH / 2, y, text(f"after an **{word}** number of edges"), 21)
        for (side, word), y in zip(_SIDES.items(), (52, 368), strict=True)
    ]
    nodes = [
        Node(vertex_id(node), *place, str(node[0]), radius=21, tags=(vertex_id(node[0]),))
        for node, place in _TWO_SIDES.places.items()
        if isinstance(node, tuple)
    ]
    return (
        *bands,
        *names,
        *(_TWO_SIDES.edge(a, b, "idle") for a, b in _TWO_SIDES.graph.edges()),
        *nodes,
    )


_SIDES_BACKDROP = _sides_backdrop()


def _two_sides(marks: Sequence[Mark]) -> Picture:
    title = text("Two copies of $G$: every edge changes sides")
    return Picture("sides", title, _SIDES_WIDTH, HEIGHT, tuple(marks), _SIDES_BACKDROP)


def _lifted_marks(walk: Sequence[Vertex]) -> list[Mark]:
    path = _lifted(walk)
    return [
        *(_TWO_SIDES.edge(*e, "active", arrow=True) for e in pairwise(path)),
        _TWO_SIDES.token((_START, ODD), "target"),
        _TWO_SIDES.token(path[-1]),
    ]


def _lengths() -> Step:
    cycle = odd_cycle_inequality(RIM)
    x, closed = CYCLES_POINT, RIM + RIM[0]
    values = {"sum": cycle.value(x), "n": len(RIM), "rhs": cycle.rhs, "length": _length(closed)}
    picture = _G.picture(
        text("x̄ at the vertices, lengths in blue"),
        [*_G.walk(closed, "violated"), *_G.beside(x), *_LENGTHS],
        x=x,
    )
    edge = formulas(
        "An edge’s length $c$ is what its two ends leave of 1",
        text("{edge}: $1 − {u} − {v} = {c}$", edge=named("ab"), u=x["a"], v=x["b"], c=_C["a"]["b"]),
        "never negative, as x̄ obeys the edges",
    )
    around = formulas(
        "Round the thick cycle, each vertex is taken off twice",
        text("x̄ adds up to ${sum} > {rhs}$: violated", **values),
        text("its length is ${n} − 2 · {sum} = {length} < 1$", **values),
    )
    sentence = text(
        "**How do we find a violated odd cycle without trying them all?** Give each edge a "
        "length, so that the more x̄ a cycle holds, the shorter it is. An odd cycle is then "
        "violated exactly when it is shorter than 1."
    )
    legend = [Key("edge", "violated", text("violated odd cycle"))]
    return Step(sentence, scene(picture, edge, around, legend=legend), "Section 1", name="lengths")


def _has_arrived(walk: str) -> bool:
    return _lifted(walk)[-1] == (_START, ODD)


@cache
def _walk_scene(walk: str) -> Scene:
    here, arrived = walk[-1], _has_arrived(walk)
    clickable = (
        _G.node(v, "queued", walk + str(v))
        if v in CYCLES_GRAPH[here]
        else replace(_G.node(v, pick=walk + str(v)), offered=False)
        for v in CYCLES_GRAPH
        if not arrived
    )
    marks: list[Mark] = [*_G.walk(walk, "active"), *clickable, _G.token(here), *_LENGTHS]
    shown = side_by_side(
        _G.picture(
            text("Get back to the top by an odd walk shorter than 1"), marks, x=CYCLES_POINT
        ),
        _two_sides(_lifted_marks(walk)),
        legend=(*_WALK_LEGEND, Key("node", "queued", text("can be next"))),
    )
    if arrived:
        return replace(
            shown, no_move=text("This walk has ended. Press **Start again** for another.")
        )
    return shown


def _refusing(walk: str, clicked: str) -> Situation:
    here = walk[-1]
    why_not = "You are at {here} already." if clicked == here else "No edge joins {here} and {v}."
    sentence = text(
        why_not + " Your walk is still {walk}. Go on to a neighbour of {here}: {neighbours}.",
        here=named(here),
        v=named(clicked),
        walk=named(walk),
        neighbours=named(sorted(CYCLES_GRAPH[here]), " or "),
    )
    return Situation(sentence, _walk_scene(walk), "" if clicked == here else "wrong")


def _walking(walk: str) -> Situation:
    """A name is the walk so far, followed by the vertex that was clicked last."""
    if len(walk) > 1 and not CYCLES_GRAPH.has_edge(*walk[-2:]):
        return _refusing(walk[:-1], walk[-1])
    path = _lifted(walk)
    here, side = path[-1]
    # Going on from a node's first visit keeps the situations finite.
    kept = walk[: path.index(path[-1]) + 1]
    shown = _walk_scene(kept)
    values = {
        "walk": named(walk),
        "edges": counted(len(walk) - 1, "edge"),
        "length": _length(walk),
        "side": _SIDES[side],
        "here": named([here]),
    }
    if kept != walk:
        words = (
            "{walk} comes back to {here} on the same side, so that detour had an even number of "
            "edges. It gains nothing, and is dropped. Go on."
        )
        return Situation(text(words, **values), shown)
    if not _has_arrived(walk):
        words = "{walk} has {edges}, so it ends on the {side} side. Its length is {length}. Go on."
        return Situation(text(words, **values), shown)
    if _length(walk) >= 1:
        words = (
            "{walk} is closed and odd, but its length is {length}, which is not below 1. Start "
            "again, and look for a shorter one."
        )
        return Situation(text(words, **values), shown, "wrong")
    words = (
        "{walk} has {edges} and length ${length} < 1$: violated. In the copies it is just a path "
        "from the even **a** to the odd **a**, which Dijkstra can find."
    )
    return Situation(text(words, **values), shown, "right")


def _spokes() -> Step:
    odd, even = (walk_from(_START, _SEARCH, (_SPOKE_END, side)) for side in (ODD, EVEN))

    marks: list[Mark] = [
        *_G.walk(odd, "spoke"),
        *_G.walk(even, "same"),
        _G.node(_START, "hub"),
        *_LENGTHS,
    ]
    lifted = [*_TWO_SIDES.walk(_lifted(odd), "spoke"), *_TWO_SIDES.walk(_lifted(even), "same")]
    sentence = text(
        "So Dijkstra finds odd cycles, and spokes come the same way. With **a** as the hub, one "
        "run gives the shortest odd and the shortest even walk to every vertex. To {end} these "
        "are {odd} and {even}.",
        end=named(_SPOKE_END),
        odd=named(odd),
        even=named(even),
    )
    legend = [
        Key("node", "hub", text("hub")),
        Key("edge", "spoke", text("odd: a spoke for family A")),
        Key("edge", "same", text("even: a spoke for family B")),
    ]
    picture = _G.picture(
        text("The two shortest spokes to {end}", end=named(_SPOKE_END)), marks, x=CYCLES_POINT
    )
    return Step(
        sentence, side_by_side(picture, _two_sides(lifted), legend=legend), "Lemma 5", name="spokes"
    )


def chapter() -> Stage:
    """The trick, in small."""
    walk = activity(
        "two-copies",
        text(
            "Dijkstra cannot insist on an odd number of edges. So take an even and an odd copy of "
            "$G$. This is written $G·K_2$, where $K_2$ is the single edge even–odd."
        ),
        "click vertices in $G$ to reach the goal by a walk shorter than 1.",
        _walking,
        _START,
        "".join(map(str, _SHORTEST)),
        no_move="The two copies only follow your walk. Click the next vertex in $G$ itself.",
    )
    question = why(
        "Why search in two copies of $G$?",
        _two_sides(_lifted_marks(_SHORTEST)),
        [
            (
                "So that no vertex of $G$ is visited twice.",
                "A path can visit both copies of a vertex, as this one does with **a**. What does "
                "the side tell you?",
            ),
            (
                "The side says whether the walk so far is odd.",
                "Whatever Dijkstra must remember goes into the node. The same two copies give a "
                "hub’s shortest odd and even spokes. A rim will take six.",
            ),
            (
                "One copy is for the way out, and the other is for the way back.",
                "The path changes sides with every edge, not just once at a turning point. Count "
                "its edges as you follow it.",
            ),
        ],
        1,
        Link("A violated odd cycle", "?sample=outside-cstab&at=point.odd-cycles"),
        _WALK_LEGEND[::2],
    )
    return Stage(text("The trick"), (_lengths(), walk, detail(_spokes()), question), name="trick")
