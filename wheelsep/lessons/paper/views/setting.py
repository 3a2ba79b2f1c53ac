"""Pictures for the paper's setting: packing programs, polytopes, and what sparsity is worth."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import count

import networkx as nx

from wheelsep.drawing.layout.placing import on_circle
from wheelsep.drawing.marks.graphs import GraphDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    Column,
    Key,
    Label,
    Mark,
    Node,
    Note,
    Picture,
    Region,
    Scene,
    Step,
    Table,
)
from wheelsep.drawing.text import Text, inequality_text, literal, text
from wheelsep.lessons.paper.checks.polytopes import LANDMARKS, PACKING, Standing, standing
from wheelsep.lessons.paper.views.products import positions_of
from wheelsep.lessons.paper.views.wheels import ROOM, side_by_side
from wheelsep.lessons.race import auxiliary
from wheelsep.lessons.race.charts import BLUE, COUNTS, GREEN, RED, ChartLine, log_chart
from wheelsep.model.inequality import Inequality

_ORLIB_EDGES_A_VERTEX = 17
# Each polytope's name, tint, centre, half axes and the place of its name, in the order of Standing.
_OVALS = (
    ("ESTAB", "done", (400, 210), (392, 205), (400, 26)),
    ("CSTAB", "cstab", (400, 228), (322, 176), (400, 74)),
    ("$W_A$STAB", "face", (325, 238), (205, 128), (205, 182)),
    ("$W_B$STAB", "violated", (475, 238), (205, 128), (595, 182)),
    ("STAB", "stab", (400, 262), (88, 62), (400, 232)),
)
_PLACES = {
    Standing(True): (44, 210),
    Standing(True, True): (400, 385),
    Standing(True, True, True): (195, 255),
    Standing(True, True, False, True): (605, 255),
    Standing(True, True, True, True): (400, 162),
    Standing(True, True, True, True, True): (400, 280),
}


def conflict_graph() -> Scene:
    """A small packing program beside its conflict graph, each edge with the row that causes it."""
    graph = PACKING.conflict_graph()
    drawing = GraphDrawing(graph, dict(zip(graph, on_circle(5), strict=True)), 470, HEIGHT)
    causes = {
        drawing.edge(*edge).id: text("row {row}", row=PACKING.broken_rows(edge)[0])
        for edge in graph.edges
    }
    rows = tuple(
        (literal(number), inequality_text(Inequality(*row)))
        for number, row in enumerate(PACKING.rows, 1)
    )
    program = Table(text("A packing program"), (text("row"), text("inequality")), rows)
    picture = drawing.picture(text("Its conflict graph"), drawing.placer.place(causes, 17))
    return Scene((Column(ROOM - 470, (program,)), Column(470, (picture,))))


def _diagram(letters: str, with_wheels: bool) -> Picture:
    marks: list[Mark] = []
    for name, role, (x, y), (wide, tall), place in _OVALS:
        if with_wheels or "W_" not in name:
            corners = ((x + wide * dx, y + tall * dy) for dx, dy in on_circle(72))
            rounded = tuple((round(x, 1), round(y, 1)) for x, y in corners)
            marks += [Region(role, rounded, role), Label(f"name:{role}", *place, text(name), 21)]
    for letter in letters:
        trial = LANDMARKS[letter].trial
        marks.append(
            Node(letter, *_PLACES[standing(trial)], letter, "chosen", tip=literal(trial.name))
        )
    title = text("Which contains which: a sketch, and each point has a graph of its own")
    return Picture("polytopes", title, ROOM, HEIGHT, tuple(marks))


def polytopes(letters: str, with_wheels: bool) -> Scene:
    """The polytopes as nested ovals, with these landmarks where they were found to lie."""
    return side_by_side([_diagram(letters, with_wheels)], ())


def landmark_steps(letters: str, with_wheels: bool) -> Iterator[Step]:
    """Each landmark's graph and point, beside its place among the polytopes."""
    for letter in letters:
        trial, said, words = LANDMARKS[letter]
        drawing = GraphDrawing(trial.graph, positions_of(trial), 480, HEIGHT, x=trial.x)
        values = drawing.captions({v: literal(value) for v, value in trial.x.items()})
        graph = drawing.picture(text("The graph of {letter}, with x̄", letter=letter), values)
        lies = "lies " if standing(trial) == said else "should lie, but does not, "
        sentence = text(
            "The point **{letter}**, {name}, " + lies + words + ".", letter=letter, name=trial.name
        )
        yield Step(
            sentence,
            side_by_side([_diagram(letter, with_wheels), graph], ()),
            name=f"point-{letter}",
        )


