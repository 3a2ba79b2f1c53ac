"""Stage 5: the potentials, under raw and under reduced weights."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from wheelsep.drawing.marks.products import BAND_KEY, PRODUCT_LEGEND, Arc, arc_text, node_text
from wheelsep.drawing.scene import Block, Key, Mark, Note, Scene, Stage, Step, Table
from wheelsep.drawing.text import Text, literal, operand, text
from wheelsep.lessons.blocks import number, table, table_of
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.questions import either_question
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.face_steps import (
    cancelling_step,
    face_step,
    reduced_question,
    telling_piece,
)
from wheelsep.lessons.walkthrough.formulas import with_states
from wheelsep.lessons.walkthrough.product_view import (
    NEGATIVE_BAND_KEY,
    NEGATIVE_KEY,
    unrolled_scene,
)
from wheelsep.lessons.walkthrough.setting import Setting
from wheelsep.model.instance import Vertex
from wheelsep.model.wording import counted
from wheelsep.separation.reference.dijkstra import DijkstraRound, DistanceLabel
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.product import ProductNode

_MOST_ROUNDS, _FIRST_ROUNDS_KEPT = 18, 5
_WATCHED_ARCS = 1
_TRAIL = 6
_SOURCE = "Lemma 14, corrected"
_INFINITY = text("$∞$")
_LEGEND = (*PRODUCT_LEGEND, NEGATIVE_KEY)
_SEARCH_LEGEND = (
    BAND_KEY,
    Key("node", "queued", text("$p$ not final")),
    Key("node", "idle", text("not reached")),
)
_USED_KEY = Key("region", "active-band", text("used once"))
_CORRECTION = with_states(
    "The paper measures from every node, and its shortcut can then fail in family B. Measuring "
    "from {0} and {3} is our correction."
)
_UNREACHED = text("No search gets to a node at $∞$, so its arcs need no $w′$.")


def _twin(node: ProductNode) -> ProductNode:
    """Adding 3 to every layer maps D_h onto itself, weights and all."""
    return node[0], (node[1] + 3) % 6


def _step(
    name: str, sentence: Text, source: str, scene: Callable[[bool], Scene], key: bool = True
) -> Step:
    return Step(sentence, scene(False), source, alternative=scene(True), key=key, name=name)


class _PotentialSteps:
    """Replays the recorded search, keeping the labels as they stood at each step."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.view = setting, setting.view
        self.potentials = setting.trace.potentials
        self.labels: dict[ProductNode, DistanceLabel[ProductNode]] = {}
        self.final: set[ProductNode] = set()
        self.vertices = list(setting.shown)
        weights = self.view.weights
        reached = [arc for arc in weights if arc[0] in self.potentials.p]
        self.negative = [arc for arc in reached if weights[arc].numerator < 0]
        self.negative.sort(key=weights.__getitem__)
        self.lightest = (self.negative or sorted(reached, key=weights.__getitem__))[:_WATCHED_ARCS]

    def potential_table(self, current: Vertex | None = None, finished: bool = True) -> Table:
        def cell(node: ProductNode) -> Text:
            if finished and node in self.potentials.p:
                return text("**{p}**", p=self.potentials.p[node])
            if node not in self.labels:
                return _INFINITY
            return text("**{p}**" if node in self.final else "≤ {p}", p=self.labels[node].distance)

        found = table_of(
            text("Potentials $p$"),
            (),
            self.vertices,
            lambda v: (literal(v), cell((v, 1)), cell((v, 2))),
            None if current is None else self.vertices.index(current),
            7,
        )
        return replace(found, header=tuple(map(with_states, ("$v$", "{1} {4}", "{2} {5}"))))

    def arc_table(self, arcs: Sequence[Arc], columns: Sequence[bool]) -> Table:
        """Each of `columns` says whether it holds reduced weights."""
        view = self.view
        rows = [
            [
                arc_text(*map(view.abbreviated, arc)),
                *(number(view.reduced(arc) if r else view.weights[arc]) for r in columns),
            ]
            for arc in arcs
        ]
        return table(Text(), ("arc", *("$w′$" if r else "$w$" for r in columns)), rows)

    def weighed(self, arcs: Sequence[Arc], reduced: bool) -> tuple[list[Mark], dict[Arc, Text]]:
        """Marks and captions for the arcs that a step speaks of."""
        view, marks, captions = self.view, list[Mark](), {}
        for arc in arcs:
            weight = view.reduced(arc) if reduced else view.weights[arc]
            marks += view.arcs([arc], "negative" if weight < 0 else "active", reduced)
            captions[arc] = text("$w′ = {w}$" if reduced else "$w = {w}$", w=weight)
        return marks, captions

    def unfinished(self) -> Iterator[Mark]:
        queued, idle = self.view.in_search("queued"), self.view.in_search("idle")
        for node in idle:
            if node[1] not in SPOKE_LAYERS and node not in self.final:
                yield (queued if node in self.labels else idle)[node]

    def scene(
        self,
        marks: Iterable[Mark],
        cards: Iterable[Block],
        reduced: bool,
        legend: Iterable[Key] = _LEGEND,
        arc: Arc | None = None,
    ) -> Scene:
        view = self.view
        distinct = {mark.id: mark for mark in marks}.values()
        return view.scene(distinct, cards, legend, view.factors_of(arc) if arc else (), reduced)

    def opening(self) -> Step:
        why = (
            "Dijkstra's algorithm never looks at a settled node again, so a negative arc such as "
            "{arc}, of weight ${weight}$, can mislead it."
            if self.negative
            else "No arc in this picture is negative, but in general some are, and they can "
            "mislead Dijkstra's algorithm."
        )
        arc = self.negative[0] if self.negative else None
        sentence = text(
            why + " We shift the weights by a **potential** $p$ on the nodes.",
            arc=arc and arc_text(*arc),
            weight=arc and self.view.weights[arc],
        )
        rule = Note(Text(), (definition("potential"), text("$w′ = w + p$(tail)$ − p$(head)")))

        def scene(reduced: bool) -> Scene:
            red = () if reduced else self.negative
            drawn, key = self.view.some_arcs(red, "negative", "negative arc")
            marks, captions = self.weighed(self.lightest, reduced)
            marks = [
                *self.view.layers.bands(red, "negative-band"),
                *drawn,
                *marks,
                *self.view.layers.captions({}, captions),
            ]
            columns = (False, True) if reduced else (False,)
            legend = (*PRODUCT_LEGEND, *((NEGATIVE_BAND_KEY, key) if red else ()))
            return self.scene(
                marks, (rule, self.arc_table(self.lightest, columns)), reduced, legend
            )

        question = either_question(
            text("Can the arcs from one spoke end to the next add up to less than 0?"),
            ("Yes", "No"),
            "No",
            text("With its two spokes that stretch is an odd closed walk, and x̄ obeys those."),
        )
        return replace(_step("negative-arcs", sentence, "Section 4", scene), question=question)

    def searching(self, name: str, sentence: Text, source: str, arcs: Sequence[Arc] = ()) -> Step:
        """A detail before the first round."""

        def scene(reduced: bool) -> Scene:
            drawn, key = self.view.some_arcs(arcs, "tree", "lightest arc into a node", reduced)
            marks = (*self.view.layers.bands(arcs, "active-band"), *drawn, *self.unfinished())
            legend = (*_SEARCH_LEGEND, *((_USED_KEY, key) if drawn else ()))
            cards = self.potential_table(finished=False), Note(Text(), (_CORRECTION,))
            return self.scene(marks, cards, reduced, legend)

        return _step(name, sentence, source, scene, key=False)

    def sources(self) -> Step:
        sentence = with_states(
            "Let $p$ be the distance from layers {0} and {3}. No face is negative, so no diwalk "
            "back into these layers is, and $p = 0$ there is final."
        )
        return self.searching("sources", sentence, "Lemma 8(c)")

    def seeds(self) -> Step:
        seeds = self.potentials.search.seeds
        self.labels.update(seeds)
        arcs = [(label.previous, node) for node, label in seeds.items() if label.previous]
        sentence = with_states(
            "The arcs out of {0} and {3} are used once: each node of {1} and {4} takes the "
            "lightest that reaches it. Between {1} and {2}, or {4} and {5}, no arc is negative, so "
            "Dijkstra does the rest."
        )
        return self.searching("seeds", sentence, _SOURCE, arcs)

    def settle(self, name: str, round_: DijkstraRound[ProductNode], skipped: int) -> Step:
        view, node, label = self.view, round_.node, round_.label
        assert label.previous is not None
        p, arc = self.potentials.p, (label.previous, node)
        sentence = text(
            "{skip}The least open value becomes final: $p${node} $= {before} + {weight} = {p}$, "
            "coming from {previous}. Its twin {twin} gets the same.",
            skip=f"After {counted(skipped, 'node')} not shown: " if skipped else "",
            node=node_text(node),
            before=p[label.previous],
            weight=operand(label.distance - p[label.previous]),
            p=label.distance,
            previous=node_text(label.previous),
            twin=node_text(_twin(node)),
        )
        known = self.potential_table(node[0], finished=False)
        if arc not in view.weights:
            walk = self.potentials.search.walk_to(node, _TRAIL)
            weights = [number(self.setting.product.weight(*a)) for a in pairwise(walk)]
            values = [text("$p = {p}$", p=p[n]) for n in walk]
            trail = unrolled_scene(
                self.setting.names_of, text("The way here, raw"), walk, weights, [known], values
            )
            return Step(sentence, trail, _SOURCE, key=False, name=name)
        unfinished = list(self.unfinished())

        def scene(reduced: bool) -> Scene:
            marks, captions = self.weighed([arc], reduced)
            marks += view.arcs(((node, head) for head in round_.improved), "tree", reduced)
            marks += *unfinished, view.layers.token(node)
            marks += view.layers.captions({node: text("$p = {p}$", p=p[node])}, captions)
            cards = known, self.arc_table([arc], (False, True) if reduced else (False,))
            return self.scene(marks, cards, reduced, (*_SEARCH_LEGEND, NEGATIVE_KEY), arc)

        return _step(name, sentence, _SOURCE, scene, key=False)

    def rounds(self) -> Iterator[Step]:
        """The upper half of D_h only, as the lower half repeats it."""
        upper = [r for r in self.potentials.search.rounds if r.node[1] < 3]
        drawn = [r.node for r in upper if r.node[0] in self.setting.shown]
        on_diwalk = {
            twin for node in self.setting.trace.found.diwalk for twin in (node, _twin(node))
        }
        if len(drawn) > _MOST_ROUNDS:
            kept = {*drawn[:_FIRST_ROUNDS_KEPT], *on_diwalk}
            drawn = [node for node in drawn if node in kept][:_MOST_ROUNDS]
        skipped = 0
        for turn, round_ in enumerate(upper, 1):
            for node, label in {**round_.improved, round_.node: round_.label}.items():
                self.labels[node] = self.labels[_twin(node)] = label
            self.final |= {round_.node, _twin(round_.node)}
            if round_.node in drawn:
                yield self.settle(f"round-{turn}", round_, skipped)
                skipped = 0
            else:
                skipped += 1

    def found(self) -> Step:
        sentence = with_states(
            "Let $p$ be the distance from layers {0} and {3}. As no face is negative, they are "
            "final at 0. Once the arcs out of them are used, the rest of the way has only weights "
            "$2c ≥ 0$, so Dijkstra finds $p$."
        )
        why = text("No arc beats a distance: $p$(head) $≤ p$(tail) $+ w$. That says $w′ ≥ 0$.")
        p, view = self.potentials.p, self.view
        reached = all((v, layer) in p for v in self.vertices for layer in (1, 2))
        lines = (why,) if reached else (why, _UNREACHED)
        cards = self.potential_table(), Note(text("Why it is a potential"), lines)
        told = {(a, b): text("$p$: ${a} → {b}$", a=p[a], b=p[b]) for a, b in self.lightest}

        def scene(reduced: bool) -> Scene:
            marks, _ = self.weighed(self.lightest, reduced)
            return self.scene((*marks, *view.layers.captions({}, told)), cards, reduced)

        return _step("distances", sentence, _SOURCE, scene)

    def closing(self) -> Step:
        view, arcs = self.view, self.negative or self.lightest
        least = min(map(view.reduced, arcs), default=None)
        if self.negative:
            template = (
                "The marked arcs were negative, and now weigh ${least}$ or more. No other falls "
                "below 0, so Dijkstra's algorithm is safe on these **reduced weights** $w′$."
            )
        else:
            template = "No **reduced weight** $w′$ is negative, so Dijkstra's algorithm is safe."
        marks, captions = self.weighed(self.lightest, True)
        mended, key = view.some_arcs(self.negative, "tree", "arc that was negative", True)
        listed = sorted(arcs, key=view.reduced)[:1]
        listed += [arc for arc in arcs[:7] if arc not in listed]
        scene = self.scene(
            (*mended, *marks, *view.layers.captions({}, captions)),
            [self.arc_table(listed, (False, True))],
            True,
            (*PRODUCT_LEGEND, key) if mended else PRODUCT_LEGEND,
        )
        return Step(text(template, least=least), scene, _SOURCE, name="reduced")


def potential_stage(setting: Setting) -> Stage:
    """Stage 5."""
    told, piece = _PotentialSteps(setting), telling_piece(setting)
    steps = [told.opening(), *([face_step(setting, piece)] if piece else [])]
    steps += told.sources(), told.seeds(), *told.rounds(), told.found()
    if piece:
        steps[-1] = replace(steps[-1], question=reduced_question(setting, piece))
        steps.append(cancelling_step(setting, piece))
    lit = on_line(AlgorithmLine.POTENTIALS, *steps, told.closing())
    return titled_stage("potentials", lit, switch=("Raw", "Reduced"))
