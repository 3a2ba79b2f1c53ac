"""Two facts about potentials, each worked out on one face: they exist, and they cancel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.layout.placing import node_radius, on_circle
from wheelsep.drawing.marks.graphs import HUB_KEY, level_of, vertex_id
from wheelsep.drawing.marks.products import LAYER_LEGEND, arc_text
from wheelsep.drawing.scene import (
    HEIGHT,
    Column,
    Edge,
    Key,
    Mark,
    Node,
    Note,
    Picture,
    Question,
    Region,
    Scene,
    Step,
)
from wheelsep.drawing.text import text
from wheelsep.lessons.blocks import number, table, walk_text
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.walkthrough.formulas import reduced_formula, sum_text, with_states
from wheelsep.lessons.walkthrough.product_view import NEGATIVE_KEY, unrolled_scene
from wheelsep.lessons.walkthrough.setting import Setting
from wheelsep.model.instance import Vertex
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.product import ProductNode

Piece = Sequence[ProductNode]

_WIDTH = 630
_MOST_POSITIONS, _MOST_ARCS = 15, 7
_LEGEND = (
    HUB_KEY,
    *LAYER_LEGEND,
    Key("edge", "spoke", text("spoke")),
    Key("edge", "rim", text("arc")),
    NEGATIVE_KEY,
)


def _pieces(setting: Setting) -> Iterator[Piece]:
    """Diwalks from one spoke end to the next: those of the shortest diwalk, else single arcs."""
    diwalk = setting.trace.found.diwalk
    ends = [i for i, (_, layer) in enumerate(diwalk) if layer in SPOKE_LAYERS]
    yield from (diwalk[a : b + 1] for a, b in pairwise(ends))
    yield from (arc for arc in setting.view.weights if (arc[0][1], arc[1][1]) == (0, 3))


def _face(setting: Setting, piece: Piece) -> list[Vertex]:
    """Out along the first spoke, along the piece, and back along the second spoke."""
    out, back = (setting.product.spokes[v].walk for v, _ in (piece[0], piece[-1]))
    return [*out[:-1], *(v for v, _ in piece), *reversed(back[1:-1])]


def telling_piece(setting: Setting) -> Piece | None:
    """A diwalk between two spoke ends that is small enough to draw, with a negative arc if any."""

    def interest(piece: Piece) -> tuple[bool, ...]:
        weights = [setting.product.weight(*arc) for arc in pairwise(piece)]
        face = _face(setting, piece)
        return min(weights) < 0, len(piece) > 2, len(set(face)) == len(face), sum(weights) > 0

    small = (
        piece
        for piece in _pieces(setting)
        if len(piece) <= _MOST_ARCS + 1 and len(_face(setting, piece)) <= _MOST_POSITIONS
    )
    return max(small, key=interest, default=None)


def _face_picture(setting: Setting, piece: Piece, weights: Sequence[Fraction]) -> Picture:
    face = _face(setting, piece)
    first = len(setting.product.spokes[piece[0][0]].walk) - 1
    places = [(_WIDTH / 2 + 220 * x, HEIGHT / 2 - 160 * y) for x, y in on_circle(len(face), 0.5)]
    roles = {0: "hub"} | {first + i: f"layer{layer}" for i, (_, layer) in enumerate(piece)}
    names, radius = setting.names_of(face), node_radius(places, largest=20)
    nodes = [
        Node(
            f"at:{i}",
            *places[i],
            names[v],
            roles.get(i, "spoke"),
            radius,
            tags=(vertex_id(v),),
            level=level_of(v, setting.x),
        )
        for i, v in enumerate(face)
    ]
    edges, captions = [], {}
    for i, (a, b) in enumerate(pairwise([*nodes, nodes[0]])):
        if 0 <= i - first < len(weights):
            weight = weights[i - first]
            edges.append(Edge(f"side:{i}", a.id, b.id, "negative" if weight < 0 else "rim", True))
            captions[f"side:{i}"] = text("$w = {w}$", w=weight)
        else:
            edges.append(Edge(f"side:{i}", a.id, b.id, "spoke"))
    captions |= {node.id: number(setting.x[v]) for node, v in zip(nodes, face, strict=True)}
    marks: list[Mark] = [Region("face", tuple(places)), *edges, *nodes]
    marks += LabelPlacer(marks, _WIDTH, HEIGHT, beside=True).place(captions, 18)
    title = text("From one spoke end to the next, with both spokes and x̄")
    return Picture("face", title, _WIDTH, HEIGHT, tuple(marks))


def face_step(setting: Setting, piece: Piece) -> Step:
    """Lemma 8(c) in numbers: a face's arcs add up to twice the slack of some of CSTAB's rows."""
    x, face = setting.x, _face(setting, piece)
    weights = [setting.product.weight(*arc) for arc in pairwise(piece)]
    inner = [v for v, _ in piece[1:-1]]
    rows = [
        ("odd cycle" if len(set(face)) == len(face) else "odd closed walk", face, len(face) // 2)
    ]
    rows += (("edge", inner[i : i + 2], 1) for i in range(0, len(inner), 2))
    cells, slacks = [], []
    for kind, vertices, limit in rows:
        value = sum((x[v] for v in vertices), Fraction(0))
        slacks.append(limit - value)
        name = text("{kind} {walk}", kind=kind, walk=walk_text(vertices, 8))
        cells.append((name, number(limit), number(value), number(limit - value)))
    cards = (
        Note(text("The arcs weigh"), (sum_text(weights),), "formula"),
        table(text("What CSTAB allows here"), ("", "at most", "x̄ has", "slack"), cells),
        Note(
            text("Twice the slack"),
            (text("$2·{slack} = {w}$", slack=sum(slacks), w=2 * sum(slacks)),),
            "formula",
            (0,),
        ),
    )
    sentence = text(
        "An arc may be negative, **but a whole face never is**. Its arcs always add up to twice "
        "the slack of its odd cycle and of edges that pair off the rim between its spokes. In "
        "CSTAB no slack is negative."
    )
    columns = Column(_WIDTH, (_face_picture(setting, piece, weights),)), Column(_WIDTH, cards)
    return Step(sentence, Scene(columns, _LEGEND), "Lemma 8(c)", name="face")


def reduced_question(setting: Setting, piece: Piece) -> Question:
    """Asks for the reduced weight of the piece's lightest arc."""
    potentials = setting.trace.potentials
    tail, head = min(pairwise(piece), key=lambda arc: setting.product.weight(*arc))
    weight, before, after = (
        setting.product.weight(tail, head),
        potentials.p[tail],
        potentials.p[head],
    )
    prompt = text(
        "The arc {arc} weighs ${w}$, with $p = {a}$ at its tail and ${b}$ at its head. What is "
        "its reduced weight, $w + p$(tail)$ − p$(head)?",
        arc=arc_text(tail, head),
        w=weight,
        a=before,
        b=after,
    )
    worked = reduced_formula(potentials, tail, head, weight)
    value = potentials.reduced(tail, head, weight)
    return typed_question(prompt, worked, value, (weight, before, after))


