"""Pictures for the claims about D_h."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count, pairwise
from typing import Literal

from wheelsep.drawing.layout.captions import LabelPlacer, short_names
from wheelsep.drawing.layout.placing import on_circle
from wheelsep.drawing.marks.graphs import HUB_KEY, GraphDrawing, vertex_id
from wheelsep.drawing.marks.products import (
    LAYER_LEGEND,
    PRODUCT_LEGEND,
    GadgetDrawing,
    ProductDrawing,
    gadget_arc_id,
    unrolled_diwalk,
)
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Edge, Key, Label, Mark, Node, Picture, Scene, Step
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.homomorphism.lift import lift_stage
from wheelsep.lessons.paper.checks import bench as trials
from wheelsep.lessons.paper.checks.bench import Case, Trial
from wheelsep.lessons.paper.checks.evidence import badged
from wheelsep.lessons.paper.checks.parity import COPIES, walks_across
from wheelsep.lessons.paper.checks.products import negative_dicycle
from wheelsep.lessons.paper.checks.searches import Distances
from wheelsep.lessons.paper.views.figures import (
    PLACES_1A,
    PLACES_1B,
    PLACES_2A,
    PLACES_2B,
    PLACES_2C,
    PLACES_3,
)
from wheelsep.lessons.paper.views.wheels import ROOM, side_by_side
from wheelsep.model import figures
from wheelsep.model.instance import Positions, Vertex
from wheelsep.model.wheel import Family
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.gadget import ARCS
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.product import ProductNode

Arc = tuple[ProductNode, ProductNode]


_PLACES = {
    trials.FIVE_WHEEL: PLACES_1A,
    trials.FIGURE_1B: PLACES_1B,
    trials.FIGURE_2A: PLACES_2A,
    trials.FIGURE_2B: PLACES_2B,
    trials.FIGURE_2C: PLACES_2C,
    trials.FIGURE_3: PLACES_3,
}
_UNFOLDED = {
    trials.LONG_SPOKES: figures.EVEN_WHEEL,
    trials.ONE_ODD_SPOKE: figures.ONE_ODD_SPOKE,
    trials.THREE_EVEN_SPOKES: figures.THREE_EVEN_SPOKES,
}


def positions_of(trial: Trial) -> Positions:
    """The places of a trial's vertices, the same as in its pictures."""
    if trial in _UNFOLDED:
        drawing = WheelDrawing(_UNFOLDED[trial], HEIGHT, HEIGHT)
        return {drawing.vertex_at[name]: (n.x, -n.y) for name, n in drawing.nodes.items()}
    if trial in _PLACES:
        return {v: _PLACES[trial][v] for v in trial.graph}
    turn = -1 / 8 if len(trial.graph) == 4 else 0
    return dict(zip(trial.graph, on_circle(len(trial.graph), turn), strict=True))


def product_picture(
    case: Case,
    title: Text,
    arcs: Mapping[Arc, str],
    values: Distances | None = None,
    weighed: bool = True,
) -> Picture:
    """D_h with some arcs picked out in the given roles, and a value beside some nodes."""
    drawing = ProductDrawing(case.trial.graph, positions_of(case.trial), ROOM, HEIGHT)
    weigh = case.product.weight
    backdrop = (*drawing.layers, *drawing.nodes.values())
    marks: tuple[Mark, ...] = (
        *(drawing.arc(*arc, role, literal(weigh(*arc))) for arc, role in arcs.items()),
        *drawing.captions(
            {node: literal(value) for node, value in (values or {}).items()},
            {arc: literal(weigh(*arc)) for arc in arcs if weighed},
        ),
    )
    return drawing.picture(title, marks, backdrop, drawing.latent_arcs(case.product.arcs()))


def product_scene(picture: Picture, role: str = "", meaning: str = "") -> Scene:
    """One picture with the layers' legend, and a key for the arcs in `role`."""
    keys = [Key("edge", role, badged(meaning))] if role else []
    layers = PRODUCT_LEGEND if picture.latent else LAYER_LEGEND
    return side_by_side([picture], (*layers, *keys))


