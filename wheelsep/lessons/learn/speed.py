"""Chapter 8: the product stays as sparse as G, and the older method's graph does not."""

from __future__ import annotations

import math
from itertools import combinations, pairwise

import networkx as nx

from wheelsep.drawing.layout.placing import on_circle
from wheelsep.drawing.scene import (
    Column,
    Edge,
    Key,
    Label,
    Link,
    Mark,
    Node,
    Picture,
    Place,
    Scene,
    Situation,
    Slider,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import table
from wheelsep.lessons.learn.diagrams import HEIGHT, WIDTH
from wheelsep.lessons.learn.steps import activity, formulas, note, side_by_side, why
from wheelsep.lessons.race.auxiliary import complete_size, product_size
from wheelsep.lessons.walkthrough.algorithm import ALGORITHM
from wheelsep.separation.reference.gadget import ARCS, LAYERS

_G = nx.circulant_graph(60, (1, 2))
_N, _M = len(_G), _G.number_of_edges()
_NODES = tuple(
    Node(str(v), WIDTH / 2 + reach * x, HEIGHT / 2 - reach * y, radius=6)
    for v, (x, y) in enumerate(on_circle(_N))
    for reach in [168 if v % 2 else 196]
)
_ONE = Node("0", _NODES[0].x, _NODES[0].y, role="chosen", radius=9)
_ONE_LEGEND = (Key("node", "chosen", text("one vertex")), Key("edge", "edge", text("its edges")))
_SIZES = (50, 100, 200, 500, 1000, 2000, 5000)
_DENSITIES = ("4", "8", "16", "half", "all")
# The product wins by far if the complete graph has at least this many times its arcs.
_BY_FAR = 10
_WINS, _LOSES = "w", "l"
_CHART_WIDTH, _DECADES = 580, range(3, 10)
_CHART_LEGEND = (
    Key("edge", "negative", text("the complete graph")),
    Key("edge", "rim", text("the product $D_h$")),
)


def _sparse() -> Picture:
    edges = (
        Edge(f"{u}-{v}", str(u), str(v), "edge" if 0 in (u, v) else "idle") for u, v in _G.edges()
    )
    title = text(
        "$G$: {n} vertices with {d} neighbours each, {m} edges", n=_N, d=_G.degree(0), m=_M
    )
    return Picture("sparse", title, WIDTH, HEIGHT, (*edges, *_NODES, _ONE))


def _complete() -> Picture:
    edges = (
        Edge(f"{u}-{v}", str(u), str(v), "faint" if u else "edge") for u, v in combinations(_G, 2)
    )
    title = text(
        "The complete graph: {n} · {others} = {arcs} arcs",
        n=_N,
        others=_N - 1,
        arcs=f"{complete_size(_N)[1]:,}",
    )
    return Picture("complete", title, WIDTH, HEIGHT, (*edges, *_NODES, _ONE))


def _one_edge() -> Picture:
    marks: list[Mark] = []
    for left, way in ((40, "uv"), (290, "vu")):
        marks += [
            Node(f"{way}{v}{i}", x, 35 + 70 * i, f"{v},{i}", f"layer{i}", 23)
            for v, x in zip(way, (left, left + 150), strict=True)
            for i in LAYERS
        ]
        marks += [
            Edge(f"{way}{i}{j}", f"{way}{way[0]}{i}", f"{way}{way[1]}{j}", arrow=True)
            for i, j in ARCS
        ]
    title = text(
        "The product: {m} · {each} = {arcs} arcs. Those of one edge $uv$:",
        m=_M,
        each=product_size(1, 1)[1],
        arcs=f"{product_size(_N, _M)[1]:,}",
    )
    return Picture("one-edge", title, WIDTH, HEIGHT, tuple(marks))


def _methods() -> Step:
    sentence = text(
        "**Why not jump from one spoke end to the next?** Cheng and Cunningham’s older "
        "method joins every pair by its lightest face: a complete graph. The product walks edge by "
        "edge, and each edge gives only {each} arcs: 2 directions × the {f} arcs of $F$.",
        each=product_size(1, 1)[1],
        f=len(ARCS),
    )
    shown = side_by_side(_sparse(), _complete(), _one_edge(), legend=_ONE_LEGEND)
    return Step(sentence, shown, "Section 1, Theorem 12", name="methods")


def _degree(n: int, density: str) -> int:
    return n - 1 if density == "all" else n // 2 if density == "half" else int(density)


def _arcs(n: int, density: str) -> tuple[int, int]:
    """Of the complete graph and of the product."""
    return complete_size(n)[1], product_size(n, n * _degree(n, density) // 2)[1]


def _place(n: int, arcs: int) -> Place:
    along = math.log(n / _SIZES[0]) / math.log(_SIZES[-1] / _SIZES[0])
    return 100 + 440 * along, 360 - 55 * (math.log10(arcs) - _DECADES[0])


def _axes() -> tuple[Mark, ...]:
    marks: list[Mark] = [
        Label("n", 320, 410, text("vertices $n$"), 19, "muted"),
        *(Label(f"n:{n}", _place(n, 1)[0], 382, literal(n), 17, "muted") for n in _SIZES),
    ]
    for power in _DECADES:
        y = _place(1, 10**power)[1]
        marks += [
            Node(f"left:{power}", 84, y, radius=0),
            Node(f"right:{power}", 560, y, radius=0),
            Edge(f"rule:{power}", f"left:{power}", f"right:{power}", "idle"),
            Label(f"arcs:{power}", 74, y, text("$10^{power}$", power=power), 19, "muted", "end"),
        ]
    return tuple(marks)


_AXES = _axes()


def _chart(title: str, n: int, density: str) -> Picture:
    marks: list[Mark] = []
    for method, (line, dot) in enumerate((("negative", "violated"), ("rim", "spoke-end"))):
        stops = [
            Node(f"{method}:{size}", *_place(size, _arcs(size, density)[method]), radius=0)
            for size in _SIZES
        ]
        marks += [*stops, *(Edge(f"{a.id}-", a.id, b.id, line) for a, b in pairwise(stops))]
        marks.append(
            Node(f"now:{method}", *_place(n, _arcs(n, density)[method]), role=dot, radius=10)
        )
    return Picture("chart", text(title), _CHART_WIDTH, HEIGHT, tuple(marks), _AXES)


def _case(n: int, density: str) -> str:
    """Which of the two cases that the student looks for this is, if any."""
    old, new = _arcs(n, density)
    return _WINS if _BY_FAR * new <= old else _LOSES if new > old else ""


def _situation_name(n: int, density: str, found: str = "") -> str:
    """The sliders' places, and the cases found so far, this one included."""
    return f"{n} {density} {''.join(sorted({*found, *_case(n, density)}))}".strip()


def _still_to_find(found: str) -> str:
    if _WINS not in found:
        return "Now find a case where the product has at most $1/{factor}$ of the arcs."
    return (
        "You have found both cases."
        if _LOSES in found
        else "Now find a case where the product loses."
    )


def _sliding(name: str) -> Situation:
    size, density, *cases = name.split()
    n, found = int(size), "".join(cases)
    old, new = _arcs(n, density)
    rows = [
        (text("the complete graph"), literal(f"{old:,}")),
        (text("the product"), literal(f"{new:,}")),
    ]
    controls = (
        Slider(
            text("Vertices"),
            tuple(_situation_name(s, density, found) for s in _SIZES),
            _SIZES.index(n),
            literal(f"{n:,}"),
        ),
        Slider(
            text("Neighbours of each"),
            tuple(_situation_name(n, d, found) for d in _DENSITIES),
            _DENSITIES.index(density),
            literal(f"{_degree(n, density):,}"),
        ),
        table(text("Counts, not running times"), ("", "arcs"), rows, int(new < old)),
    )
    chart = _chart("Arcs in the graph that is searched", n, density)
    shown = Scene((Column(600, controls), Column(680, (chart,))), _CHART_LEGEND)
    values = {"old": f"{old:,}", "new": f"{new:,}", "factor": _BY_FAR}
    if new < old:
        words = (
            "The product has {new} arcs, and the complete graph {old}. The sparser $G$, the more "
            "the product gains."
        )
    else:
        words = "No gain: the product has {new} arcs, and the complete graph only {old}. " + (
            "This graph is too small for its sparseness to pay."
            if density.isdecimal()
            else "On dense graphs both grow like $n^2$."
        )
    sentence = text(f"{words} {_still_to_find(found)}", **values)
    return Situation(sentence, shown, "right" if _case(n, density) else "")


def _indented(line: Text) -> Text:
    """A line of code for a card of large type, which would drop leading spaces."""
    first, *rest = line
    content = first.content.lstrip(" ")
    indent = "\u00a0" * 3 * (len(first.content) - len(content))
    return Text([first._replace(content=indent + content), *rest])


def _algorithm() -> Step:
    chapters = note(
        "Where each line came from",
        "**Chapter 4:** two copies of $G$ find odd cycles and spokes.",
        "**Chapters 5 and 6:** a wheel is a path in $D_h$, with the same weight.",
        "**Chapter 7:** potentials let Dijkstra run.",
        "**Chapter 3:** the inequality is valid, also where vertices repeat.",
    )
    times = [
        (text("Cheng and Cunningham"), text("$O(n^4)$")),
        (text("de Vries’s product"), text("$O(n^2m + n^3\u00a0log\u00a0n)$")),
    ]
    columns = (
        Column(680, (formulas("The whole algorithm", *map(_indented, ALGORITHM)),)),
        Column(
            600,
            (chapters, table(text("For $n$ vertices and $m$ edges"), ("method", "time"), times)),
        ),
    )
    sentence = text(
        "That is the whole algorithm: about $n^2$ runs of Dijkstra in a graph as sparse as $G$. "
        "Now watch it run in the Walkthrough, or find a hidden wheel yourself."
    )
    links = (
        Link("Walkthrough", "?sample=start-here&at=point"),
        Link("An exercise", "?exercise=1&difficulty=medium"),
    )
    return Step(sentence, Scene(columns), "Theorem 15", links=links, name="algorithm")


def chapter() -> Stage:
    """Why it is faster."""
    slide = activity(
        "count-arcs",
        text("Both methods search once for each hub and start, so the arcs decide."),
        f"move the sliders. Find a case where the product has at most $1/{_BY_FAR}$ of the "
        "complete graph’s arcs, and one where it loses.",
        _sliding,
        _situation_name(100, "8"),
        _situation_name(1000, "4"),
        no_move="The chart only follows the sliders. Move one of them.",
    )
    question = why(
        "Why is the older method slower on large sparse graphs?",
        _chart("Arcs to search, with 4 neighbours each", 1000, "4"),
        [
            (
                "It tries every wheel, and there are exponentially many of them.",
                "It finds shortest paths too, in polynomial time. The difference is the graph in "
                "which it looks for them.",
            ),
            (
                "Its graph has more nodes than the product.",
                "The product has more: six for each vertex of $G$. Count arcs instead.",
            ),
            (
                "Its graph joins all pairs, however few edges $G$ has.",
                "Each of its searches faces about $n^2$ arcs, where the product has $20m$. When "
                "$G$ is dense, $m$ itself grows like $n^2$, and nothing is gained.",
            ),
        ],
        2,
        Link("Race the methods", "Race"),
        _CHART_LEGEND,
    )
    return Stage(
        text("Why it is faster"), (_methods(), slide, question, _algorithm()), name="speed"
    )
