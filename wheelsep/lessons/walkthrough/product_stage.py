"""Stage 4: D_h, built up from one edge of G times one arc of F."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from wheelsep.drawing.marks.products import PRODUCT_LEGEND, Arc, arc_text
from wheelsep.drawing.scene import Key, Mark, Note, Question, Stage, Step
from wheelsep.drawing.text import Text, join, layer_badge, text
from wheelsep.lessons.blocks import number, walk_text
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.formulas import (
    weight_formula,
    weight_numbers,
    weight_symbols,
    with_states,
)
from wheelsep.lessons.walkthrough.gadget_stage import (
    BETWEEN_ENDS,
    ENTERING_END,
    INSIDE_SEGMENT,
    LEAVING_END,
)
from wheelsep.lessons.walkthrough.product_view import NEGATIVE_BAND_KEY, NEGATIVE_KEY
from wheelsep.lessons.walkthrough.setting import Setting
from wheelsep.model.stopping import unless_stopped
from wheelsep.model.wording import counted
from wheelsep.separation.reference.gadget import ARCS, LAYERS, SPOKE_LAYERS

_ARC_KEY = Key("edge", "active", text("this step's arc"))
_LEGEND = (*PRODUCT_LEGEND, _ARC_KEY)
_SAME_EDGE_KEY = Key("edge", "tree", text("other arc over this edge"))
_SAME_KIND_KEY = Key("region", "active-band", text("arcs with this formula"))
_KINDS = (
    (
        "inside-segment",
        INSIDE_SEGMENT,
        "Away from spoke ends an arc pays only its rim edge's share, $2c(uv)$.",
    ),
    (
        "entering-end",
        ENTERING_END,
        "An arc that enters a spoke end also pays $s_v$, a part of that spoke's share.",
    ),
    (
        "leaving-end",
        LEAVING_END,
        "Arcs pay the shares. Of a spoke's $2s − 2x̄_h$, the arc into its end pays $s$ and the arc "
        "out of it the rest, which can be negative.",
    ),
    (
        "between-ends",
        BETWEEN_ENDS,
        "An arc from one spoke end to the next both leaves and enters, so it has all the terms.",
    ),
)
_RULE = (
    text("$2c(uv) = 2(1 − x̄_u − x̄_v)$ always"),
    with_states("$+ s_u − 2x̄_h$ if $i$ is {0} or {3}"),
    with_states("$+ s_v$ if $j$ is {0} or {3}"),
)


def _rule(arc: Arc | None = None) -> Note:
    used = (True, arc[0][1] in SPOKE_LAYERS, arc[1][1] in SPOKE_LAYERS) if arc else ()
    highlight = tuple(line for line, applies in enumerate(used) if applies)
    return Note(text("The weight of $(u, i)→(v, j)$"), _RULE, "prose", highlight)


class _ProductSteps:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.view, self.product = setting, setting.view, setting.product
        self.weights = self.view.weights
        self.negative = {arc for arc, weight in self.weights.items() if weight < 0}

    def example(self, kinds: Collection[tuple[int, int]]) -> Arc | None:
        """An arc of these kinds: a negative one if there is one, else one on the diwalk."""
        on_diwalk = set(pairwise(self.setting.trace.found.diwalk))
        fitting = (arc for arc in self.weights if (arc[0][1], arc[1][1]) in kinds)
        return min(
            fitting, key=lambda arc: (arc not in self.negative, arc not in on_diwalk), default=None
        )

    def given(self, arc: Arc) -> Note:
        (u, _), (v, _) = arc
        x, hub, spokes = self.setting.x, self.setting.hub, self.product.spokes
        values = [text("$x̄_{w} = {x}$", w=w, x=x[w]) for w in dict.fromkeys((u, v, hub))]
        costs = [
            text("$s_{w} = {s}$", w=w, s=spokes[w].cost)
            for w, layer in arc
            if layer in SPOKE_LAYERS
        ]
        return Note(text("Given, with hub {h}", h=hub), (join(",  ", [*values, *costs]),))

    def worked(self, arc: Arc) -> Note:
        (u, i), (v, j) = arc
        lines = (
            text("$w = " + weight_symbols(i, j) + "$", u=u, v=v, h=self.setting.hub),
            text("$= {numbers}$", numbers=weight_numbers(self.product, *arc)),
            text("$= {weight}$", weight=self.weights[arc]),
        )
        return Note(arc_text(*arc), lines, "prose", (2,))

    def question(self, arc: Arc) -> Question:
        view, x, spokes = self.view, self.setting.x, self.product.spokes
        marks = [replace(mark, tip=Text()) for mark in view.arcs([arc], "active")]
        cards = _rule(), self.given(arc)
        scene = view.scene(marks, cards, _LEGEND, view.factors_of(arc), pointable=False)
        given = [x[arc[0][0]], x[arc[1][0]], x[self.setting.hub]] * 2
        given += (spokes[v].cost for v, layer in arc if layer in SPOKE_LAYERS)
        prompt = text("By the rule on the card, what does the arc {arc} weigh?", arc=arc_text(*arc))
        worked = weight_formula(self.product, *arc)
        return typed_question(prompt, worked, self.weights[arc], given, scene)

    def opening(self) -> Step:
        count = len(self.setting.analysis.graph)
        sentence = text(
            "To walk in {G} and in $F$ at once, take a copy of {G}'s vertices, a **layer**, for "
            "each state of $F$. The node $(v, i)$ means: at vertex $v$, in state $i$. Point at "
            "a node to see its arcs.",
            G=text(self.setting.name),
        )
        size = text("${a}·{n} = {nodes}$ nodes", a=len(LAYERS), n=count, nodes=len(LAYERS) * count)
        bands = text("Each arc of $F$ becomes a band: all the arcs from one layer to another.")
        cards = Note(Text(), (definition("product"), size)), Note(Text(), (bands,))
        scene = self.view.scene((), cards, PRODUCT_LEGEND)
        return Step(sentence, scene, "Section 3", name="layers")

    def one_edge(self, arc: Arc) -> Sequence[Step]:
        view, ((u, i), (v, j)) = self.view, arc
        edge = walk_text((u, v))
        first = text(
            "One edge of {G}, {edge}, times one arc of $F$, {i}→{j}, gives the arc {arc}: a step "
            "in both at once.",
            G=text(self.setting.name),
            edge=edge,
            i=layer_badge(i),
            j=layer_badge(j),
            arc=arc_text(*arc),
        )
        above = [other for other in self.weights if {other[0][0], other[1][0]} == {u, v}]
        second = text(
            "The edge {edge} can be walked both ways, with each of the {arcs} arcs of $F$. "
            "That gives {count}{rest}.",
            edge=edge,
            arcs=len(ARCS),
            count=counted(len(above), "arc"),
            rest=""
            if len(above) == 2 * len(ARCS)
            else with_states(", as a vertex without a spoke has none in layers {0} and {3}"),
        )
        cards = [Note(Text(), (definition("product"),))]
        scenes = (
            view.scene((*others, *view.arcs([arc], "active")), cards, legend, view.factors_of(arc))
            for others, legend in (
                ([], _LEGEND),
                (view.arcs((a for a in above if a != arc), "tree"), (*_LEGEND, _SAME_EDGE_KEY)),
            )
        )
        return Step(first, next(scenes), "Section 3", name="one-arc"), Step(
            second, next(scenes), "Section 3", key=False, name="one-edge"
        )

    def weighed(self, name: str, meaning: str, arc: Arc, alike: Iterable[Arc], key: bool) -> Step:
        """One arc worked out, with the bands of the arcs that are `alike` lit."""
        view, weight = self.view, self.weights[arc]
        role = "negative" if weight < 0 else "active"
        marks: list[Mark] = [*view.layers.bands(alike, "active-band"), *view.arcs([arc], role)]
        scene = view.scene(
            (*marks, *view.layers.captions({}, {arc: number(weight)})),
            (_rule(arc), self.given(arc), self.worked(arc)),
            (*PRODUCT_LEGEND, _SAME_KIND_KEY, NEGATIVE_KEY if weight < 0 else _ARC_KEY),
            view.factors_of(arc),
        )
        sentence = text(meaning + " {arc} weighs ${weight}$.", arc=arc_text(*arc), weight=weight)
        return Step(sentence, scene, "Section 3", key=key, name=name)

    def closing(self) -> Step:
        view, arcs, negative = self.view, 0, 0
        for node in unless_stopped(self.product.nodes(), self.setting.should_stop):
            weights = self.product.arcs_from(node).values()
            arcs += len(weights)
            negative += sum(weight.numerator < 0 for weight in weights)
        size = text("{arcs}, {n} negative", arcs=counted(arcs, "arc"), n=f"{negative:,}")
        sentence = with_states(
            "A directed walk, or **diwalk**, from $(v, {0})$ to $(v, {3})$ with at least three "
            "spoke ends is a rim, and weighs what its wheel weighs. So we want a shortest diwalk."
        )
        lightest = sorted(
            (a for a in self.weights if a in self.negative), key=self.weights.__getitem__
        )
        drawn, key = view.some_arcs(lightest, "negative", "negative arc")
        marks: list[Mark] = [*view.layers.bands(lightest, "negative-band"), *drawn]
        legend = (*PRODUCT_LEGEND, *((NEGATIVE_BAND_KEY, key) if drawn else ()))
        cards = _rule(), Note(text("All of $D_h$"), (size,))
        return Step(sentence, view.scene(marks, cards, legend), "Lemma 9", name="diwalk")


def product_stage(setting: Setting) -> Stage:
    """Stage 4."""
    told = _ProductSteps(setting)
    steps = [told.opening()]
    if first := told.example(BETWEEN_ENDS) or told.example(ARCS):
        steps += told.one_edge(first)
    for name, kinds, meaning in _KINDS:
        if arc := told.example(kinds):
            key = kinds == LEAVING_END
            # The question waits on the step from which an arrow key leads here.
            before = max(i for i, step in enumerate(steps) if step.key or not key)
            steps[before] = replace(steps[before], question=told.question(arc))
            alike = (other for other in told.weights if (other[0][1], other[1][1]) in kinds)
            steps.append(told.weighed(name, meaning, arc, alike, key))
    return titled_stage("product", on_line(AlgorithmLine.PRODUCT, *steps, told.closing()))