def _title(case: Case) -> Text:
    weights = 1 if case.family == "A" else 0
    return text("$D_{h}$ of {name}, under $w^{w}$", h=case.hub, name=case.trial.name, w=weights)


def arcs_of_one_edge() -> Scene:
    """The arcs over one edge, counted: each arc of F pairs with both of its directions."""
    gadget, numbers, pictures = GadgetDrawing(ROOM / 2, 280), count(1), []
    placer = LabelPlacer(gadget.backdrop, gadget.width, gadget.height)
    for title in ("An edge $uv$, walked from $u$ to $v$", "The same edge, from $v$ to $u$"):
        labels = placer.place(
            {gadget_arc_id(*arc): literal(next(numbers)) for arc in ARCS}, 17, "red"
        )
        pictures.append(replace(gadget.picture(labels), title=text(title)))
    return side_by_side(pictures, (*LAYER_LEGEND, Key("edge", "edge", text("arcs, counted"))))


def spokes() -> Scene:
    """Figure 2(a) with its edge lengths and a shortest odd walk."""
    case = Case(trials.FIGURE_2A, "A", 0)
    drawing = GraphDrawing(case.trial.graph, PLACES_2A, ROOM, HEIGHT, x=case.trial.x)
    lengths = {
        drawing.edge(u, v).id: literal(case.product.c[u][v]) for u, v in case.trial.graph.edges
    }
    marks: tuple[Mark, ...] = (
        *drawing.walk(case.product.spokes[1].walk, "spoke"),
        drawing.node(0, "hub"),
        drawing.node(1, "spoke-end"),
        *drawing.placer.place(lengths, 19),
    )
    picture = drawing.picture(text("Figure 2(a) with the edge lengths $1 − x̄_u − x̄_v$"), marks)
    return side_by_side([picture], (HUB_KEY, Key("edge", "spoke", text("shortest odd walk to 1"))))


def path_product(trial: Trial, family: Family, end: Vertex, what: str) -> Scene:
    """G·K₂ or G·P₃, a row for each copy, with the shortest path from vertex 0 to `end`."""
    copies, graph = COPIES[family], trial.graph
    length, path = walks_across(trial, copies, 0)[end]
    across, down = (ROOM - 220) / (len(graph) - 1), (HEIGHT - 110) / (copies - 1)
    nodes = {
        (v, copy): Node(
            f"{copy}:{v}",
            150 + across * i,
            55 + down * copy,
            str(v),
            "spoke" if (v, copy) in path else "vertex",
            21,
            tags=(vertex_id(v),),
        )
        for i, v in enumerate(graph)
        for copy in range(copies)
    }
    pairs = [
        (nodes[u, copy].id, nodes[v, copy + 1].id)
        for copy in range(copies - 1)
        for u in graph
        for v in graph[u]
    ]
    walked = [(nodes[a].id, nodes[b].id) for a, b in pairwise(path)]
    marks: tuple[Mark, ...] = (
        *(Edge("-".join(sorted(pair)), *pair, "idle") for pair in pairs),
        *(Edge("-".join(sorted(pair)), *pair, "spoke", arrow=True) for pair in walked),
        *nodes.values(),
        *(
            Label(f"copy:{i}", 60, 55 + down * i, text("**copy {i}**", i=i + 1), 18, "muted")
            for i in range(copies)
        ),
    )
    title = text(
        "{product} of {name}", product=text(("$G·K_2$", "$G·P_3$")[copies - 2]), name=trial.name
    )
    meaning = text(
        "{what} {walk}, on which $c$ adds up to {length}",
        what=what,
        walk=walk_text([v for v, _ in path]),
        length=length,
    )
    picture = Picture("copies", title, ROOM, HEIGHT, marks)
    return side_by_side([picture], (Key("edge", "spoke", meaning),))


