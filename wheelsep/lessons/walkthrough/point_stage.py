"""Stage 1: what the search is for, and the check that x̄ lies in CSTAB."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND, GraphDrawing, vertex_id
from wheelsep.drawing.scene import (
    LEVEL_KEY,
    Block,
    Choice,
    Key,
    Link,
    Mark,
    Note,
    Question,
    Scene,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import number, walk_text
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.lessons.walkthrough.examples import example_picture, families_step, wheel_step
from wheelsep.lessons.walkthrough.formulas import nothing_violated
from wheelsep.lessons.walkthrough.setting import (
    MOST_VERTICES_WITH_VALUES,
    SIDE_WIDTH,
    beside,
    can_draw_whole,
    graph_title,
)
from wheelsep.model.errors import CstabKind
from wheelsep.model.inequality import odd_cycle_inequality
from wheelsep.model.instance import Vertex
from wheelsep.separation.reference.cstab import tightest_edge

STEP_THAT_CHECKS: dict[CstabKind, str] = {
    "bound": "point.bounds",
    "edge": "point.edges",
    "odd cycle": "point.odd-cycles",
}
_MOST_EDGES_WITH_LENGTHS = 12
_MOST_BUTTONS = 7
_VALUE_KEY = replace(LEVEL_KEY, meaning=text("vertex $v$, filled to its value $x̄_v$"))
_CHECKS = (
    text("Bounds: $0 ≤ x̄_v ≤ 1$"),
    text("Edges: $x̄_u + x̄_v ≤ 1$"),
    text("Odd cycles of $2k + 1$: sum $≤ k$"),
)
_WHY_CHECK = Note(
    text("Simpler inequalities first"),
    (definition("CSTAB"), text("The search for wheels needs such a point.")),
)


class _PointStage:
    def __init__(self, analysis: Analysis, drawing: GraphDrawing) -> None:
        self.analysis, self.drawing, self.x = analysis, drawing, analysis.x
        self.title = graph_title(analysis, drawing.graph, "The graph $G$ and the point x̄")

    def scene(
        self,
        cards: Iterable[Block],
        keys: Iterable[Key],
        marks: Iterable[Mark] = (),
        named: Iterable[Vertex] = (),
        on_edges: Mapping[tuple[Vertex, Vertex], Text] | None = None,
    ) -> Scene:
        """Values stand beside the vertices; in a crowd, only beside those `named`."""
        drawing = self.drawing
        if len(drawing.graph) <= MOST_VERTICES_WITH_VALUES:
            named = drawing.graph
        values = drawing.captions({v: number(self.x[v]) for v in named}, on_edges=on_edges)
        return beside(drawing.picture(self.title, (*values, *marks)), cards, (_VALUE_KEY, *keys))

    def checklist(self, current: int, passed: bool, worked: Text | None = None) -> list[Note]:
        marks = ["✓"] * current + ["✓" if passed else "✗"] + ["○"] * (2 - current)
        lines = (
            text("{m}  {c}", m=mark, c=check) for mark, check in zip(marks, _CHECKS, strict=True)
        )
        notes = [_WHY_CHECK, Note(text("Is x̄ in CSTAB?"), tuple(lines), "formula", (current,))]
        return [*notes, Note(Text(), (worked,), "formula")] if worked else notes

    def opening(self) -> Step:
        cards = (
            Note(Text(), (definition("stable set"), definition("cut"))),
            example_picture(text("Our cuts come from wheels"), SIDE_WIDTH, 200),
        )
        sentence = text(
            "To find a largest stable set of $G$, a solver solves an LP, and often gets "
            "fractions x̄ in place of 0 and 1. **We look for a cut that rules x̄ out** and keeps "
            "every stable set."
        )
        links = (Link("New here? Start with Learn", "Learn"),)
        scene = self.scene(cards, WHEEL_LEGEND)
        return Step(sentence, scene, "Section 1", self.stable_question(), links=links, name="goal")

    def stable_question(self) -> Question | None:
        graph = self.drawing.graph
        if len(graph) > MOST_VERTICES_WITH_VALUES:
            return None
        open_ = (v for v in graph if 0 < graph.degree[v] < len(graph) - 1)
        u = max(open_, key=graph.degree.__getitem__, default=None)
        if u is None:
            return None
        others = [v for v in graph if v != u]
        choices = tuple(
            Choice(
                vertex_id(v),
                literal(v) if len(others) <= _MOST_BUTTONS else Text(),
                v not in graph[u],
                text("{an} edge joins {u} and {v}.", an="An" if v in graph[u] else "No", u=u, v=v),
            )
            for v in others
        )
        prompt = text("A stable set holds only vertex {u}. Click one that may join it.", u=u)
        return Question(prompt, text("Any vertex with no edge to {u} may.", u=u), choices)

    def bounds(self) -> Step:
        outside = self.analysis.outside
        if outside and outside.kind == "bound":
            (v,) = outside.vertices
            sentence = text(
                "**x̄ is outside CSTAB:** $x̄_{v} = {x}$ is not between 0 and 1.", v=v, x=self.x[v]
            )
            keys, marks = (
                [Key("node", "violated", text("out of bounds"))],
                [self.drawing.node(v, "violated")],
            )
            scene = self.scene(self.checklist(0, False), keys, marks, [v])
            return Step(sentence, scene, "Section 1", name="bounds")
        low, high = min(self.x.values()), max(self.x.values())
        worked = text("least ${low}$, greatest ${high}$", low=low, high=high)
        sentence = text(
            "The bounds hold: the least value is ${low}$ and the greatest ${high}$.",
            low=low,
            high=high,
        )
        scene = self.scene(self.checklist(0, True, worked), ())
        return Step(sentence, scene, "Section 1", key=False, name="bounds")

    def edges(self) -> Step:
        x, graph = self.x, self.drawing.graph
        edge = tightest_edge(self.analysis.graph, x)
        if edge is None:
            sentence = text("$G$ has no edges, so there is no edge inequality to break.")
            return Step(
                sentence, self.scene(self.checklist(1, True), ()), "Section 1", name="edges"
            )
        u, v = edge
        total = x[u] + x[v]
        sum_ = text("${a} + {b} = {total}$", a=x[u], b=x[v], total=total)
        role = "violated" if total > 1 else "active"
        marks: list[Mark] = [self.drawing.edge(u, v, role)]
        keys = [Key("edge", role, text("violated edge" if total > 1 else "fullest edge"))]
        lengths = {}
        if total > 1:
            template = "**x̄ is outside CSTAB:** the edge {edge} carries {sum}, more than 1."
            marks += [self.drawing.node(end, "violated") for end in edge]
        else:
            template = (
                "A stable set holds at most one end of an edge. x̄ obeys that: the fullest, {edge}, "
                "carries {sum}. We call the room that is left an edge's **length** $c$."
            )
            measured = graph.edges if len(graph.edges) <= _MOST_EDGES_WITH_LENGTHS else [edge]
            lengths = {(a, b): text("$c = {c}$", c=1 - x[a] - x[b]) for a, b in measured}
        worked = text("{sum}" if total > 1 else "{sum}, so $c = {c}$", sum=sum_, c=1 - total)
        sentence = text(template, edge=walk_text(edge), sum=sum_)
        scene = self.scene(self.checklist(1, total <= 1, worked), keys, marks, edge, lengths)
        return Step(sentence, scene, "Section 1", self.cycle_question(), name="edges")

    def cycle_question(self) -> Question | None:
        cycle = self.analysis.odd_cycle
        if cycle is None:
            return None
        prompt = text(
            "At most how many of the {n} vertices of the cycle {cycle} can a stable set hold?",
            n=len(cycle),
            cycle=walk_text((*cycle, cycle[0])),
        )
        worked = text(
            "Each vertex that it holds rules out the next, so it holds at most {n}/2, rounded "
            "down: {k}",
            n=len(cycle),
            k=len(cycle) // 2,
        )
        return typed_question(prompt, worked, len(cycle) // 2)

    def odd_cycles(self) -> Step:
        cycle = self.analysis.odd_cycle
        if not self.analysis.checked:
            sentence = text("The search was stopped before it had checked all odd cycles.")
            return Step(sentence, self.scene([_WHY_CHECK], ()), name="odd-cycles")
        if cycle is None:
            sentence = text(
                "$G$ has no odd cycle, so **x̄ lies in CSTAB**. But wheels are made of odd cycles."
            )
            return Step(
                sentence, self.scene(self.checklist(2, True), ()), "Section 1", name="odd-cycles"
            )
        inequality = odd_cycle_inequality(cycle)
        value, rhs = inequality.value(self.x), inequality.rhs
        passed = value <= rhs
        template = (
            "The odd cycle with the least room, {cycle}, carries ${value}$ and may carry at most "
            "${rhs}$. So **x̄ lies in CSTAB**: no edge or odd cycle cuts it off."
            if passed
            else (
                "**x̄ is outside CSTAB:** the odd cycle {cycle} carries ${value}$, but a stable "
                "set has at most ${rhs}$ of its {size} vertices. This cycle already cuts x̄ off."
            )
        )
        closed = (*cycle, cycle[0])
        sentence = text(template, cycle=walk_text(closed), value=value, rhs=rhs, size=len(cycle))
        worked = text(
            "{size} vertices: ${value} {relation} {rhs}$",
            size=len(cycle),
            value=value,
            relation="≤" if passed else ">",
            rhs=rhs,
        )
        role = "active" if passed else "violated"
        nodes = (self.drawing.node(v, "chosen" if passed else "violated") for v in cycle)
        keys = [Key("edge", role, text("tightest odd cycle" if passed else "violated odd cycle"))]
        marks: tuple[Mark, ...] = (*self.drawing.walk(closed, role), *nodes)
        named = cycle[:MOST_VERTICES_WITH_VALUES]
        scene = self.scene(self.checklist(2, passed, worked), keys, marks, named)
        return Step(sentence, scene, "Section 1", name="odd-cycles")


def _build(analysis: Analysis, drawing: GraphDrawing) -> Stage:
    stage = _PointStage(analysis, drawing)
    checks = (stage.bounds, stage.edges, stage.odd_cycles)
    count = {"bound": 1, "edge": 2}.get(analysis.outside.kind if analysis.outside else "", 3)
    steps = [check() for check in checks[:count]]
    if analysis.too_big_to_trace and analysis.checked and not (analysis.outside or analysis.cuts):
        steps.append(Step(nothing_violated(analysis), steps[-1].scene, "Theorem 15", name="no-cut"))
    told = (stage.opening(), wheel_step(), families_step(), *on_line(AlgorithmLine.CHECK, *steps))
    return titled_stage("point", told)


_build_once = lru_cache(maxsize=8)(_build)


def point_stage(analysis: Analysis, drawing: GraphDrawing) -> Stage:
    """Stage 1. It ends at the first check that fails, or on the verdict if no stage follows."""
    # A picture of all of G is the same for every hub.
    return (_build_once if can_draw_whole(analysis.graph) else _build)(analysis, drawing)
