"""Pictures for Lemmas 13 and 14, all on the 5-cycle that is the witness under w⁰."""

from __future__ import annotations

from collections.abc import Iterator

from wheelsep.drawing.marks.graphs import HUB_KEY, GraphDrawing
from wheelsep.drawing.marks.products import arc_text
from wheelsep.drawing.scene import HEIGHT, Column, Key, Mark, Note, Scene, Step, Table
from wheelsep.drawing.text import layer_badge, literal, operand, text
from wheelsep.lessons.paper.checks.bench import FIVE_CYCLE, Case
from wheelsep.lessons.paper.checks.evidence import badged
from wheelsep.lessons.paper.checks.searches import (
    Distances,
    distances_from,
    printed_potential,
    worst_arc,
)
from wheelsep.lessons.paper.views.products import Arc, positions_of, product_picture, product_scene
from wheelsep.model.wheel import Family
from wheelsep.separation.reference.gadget import LAYERS, SPOKE_LAYERS


def distances(family: Family) -> Scene:
    """The distances of Lemma 13 in layers 0 and 3, under one family's weights."""
    case = Case(FIVE_CYCLE, family, 0)
    arcs = {(a, b): "negative" for a, b, w in case.product.arcs() if w < 0 and a[1] in (2, 5)}
    found = distances_from(case, case.digraph)
    values = {node: distance for node, distance in found.items() if node[1] in SPOKE_LAYERS}
    title = badged("The 5-cycle with hub 0: distances from the source in layers {0} and {3}")
    picture = product_picture(case, title, arcs, values, weighed=False)
    return product_scene(picture, "negative" * bool(arcs), "negative arc into layer {0} or {3}")


def _negative_arcs(case: Case, p: Distances) -> list[Arc]:
    return [(a, b) for a, b, w in case.product.arcs() if w + p[a] - p[b] < 0]


def printed_labels() -> Scene:
    """The arcs that the printed procedure leaves negative under w⁰."""
    case = Case(FIVE_CYCLE, "B", 0)
    arcs = dict.fromkeys(_negative_arcs(case, printed_potential(case)), "negative")
    title = text("The 5-cycle with hub 0 under $w^0$: arcs that stay negative, and their weights")
    return product_scene(product_picture(case, title, arcs), "negative", "negative when reduced")


def printed_labels_odd() -> Scene:
    """The printed procedure's labels under w¹, with the arcs that they make good."""
    case = Case(FIVE_CYCLE, "A", 0)
    p = printed_potential(case)
    arcs = {(a, b): "negative" for a, b, w in case.product.arcs() if w < 0}
    values = {node: value for node, value in p.items() if node[1] in (1, 2)}
    title = badged(
        "The 5-cycle with hub 0 under $w^1$: labels in layers {1} and {2}. Negative arcs left: {n}",
        n=len(_negative_arcs(case, p)),
    )
    picture = product_picture(case, title, arcs, values, weighed=False)
    return product_scene(picture, "negative", "negative before it is reduced")


def corrected_labels() -> Scene:
    """The corrected potential under w⁰."""
    case = Case(FIVE_CYCLE, "B", 0)
    values = {node: value for node, value in case.potentials.p.items() if node[1] in (1, 2)}
    title = badged("The 5-cycle with hub 0 under $w^0$: the potential in layers {1} and {2}")
    return product_scene(product_picture(case, title, {}, values))


def _labelling(case: Case, title: str, p: Distances, arc: Arc) -> Column:
    vertices, (tail, head) = list(case.trial.graph), arc
    rows = tuple((layer_badge(i), *(literal(p[v, i]) for v in vertices)) for i in LAYERS)
    header = (text("layer"), *(text("$v$={v}", v=v) for v in vertices))
    weight = case.product.weight(tail, head)
    line = text(
        "${w} + {a} − {b} = {reduced}$",
        w=weight,
        a=operand(p[tail]),
        b=operand(p[head]),
        reduced=weight + p[tail] - p[head],
    )
    left = text("Negative arcs left: **{n}**", n=len(_negative_arcs(case, p)))
    note = Note(text("Reduced weight of {arc}", arc=arc_text(*arc)), (line, left), "formula", (0,))
    return Column(450, (Table(badged(title), header, rows, (tail[1],)), note))


def both_potentials() -> Iterator[Step]:
    """The printed labels and the corrected ones, judged on the arc that is worst for the first."""
    case = Case(FIVE_CYCLE, "B", 0)
    printed = printed_potential(case)
    worst = worst_arc(case, printed)
    assert worst is not None, "the 5-cycle's product has arcs"
    arc, end = worst[:2], worst[1][0]
    spoke = case.product.spokes[end]
    drawing = GraphDrawing(FIVE_CYCLE.graph, positions_of(FIVE_CYCLE), 380, HEIGHT, x=FIVE_CYCLE.x)
    marks: tuple[Mark, ...] = (
        *drawing.walk(spoke.walk, "spoke"),
        drawing.node(case.hub, "hub"),
        drawing.node(end, "spoke-end"),
        *drawing.captions({v: literal(value) for v, value in FIVE_CYCLE.x.items()}),
    )
    columns = (
        Column(380, (drawing.picture(text("The 5-cycle with x̄"), marks),)),
        _labelling(case, "As printed: every label starts at 0", printed, arc),
        _labelling(case, "Corrected: only layers {0} and {3} start at 0", case.potentials.p, arc),
    )
    sentence = badged(
        "The even spoke to {v} costs {cost}, so the arc {arc} weighs {w}. A potential that is 0 "
        "in layer {3} must be positive at that arc's tail, and no printed label ever is.",
        v=end,
        cost=spoke.cost,
        arc=arc_text(*arc),
        w=case.product.weight(*arc),
    )
    legend = (HUB_KEY, Key("edge", "spoke", text("even spoke")))
    yield Step(sentence, Scene(columns, legend), "Lemmas 13 and 14", name="both-potentials")