def two_matrices() -> Scene:
    """The complete graph's matrix beside that of a sparse graph on as many vertices."""
    graph = nx.gnm_random_graph(100, 400, seed=1)
    block = auxiliary.block_picture(graph, ROOM / 2)
    title = text("A sparse $G$, as in each block of $D_h$")
    pictures = (
        auxiliary.complete_picture(len(graph), ROOM / 2),
        Picture(block.id, title, block.width, block.height, block.marks),
    )
    return side_by_side(pictures, auxiliary.ENTRY_LEGEND[::-1])


def bounds() -> Scene:
    """The two time bounds as functions of n, with the new one at two densities."""
    sizes = (20, 100, 500, 2_000, 10_000, 50_000)

    def new(beta: float) -> list[tuple[int, float]]:
        return [(n, n ** (2 + beta) + n**3 * math.log2(n)) for n in sizes]

    lines = (
        ChartLine("old", text("$n^4$, and $n^2m$ for $β = 2$"), RED, [(n, n**4) for n in sizes]),
        ChartLine("middle", text("$n^2m + n^3 log n$ for $β = 1.5$"), GREEN, new(1.5)),
        ChartLine("linear", text("$n^2m + n^3 log n$ for $β = 1$"), BLUE, new(1)),
    )
    title = text("The bounds with $m = n^β$: formulas without their constants, not measurements")
    return side_by_side([log_chart("bounds", title, lines, COUNTS, ROOM)], ())


def arcs_at_17n() -> Scene:
    """The arcs of both auxiliary graphs at the largest density that the author met."""

    def arcs(n: int) -> int:
        return auxiliary.product_size(n, _ORLIB_EDGES_A_VERTEX * n)[1]

    sizes = (50, 100, 200, 500, 1000, 2000, 5000)
    complete = [(n, auxiliary.complete_size(n)[1]) for n in sizes]
    lines = (
        ChartLine("complete", text("the complete graph: $n(n − 1)$"), RED, complete),
        ChartLine("product", text("$D_h$: $20m$"), BLUE, [(n, arcs(n)) for n in sizes]),
    )
    first = next(n for n in count(2) if arcs(n) < auxiliary.complete_size(n)[1])
    title = text("Arcs at $m = 17n$: $D_h$ has fewer from $n = {n}$ on", n=first)
    return side_by_side([log_chart("arcs", title, lines, COUNTS, ROOM)], ())


def chosen_pairs() -> Scene:
    """A few pairs of hub and start among all, and what they cost before and after Section 4."""
    n, gap, pairs = 8, 41, {(1, 2), (1, 6), (3, 0), (4, 7), (6, 3), (6, 4)}
    hubs = {hub for hub, _ in pairs}
    marks: list[Mark] = [
        Label("starts", 95 + 3.5 * gap, 18, text("start $v$"), 18, "muted"),
        Label("hubs", 40, 58, text("hub $h$"), 18, "muted"),
    ]
    for i in range(n):
        role, y = "hub" if i in hubs else "idle", 100 + i * gap
        marks.append(Label(f"start:{i}", 95 + i * gap, 58, literal(i), 18))
        marks.append(Node(f"hub:{i}", 40, y, str(i), role, 16))
        for j in range(n):
            look = ("chosen", 10) if (i, j) in pairs else ("idle", 5)
            marks.append(Node(f"pair:{i}:{j}", 95 + j * gap, y, "", *look))
    title = text("$M = {pairs}$ pairs at $N = {hubs}$ hubs", pairs=len(pairs), hubs=len(hubs))
    cost: tuple[Text, ...] = (
        text("**Each pair** needs one search by Dijkstra's algorithm: $O(m + n log n)$."),
        text("**Each hub** needs a potential. By Bellman–Ford, as in Theorem 12, that is $O(mn)$."),
        text("By Lemma 14 it is one more run of Dijkstra's algorithm."),
    )
    columns = (
        Column(420, (Picture("pairs", title, 420, HEIGHT, tuple(marks)),)),
        Column(ROOM - 420, (Note(text("What it costs"), cost, "prose", (2,)),)),
    )
    legend = (Key("node", "hub", text("hub in use")), Key("node", "chosen", text("chosen pair")))
    return Scene(columns, legend)