def _unrolled(
    case: Case, diwalk: Sequence[ProductNode], title: str, width: float = ROOM
) -> Picture:
    weights = [literal(case.product.weight(a, b)) for a, b in pairwise(diwalk)]
    marks = unrolled_diwalk(diwalk, weights, short_names(case.trial.graph), width, HEIGHT)
    heading = badged(title + ", of weight {w}", w=case.product.diwalk_weight(diwalk))
    return Picture("diwalk", heading, width, HEIGHT, marks)


def one_face(which: Literal["first", "last"] = "first") -> Scene:
    """The part of Figure 3's diwalk that belongs to one face."""
    whole = trace_phi(figures.FIGURE_3).diwalk
    diwalk = whole[:4] if which == "first" else whole[-4:]
    title = f"The diwalk of Figure 3's {which} face"
    return product_scene(_unrolled(Case(trials.FIGURE_3, "A", 0), diwalk, title))


def single_spoke() -> Scene:
    """A lightest diwalk with one spoke end, in a graph where no wheel is lighter."""
    case = Case(trials.FIVE_CYCLE, "A", 0)
    title = "The 5-cycle with hub 0: the shortest diwalk from 1 back to 1"
    return product_scene(_unrolled(case, case.search(1).diwalk, title))


def whole_rim() -> Scene:
    """The diwalk of Figure 3's wheel."""
    diwalk = trace_phi(figures.FIGURE_3).diwalk
    return product_scene(
        _unrolled(Case(trials.FIGURE_3, "A", 0), diwalk, "The diwalk of Figure 3's wheel")
    )


def example_6_shares() -> Iterable[Step]:
    """The steps that share the weight of Figure 3's wheel among its rim edges."""
    stage = lift_stage(figures.FIGURE_3, Case(trials.FIGURE_3, "A", 0).product)
    return (replace(step, alternative=None) for step in stage.steps if step.name != "diwalk")


def negative_arcs() -> Scene:
    """Figure 3's product with its negative arcs."""
    case = Case(trials.FIGURE_3, "A", 0)
    arcs = {(a, b): "negative" for a, b, weight in case.product.arcs() if weight < 0}
    return product_scene(
        product_picture(case, _title(case), arcs, weighed=False), "negative", "negative arc"
    )


def dicycle_outside_cstab() -> Scene:
    """A violated odd cycle, beside the negative dicycle that it causes."""
    trial = trials.K4_OUTSIDE
    case, broken = Case(trial, "A", 0), cstab_violation(trial.graph, trial.x)
    cycle = broken.vertices if broken else ()
    drawing = GraphDrawing(trial.graph, positions_of(trial), 320, HEIGHT, x=trial.x)
    marks: tuple[Mark, ...] = (
        *drawing.walk((*cycle, *cycle[:1]), "violated"),
        drawing.node(0, "hub"),
        *drawing.captions({v: literal(value) for v, value in trial.x.items()}),
    )
    pictures = (
        drawing.picture(text("K4 with x̄"), marks),
        _unrolled(case, negative_dicycle(case) or (), "A dicycle of $D_0$", ROOM - 320),
    )
    return side_by_side(pictures, (HUB_KEY, Key("edge", "violated", text("violated odd cycle"))))


def below_threshold() -> Scene:
    """The shortest diwalk of one search in Figure 3's product."""
    case = Case(trials.FIGURE_3, "A", 0)
    title = "Figure 3: the shortest diwalk from (1,{0}) to (1,{3})"
    return product_scene(_unrolled(case, case.search(1).diwalk, title))


def shortest_diwalk(trial: Trial, family: Family) -> Scene:
    """A trial's product with the shortest diwalk from vertex 1."""
    case = Case(trial, family, 0)
    arcs = dict.fromkeys(pairwise(case.search(1).diwalk), "rim")
    return product_scene(
        product_picture(case, _title(case), arcs), "rim", "shortest diwalk from (1,{0}) to (1,{3})"
    )
