"""The cheapest spoke to each vertex: a shortest odd or even walk, found in two copies of G."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.layout.placing import bend_around
from wheelsep.drawing.marks.graphs import HUB_KEY, edge_id, vertex_id
from wheelsep.drawing.scene import (
    HEIGHT,
    Block,
    Edge,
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
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import number, table_of, walk_text
from wheelsep.lessons.walkthrough.analysis import induced
from wheelsep.lessons.walkthrough.formulas import parity_word, spoke_walks, sum_text
from wheelsep.lessons.walkthrough.setting import (
    MAIN_WIDTH,
    MOST_VERTICES_WITH_VALUES,
    Setting,
    beside,
    draw_graph,
)
from wheelsep.model.instance import Vertex

_MOST_SPOKES_STEPPED = 12
_MOST_EDGES_IN_EXAMPLE = 5
_MOST_VERTICES_COPIED = 12
_END_KEY = Key("node", "spoke-end", text("spoke end $v$"))
_SPOKE_LEGEND = (
    HUB_KEY,
    _END_KEY,
    Key("node", "spoke", text("inside the spoke")),
    Key("edge", "spoke", text("spoke, with $c$ on its edges and x̄ at its vertices")),
)
_COST_LEGEND = (
    HUB_KEY,
    Key("node", "spoke-end", text("start of the rim")),
    Key("node", "vertex", text("vertex, with its spoke cost $s_v$ beside it")),
)
_RULE = text("$s_v = d(v) − 1 + x̄_h + x̄_v$")


class _SpokeSteps:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.drawing, self.x = setting, setting.large, setting.x
        self.spokes = spokes = setting.product.spokes
        wheel = setting.trace.wheel
        ends = wheel.spoke_ends if wheel else ()
        drawable = (
            v
            for v in dict.fromkeys(ends if setting.focused and wheel else setting.shown)
            if v in spokes and all(setting.shown.has_edge(*e) for e in pairwise(spokes[v].walk))
        )
        self.stepped = sorted(drawable, key=lambda v: len(spokes[v].walk))[:_MOST_SPOKES_STEPPED]
        self.listed = [*dict.fromkeys([*self.stepped, *(v for v in setting.shown if v in spokes)])]

        def interest(v: Vertex) -> tuple[bool, bool, bool, int]:
            walk = spokes[v].walk
            return len(walk) > 2, len(set(walk)) == len(walk), v in ends, len(walk)

        short = (v for v in self.stepped if len(spokes[v].walk) <= _MOST_EDGES_IN_EXAMPLE + 1)
        self.example = max(short, key=interest, default=None)

    def lengths(self, v: Vertex) -> list[Fraction]:
        return [self.setting.product.c[a][b] for a, b in pairwise(self.spokes[v].walk)]

    def spoke_table(self, done: int, current: int | None = None) -> Table:
        def cells(v: Vertex) -> tuple[Text, ...]:
            spoke = self.spokes[v]
            return literal(v), walk_text(spoke.walk, 6), number(spoke.length), number(spoke.cost)

        header = ("$v$", "walk", "$d(v)$", "$s_v$")
        return table_of(text("Cheapest spokes"), header, self.listed[:done], cells, current, 9)

    def spoke_scene(self, v: Vertex | None, cards: Iterable[Block]) -> Scene:
        drawing, hub = self.drawing, self.setting.hub
        walk = (hub,) if v is None else self.spokes[v].walk
        roles = dict.fromkeys(walk, "spoke") | {walk[-1]: "spoke-end", hub: "hub"}
        marks: list[Mark] = [
            *drawing.walk(walk, "spoke"),
            *(drawing.node(*pair) for pair in roles.items()),
        ]
        if v is not None:
            short = len(walk) <= _MOST_VERTICES_COPIED
            edges = zip(pairwise(walk), self.lengths(v), strict=True) if short else ()
            lengths = {edge: text("$c = {c}$", c=c) for edge, c in edges}
            values = {u: number(self.x[u]) for u in (walk if short else (hub, v))}
            marks += *drawing.captions(values, on_edges=lengths), drawing.token(v)
        return beside(drawing.picture(self.setting.title, marks), cards, _SPOKE_LEGEND)

    def sum_for(self, v: Vertex) -> Text:
        return text(
            "$s_{v} = {d} − 1 + {hub} + {end} = {s}$",
            v=v,
            d=self.spokes[v].length,
            hub=self.x[self.setting.hub],
            end=self.x[v],
            s=self.spokes[v].cost,
        )

    def opening(self) -> Step:
        why = text(
            "The length $d$ adds up $c$. That takes x̄ off twice inside the spoke, as the cost "
            "does, and once at each end:"
        )
        cards = [Note(text("Cost and length"), (why, _RULE), highlight=(1,))]
        if (v := self.example) is not None:
            inside = [1 - 2 * self.x[u] for u in self.spokes[v].walk[1:-1]]
            lines = (
                text("length $d = ${sum}", sum=sum_text(self.lengths(v))),
                self.sum_for(v),
                text("by $1 − 2x̄$ inside, again {sum}", sum=sum_text(inside)),
            )
            cards.append(Note(text("The spoke {w}", w=walk_text(self.spokes[v].walk)), lines))
        sentence = text(
            "A spoke's cost is its length under $c$, plus an amount that only its two ends fix. So "
            "whatever the rim, the cheapest spoke to a vertex is a **shortest {kind}** from the "
            "hub.",
            kind=spoke_walks(self.setting.family),
        )
        return Step(sentence, self.spoke_scene(v, cards), "Lemma 5", name="spoke-cost")

    def copies(self, v: Vertex) -> Picture:
        """G·K₂, with the spoke to v going to and fro between the two copies."""
        setting, walk, width = self.setting, self.spokes[v].walk, MAIN_WIDTH / 2 - 16
        graph = setting.shown
        if len(graph) > _MOST_VERTICES_COPIED:
            graph = induced(graph, set(walk))
        half = draw_graph(setting.analysis, graph, setting.positions, width, HEIGHT - 40)
        path = [(u, i % 2) for i, u in enumerate(walk)]
        roles = dict.fromkeys(path, "spoke") | {path[-1]: "spoke-end", path[0]: "hub"}
        nodes: dict[tuple[Vertex, int], Node] = {}
        marks: list[Mark] = []
        for side, name in enumerate(("even", "odd")):
            left = side * (MAIN_WIDTH - width)
            corners = ((left, 0), (left + width, 0), (left + width, HEIGHT), (left, HEIGHT))
            heading = text("**after an {name} number of edges**", name=name)
            marks += (
                Region(name, corners, "done"),
                Label(f"on:{name}", left + width / 2, 18, heading, 19),
            )
            for u in graph:
                node = half.node(u, roles.get((u, side), "vertex"))
                nodes[u, side] = replace(
                    node, id=f"{side}{vertex_id(u)}", x=node.x + left, y=node.y + 34
                )
        places = [(node.x, node.y) for node in nodes.values()]
        bold = []
        for i, ends in enumerate(pairwise(path)):
            a, b = (nodes[end] for end in ends)
            bend = bend_around((a.x, a.y), (b.x, b.y), places, half.radius)
            bold.append(Edge(f"step:{i}", a.id, b.id, "spoke", True, bend))
        marks += (
            Edge(f"{i}{edge_id(a, b)}", nodes[a, i].id, nodes[b, 1 - i].id, "idle")
            for a, b in graph.edges
            for i in (0, 1)
        )
        marks += *bold, *nodes.values()
        distances = zip(path[1:], accumulate(self.lengths(v)), strict=True)
        captions = {nodes[end].id: text("$d = {d}$", d=d) for end, d in distances}
        marks += LabelPlacer(marks, MAIN_WIDTH, HEIGHT).place(captions, 19)
        title = text("Two copies: every edge changes sides")
        return Picture("copies", title, MAIN_WIDTH, HEIGHT, tuple(marks))

    def parity(self) -> list[Step]:
        if self.example is None:
            return []
        sentence = text(
            "Dijkstra's algorithm cannot count edges, so we build the count into the graph. A path "
            "from the hub that ends on the {parity} side is an {parity} walk, such as {walk}.",
            parity=parity_word(self.setting.family),
            walk=walk_text(self.spokes[self.example].walk),
        )
        legend = (
            HUB_KEY,
            _END_KEY,
            Key("edge", "spoke", text("spoke, with its length $d$ so far")),
        )
        rule = [
            text(
                "Each edge $uv$ joins $u$ on either side to $v$ on the other, with length $c(uv)$."
            ),
            text("One Dijkstra run from the hub then finds the shortest walks of both parities."),
        ]
        if self.setting.family == "B":
            rule.append(text("It starts one edge out, since the empty walk is even but no spoke."))
        card = Note(text("The graph $G·K_2$"), tuple(rule))
        scene = beside(self.copies(self.example), [card], legend)
        return [Step(sentence, scene, "Lemma 5", name="two-copies")]

    def one(self, index: int, v: Vertex) -> Step:
        sentence = text(
            "The shortest {kind} from the hub {to} is {walk}, of length {d}. As a spoke it costs "
            "{sum}.",
            kind=spoke_walks(self.setting.family),
            to="back to itself" if v == self.setting.hub else f"to {v}",
            walk=walk_text(self.spokes[v].walk),
            d=sum_text(self.lengths(v)),
            sum=self.sum_for(v),
        )
        cards = Note(Text(), (_RULE,), "formula"), self.spoke_table(index + 1, index)
        return Step(
            sentence, self.spoke_scene(v, cards), "Lemma 5", key=False, name=f"spoke-{index + 1}"
        )

    def closing(self) -> Step:
        setting, drawing = self.setting, self.drawing
        roles = {setting.start: "spoke-end", setting.hub: "hub"}
        marks: list[Mark] = [
            drawing.node(v, roles.get(v, "vertex"), pick=f"start:{v}")
            if v in self.spokes
            else drawing.node(v, "hub" if v == setting.hub else "absent")
            for v in setting.shown
        ]
        valued = self.listed if len(self.listed) <= MOST_VERTICES_WITH_VALUES else self.stepped
        marks += drawing.captions({v: text("$s = {s}$", s=self.spokes[v].cost) for v in valued})
        if not self.spokes:
            template = "No {kind} leaves the hub, so it has no spoke and no wheel."
        elif setting.start not in self.spokes:
            template = (
                "One Dijkstra run gives all these costs. No {kind} leads to vertex {start}, so no "
                "rim can start there."
            )
        else:
            template = (
                "One Dijkstra run gives all these costs{missing}. Only the rim is still unknown. "
                "Each spoke end is tried as its start; we start at vertex {start}."
            )
        some_lack = len(self.spokes) < len(setting.analysis.graph)
        sentence = text(
            template,
            kind=spoke_walks(setting.family),
            missing="; a vertex without one cannot end a spoke" if some_lack else "",
            start=setting.start,
        )
        cards = Note(Text(), (_RULE,), "formula"), self.spoke_table(len(self.listed))
        scene = beside(drawing.picture(setting.title, marks), cards, _COST_LEGEND)
        hint = "Click another to start there." if self.spokes else ""
        return Step(sentence, scene, "Lemma 5", pick_hint=hint, name="start")


def spoke_steps(setting: Setting) -> tuple[Step, ...]:
    """Why spokes are shortest walks, how they are found, and what each costs."""
    steps = _SpokeSteps(setting)
    each = (steps.one(index, v) for index, v in enumerate(steps.stepped))
    return (steps.opening(), *steps.parity(), *each, steps.closing())