def cancelling_step(setting: Setting, piece: Piece) -> Step:
    """The piece under raw and reduced weights, whose sums agree."""
    potentials, arcs = setting.trace.potentials, list(pairwise(piece))
    p = potentials.p
    raw = [setting.product.weight(*arc) for arc in arcs]
    reduced = [potentials.reduced(*arc, w) for arc, w in zip(arcs, raw, strict=True)]
    columns = (raw, [p[a] for a, _ in arcs], [p[b] for _, b in arcs], reduced)
    rows = [[arc_text(*arc), *map(number, row)] for arc, *row in zip(arcs, *columns, strict=True)]
    rows.append([text("**sum**"), *(number(sum(column)) for column in columns)])
    header = ("arc", "$w$", "$p$(tail)", "$p$(head)", "$w′$")
    cards = [table(text("$w′ = w + p$(tail)$ − p$(head)"), header, rows, len(arcs))]
    values = [text("$p = {p}$", p=p[node]) for node in piece]
    scenes = [
        unrolled_scene(
            setting.names_of,
            text(title),
            piece,
            [text(t, w=w) for w in weights],
            cards,
            values,
            720,
        )
        for title, t, weights in (
            ("The face's arcs, raw", "$w = {w}$", raw),
            ("The face's arcs, reduced", "$w′ = {w}$", reduced),
        )
    ]
    sentence = with_states(
        "Along a diwalk each inner node's $p$ is taken off once and added once, and in layers {0} "
        "and {3} it is 0. So **the sum stays the same**, here ${w}$, and the shortest stays the "
        "shortest.",
        w=sum(raw),
    )
    return Step(sentence, scenes[0], "Section 4", alternative=scenes[1], name="same-sum")
