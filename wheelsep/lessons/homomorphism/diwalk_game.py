"""The converse of Lemma 9 as a game: a diwalk in D_h of a real graph, its wheel and its weight."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.marks.graphs import HUB_KEY
from wheelsep.drawing.marks.products import (
    LAYER_LEGEND,
    PRODUCT_LEGEND,
    ProductDrawing,
    arc_text,
    node_text,
    unrolled_diwalk,
)
from wheelsep.drawing.scene import (
    HEIGHT,
    NO_TEXT,
    Block,
    Button,
    Buttons,
    Column,
    Edge,
    Key,
    Lesson,
    Mark,
    Meter,
    Picture,
    Scene,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, join, layer_badge, literal, text
from wheelsep.lessons.exercises.marking import Marking
from wheelsep.lessons.exercises.pictures import marked, own_picture
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.homomorphism.pictures import badged, evaluated_note, undo_buttons
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.lessons.walkthrough.formulas import parity_word
from wheelsep.model.instance import Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Family, Wheel
from wheelsep.model.wording import counted
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.product import ProductNode, build_product
from wheelsep.separation.reference.search import wheel_of

Diwalk = tuple[ProductNode, ...]

MOST_ARCS = 41
_EMPTY = "-"
# Starts the pick of a node that is no move.
_NO_MOVE = "?"
_TITLE = "From a diwalk to a wheel"
_PRODUCT_WIDTH, _GRAPH_WIDTH, _CARDS_WIDTH = 620, 320, 340
_MOST_VERTICES_IN_LAYERS, _MOST_OFFERED, _ARCS_IN_VIEW = 16, 16, 9
_LEGEND = (
    HUB_KEY,
    Key("edge", "rim", text("diwalk, rim")),
    Key("edge", "spoke", text("spoke")),
    Key("node", "token", text("you")),
    Key("node", "target", text("goal")),
)


class DiwalkGame:
    """The game for one hub and family of an instance whose point lies in CSTAB.

    A diwalk is written as its nodes, each the vertex's index followed by the layer: `10-23-30`.
    The pick of a move is the whole diwalk that it leads to.
    """

    def __init__(
        self, analysis: Analysis, family: Family, hub: Vertex, should_stop: ShouldStop | None = None
    ) -> None:
        self.analysis = analysis
        self.product = build_product(analysis.graph, analysis.x, family, hub, should_stop)
        analysis.start_weights(family, hub, should_stop)  # for the verdict, which cannot be stopped
        self._vertices = list(analysis.graph)
        self._is_small = len(self._vertices) <= _MOST_VERTICES_IN_LAYERS
        self._index = {v: i for i, v in enumerate(self._vertices)}

    def written(self, diwalk: Iterable[ProductNode]) -> str:
        """A diwalk as it stands in an address."""
        return "-".join(f"{self._index[v]}{layer}" for v, layer in diwalk)

    def read(self, written: str) -> Diwalk:
        """The longest beginning of a written diwalk that can be played."""
        diwalk: Diwalk = ()
        for word in written.split("-", MOST_ARCS + 1):
            if (node := self._node(word)) is None or node not in self.moves(diwalk):
                break
            diwalk += (node,)
        return diwalk

    def _node(self, word: str) -> ProductNode | None:
        if not re.fullmatch("[0-9]{1,8}[0-5]", word) or int(word[:-1]) >= len(self._vertices):
            return None
        return self._vertices[int(word[:-1])], int(word[-1])

    def after(self, written: str, pick: str) -> tuple[str, Text]:
        """The written diwalk after a pick. If that is no move, the same diwalk and the reason."""
        if not pick.startswith(_NO_MOVE):
            return pick, NO_TEXT
        diwalk, node = self.read(written), self._node(pick.removeprefix(_NO_MOVE))
        if node is None:
            return written, NO_TEXT
        if node in self.moves(diwalk):  # the click was made before the last move was drawn
            return self.written((*diwalk, node)), NO_TEXT
        why = self._why_no_move(diwalk, node)
        return written, text("**{node} is no move:** {why}.", node=node_text(node), why=why)

    def _why_no_move(self, diwalk: Diwalk, node: ProductNode) -> Text:
        v, layer = node
        if len(diwalk) > MOST_ARCS:
            return text("the diwalk has {n} arcs", n=MOST_ARCS)
        if not diwalk and layer != 0:
            return badged("a diwalk starts in layer {s0}")
        if diwalk[-1:] == (node,):
            return text("you are there already")
        if diwalk and (lacking := self._lacking(diwalk[-1], node)):
            return join(", and ", lacking)
        return text(
            "a vertex in layer {layer} needs a spoke, and none of {parity} length leads from hub "
            "{hub} to {v}",
            layer=layer_badge(layer),
            parity=parity_word(self.product.family),
            hub=self.product.hub,
            v=v,
        )

    def _lacking(self, tail: ProductNode, head: ProductNode) -> list[Text]:
        """An arc of D_h takes an edge of G and an arc of F. These say which of them is missing."""
        (u, i), (v, j) = tail, head
        lacking = []
        if not self.analysis.graph.has_edge(u, v):
            lacking.append(text("$G$ has no edge {u}–{v}", u=u, v=v))
        if (i, j) not in self.product.gadget:
            lacking.append(text("$F$ has no arc {i}→{j}", i=layer_badge(i), j=layer_badge(j)))
        return lacking

    def moves(self, diwalk: Diwalk) -> dict[ProductNode, Fraction]:
        """The nodes that can come next, with their arcs' weights; at the start, spoke costs."""
        if not diwalk:
            return {(v, 0): spoke.cost for v, spoke in self.product.spokes.items()}
        return dict(self.product.arcs_from(diwalk[-1])) if len(diwalk) <= MOST_ARCS else {}

    def wheel(self, diwalk: Diwalk) -> Wheel | None:
        """The wheel of a diwalk that is back at its first vertex, in layer 3."""
        return wheel_of(self.product, diwalk) if _is_closed(diwalk) else None

    def lesson(self, diwalk: Diwalk, refusal: Text = NO_TEXT) -> Lesson:
        """The position after a diwalk, with the reason why the last pick was no move, if any."""
        marking = self._marking(diwalk)
        graph = marked(
            own_picture(self.analysis, marking, self._is_small, _GRAPH_WIDTH, 330), marking
        )
        beside: list[Block] = [graph]
        if wheel := self.wheel(diwalk):
            beside.append(evaluated_note(wheel, self.product.family, self.product.x))
        back = [undo_buttons(self.written(diwalk[:-1]) or _EMPTY, _EMPTY)] if diwalk else []
        columns = (
            Column(_PRODUCT_WIDTH, (self._product_picture(diwalk),)),
            Column(_CARDS_WIDTH, (self._meter(diwalk), self._buttons(diwalk), *back)),
            Column(_GRAPH_WIDTH, tuple(beside)),
        )
        sentence = join(" ", filter(None, (refusal, self._sentence(diwalk, bool(refusal)))))
        where = "a node in the product $D_h$, or " if self._is_small else ""
        no_move = text(f"That is no move. Pick {where}from the buttons.")
        legend = (*_LEGEND, *(PRODUCT_LEGEND if self._is_small else LAYER_LEGEND))
        step = Step(sentence, Scene(columns, legend, no_move), "Lemma 9, the converse")
        return explained(Lesson(_TITLE, (Stage(text(_TITLE), (step,)),)))

    def _marking(self, diwalk: Diwalk) -> Marking:
        rim = diwalk[:-1] if _is_closed(diwalk) else diwalk
        spokes = tuple(self.product.spokes[v].walk for v, layer in rim if layer in SPOKE_LAYERS)
        return Marking(self.product.hub, tuple(v for v, _ in rim), _is_closed(diwalk), spokes)

    @cached_property
    def _layers(self) -> ProductDrawing:
        return ProductDrawing(self.analysis.graph, self.analysis.positions, _PRODUCT_WIDTH, HEIGHT)

    @cached_property
    def _latent(self) -> tuple[Edge, ...]:
        return self._layers.latent_arcs(self.product.arcs())

    def _product_picture(self, diwalk: Diwalk) -> Picture:
        if not self._is_small:
            shown = diwalk[-_ARCS_IN_VIEW - 1 :]
            weights = [literal(self.product.weight(*arc)) for arc in pairwise(shown)]
            names = short_names(v for v, _ in shown)
            unrolled = unrolled_diwalk(shown, weights, names, _PRODUCT_WIDTH, HEIGHT)
            title = "Your diwalk in $D_h$" if shown == diwalk else "The end of your diwalk in $D_h$"
            return Picture("diwalk", text(title), _PRODUCT_WIDTH, HEIGHT, unrolled)
        layers, moves = self._layers, self.moves(diwalk)
        marks: list[Mark] = [layers.arc(diwalk[-1], head, "tree") for head in moves if diwalk]
        marks += (layers.arc(*arc, "rim") for arc in pairwise(diwalk))
        for node in layers.nodes:
            role = "" if node in moves or node in diwalk else "idle"
            pick = (
                self.written((*diwalk, node)) if node in moves else _NO_MOVE + self.written([node])
            )
            marks.append(replace(layers.node(node, role, pick=pick), offered=node in moves))
        if diwalk:
            marks += (layers.token((diwalk[0][0], 3), "target"), layers.token(diwalk[-1]))
        unique = {mark.id: mark for mark in marks}.values()
        return layers.picture(text("The product $D_h = G·F$"), unique, layers.layers, self._latent)

    def _meter(self, diwalk: Diwalk) -> Meter:
        weight, limit = self.product.diwalk_weight(diwalk), self.product.threshold
        return Meter(
            text("Hub {hub}, family {f}", hub=self.product.hub, f=self.product.family),
            weight,
            limit,
            max(weight, limit * 3 / 2),
            text("weight {w}", w=weight),
            text("threshold {limit}", limit=limit),
        )

    def _buttons(self, diwalk: Diwalk) -> Buttons:
        moves = self.moves(diwalk)
        # The way home stays on offer where a vertex has more arcs than fit.
        home = diwalk[0][0] if diwalk else None
        lightest = set(sorted(moves, key=lambda n: (n[0] != home, moves[n]))[:_MOST_OFFERED])
        title = text("Next node: its arc's weight" if diwalk else "First node: its spoke's cost")
        if len(lightest) < len(moves):
            title = text("{t} ({n} of {all})", t=title, n=len(lightest), all=f"{len(moves):,}")
        buttons = (
            Button(text("{node}: {w}", node=node_text(node), w=w), self.written((*diwalk, node)))
            for node, w in moves.items()
            if node in lightest
        )
        return Buttons(title, tuple(buttons))

    def _sentence(self, diwalk: Diwalk, was_refused: bool) -> Text:
        if not self.product.spokes:
            template = "Hub {hub} has no neighbour, so no spoke can start there. Choose another."
            return text(template, hub=self.product.hub)
        if not diwalk:
            return badged(
                "Build a diwalk from some $(v,${s0}$)$ to $(v,${s3}$)$ that weighs less than the "
                "threshold. Its vertices become the rim, and those in {s0} and {s3} get spokes. "
                "**Pick the first node.**"
            )
        if was_refused:
            said = text("Your diwalk still ends at {node}.", node=node_text(diwalk[-1]))
        else:
            said = self._verdict(diwalk) if _is_closed(diwalk) else self._progress(diwalk)
        if not self.moves(diwalk):
            full = text("There is no room for more arcs: press **Undo move** or **Start over**.")
            return join(" ", (said, full))
        return said

    def _progress(self, diwalk: Diwalk) -> Text:
        (v, layer), goal = diwalk[-1], node_text((diwalk[0][0], 3))
        if len(diwalk) == 1:
            template = "The rim starts at the spoke end {v}, and closes when you reach {goal}. "
            return text(template + "Pick the next node.", v=v, goal=goal)
        return text(
            "{arc} weighs {w} and brings the rim to {v}, {how}. With {ends} so far, head for "
            "{goal}.",
            arc=arc_text(*diwalk[-2:]),
            w=self.product.weight(*diwalk[-2:]),
            v=v,
            how="which gets a spoke" if layer in SPOKE_LAYERS else "with no spoke",
            ends=counted(sum(i in SPOKE_LAYERS for _, i in diwalk), "spoke end"),
            goal=goal,
        )

    def _verdict(self, diwalk: Diwalk) -> Text:
        product, start = self.product, diwalk[0][0]
        weight, limit = product.diwalk_weight(diwalk), product.threshold
        least, _ = self.analysis.start_weights(product.family, product.hub)[start]
        if self.wheel(diwalk) is None:
            template = (
                "The rim is closed, but with one spoke it is **no wheel**. Such a diwalk never "
                "lies below the threshold: this one weighs {weight}."
            )
        elif weight < limit:
            template = "**A violated wheel!** Its violation is $({limit} − {weight})/4 = {by}$."
        else:
            template = "**A wheel, but not violated:** its weight {weight} is not below {limit}."
        if least >= limit:
            template += " No diwalk from {start} gets below the threshold."
        elif least < weight:
            template += " The lightest diwalk from {start} weighs {least}."
        else:
            template += " No diwalk from {start} is lighter."
        values = {"weight": weight, "limit": limit, "least": least, "by": (limit - weight) / 4}
        return text(template, start=node_text(diwalk[0]), **values)


def _is_closed(diwalk: Diwalk) -> bool:
    return bool(diwalk) and diwalk[-1] == (diwalk[0][0], 3)
