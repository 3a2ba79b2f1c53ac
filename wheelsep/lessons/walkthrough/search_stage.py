"""Stage 6: Dijkstra from (v,0) to (v,3), with the diwalk so far unrolled beside D_h."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count, pairwise

from wheelsep.drawing.marks.products import (
    BAND_KEY,
    PRODUCT_LEGEND,
    DiwalkColumn,
    arc_text,
    node_text,
)
from wheelsep.drawing.scene import (
    HEIGHT,
    Block,
    Key,
    Mark,
    Meter,
    Note,
    Picture,
    Scene,
    Stage,
    Step,
    Table,
)
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.blocks import number
from wheelsep.lessons.questions import either_question, typed_question
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.formulas import threshold_formula, with_states
from wheelsep.lessons.walkthrough.product_view import unrolled_scene
from wheelsep.lessons.walkthrough.setting import Setting
from wheelsep.model.denominators import common_denominator
from wheelsep.model.stopping import unless_stopped
from wheelsep.model.wording import counted
from wheelsep.separation.reference.dijkstra import DijkstraRound, DistanceLabel
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.product import ProductNode

Labels = Mapping[ProductNode, DistanceLabel[ProductNode]]

_MOST_ROUNDS = 40
_FIRST_ROUNDS_KEPT = 10
_ROUNDS_IN_TWO_STEPS = 2
_QUEUE_ROWS = 4
_TRAIL = 5
_MOST_NODES_UNROLLED = 10
_LEAST_MILESTONES, _MOST_MILESTONES = 2, 3
_CODE = (
    with_states("queue $(v, {0})$ at distance $d = 0$"),
    text("repeat: settle the nearest node $a$"),
    with_states("    if $a = (v, {3})$: stop"),
    text("    for each arc $a→b$:"),
    text("        lower $d(b)$ to $d(a) + w′$"),
)
_START, _SETTLE, _RELAX = (Note(Text(), _CODE, "code", lines) for lines in ((0,), (1,), (3, 4)))
_ONE_SPOKE_END = Note(
    text("What if a diwalk has one spoke end?"),
    (text("That is an odd closed walk, which x̄ obeys: never below the threshold."),),
)
_QUEUE_HEADER = (text("node"), text("$d$"), text("from"))
_LEGEND = (
    BAND_KEY,
    Key("node", "layer1", text("in colour: settled")),
    Key("node", "queued", text("in the queue")),
    Key("node", "idle", text("not reached")),
    Key("node", "token", text("just settled")),
    Key("node", "target", text("target")),
)
_LOWERING_KEY = Key("edge", "tree", text("lowers a $d$"))
_SOURCE = "Corollary 11"


class _Queue:
    """Dijkstra's queue, kept in the order in which it would empty."""

    def __init__(self, turn: Mapping[ProductNode, int], unit: int) -> None:
        self.labels: dict[ProductNode, DistanceLabel[ProductNode]] = {}
        self._turn, self._unit, self._late = turn, unit, count(len(turn))
        self._places: dict[ProductNode, tuple[int, ...]] = {}
        self._order: list[tuple[tuple[int, ...], ProductNode]] = []

    def remove(self, node: ProductNode) -> None:
        del self._order[bisect_left(self._order, (self._places[node],))], self.labels[node]

    def update(self, labels: Labels) -> None:
        for node, label in labels.items():
            if node in self.labels:
                self.remove(node)
            # Whole multiples of one unit sort far faster than fractions.
            units = label.distance.numerator * (self._unit // label.distance.denominator)
            place = units, label.arcs, label.bulk, self._turn.get(node, next(self._late))
            self.labels[node], self._places[node] = label, place
            insort(self._order, (place, node))

    def first(self, most: int) -> list[ProductNode]:
        return [node for _, node in self._order[:most]]


def _milestones(diwalk: Sequence[ProductNode]) -> set[ProductNode]:
    """A few inner nodes, spread along a diwalk: its spoke ends, then the middles of long gaps."""
    last = len(diwalk) - 1
    places = [i for i in range(1, last) if diwalk[i][1] in SPOKE_LAYERS]
    if len(places) > _MOST_MILESTONES:
        parts = _MOST_MILESTONES + 1
        places = [places[len(places) * part // parts] for part in range(1, parts)]
    while len(places) < _LEAST_MILESTONES:
        gap, start = max((b - a, a) for a, b in pairwise([0, *places, last]))
        if gap < 3:
            break
        insort(places, start + (gap + 1) // 2)
    return {diwalk[i] for i in places}


class _SearchSteps:
    """Replays the recorded search, keeping the queue as it stood at each step."""

    def __init__(self, setting: Setting) -> None:
        self.setting, self.view, self.found = setting, setting.view, setting.trace.found
        self.source, self.target = (setting.start, 0), (setting.start, 3)
        self.turn = {round_.node: i for i, round_ in enumerate(self.found.search.rounds)}
        self.queue = _Queue(self.turn, common_denominator(setting.x.values()))
        self.queue.update(self.found.search.seeds)
        self.settled: set[ProductNode] = set()
        self.threshold = setting.product.threshold
        farthest = self.found.search.rounds[-1].label.distance
        self.scale = max(farthest, self.threshold) * Fraction(8, 7)
        self.shown = self.shown_nodes()
        walks = [self.walk_to(node) for node in (self.source, *self.shown, *self.found.diwalk[-1:])]
        names = setting.names_of(v for walk in walks for v, _ in walk) | self.view.layers.names
        self.column = DiwalkColumn(names, self.view.small.width, HEIGHT, max(map(len, walks)))

    def shown_nodes(self) -> set[ProductNode]:
        """The nodes whose rounds get a step. The target's is the closing step."""
        nodes = [n for n in self.turn if n != self.target and n[0] in self.setting.shown]
        if len(nodes) <= _MOST_ROUNDS:
            return set(nodes)
        return {*nodes[:_FIRST_ROUNDS_KEPT], *set(self.found.diwalk).intersection(nodes)}

    def walk_to(self, node: ProductNode) -> Sequence[ProductNode]:
        return self.found.search.walk_to(node, _MOST_NODES_UNROLLED)

    def unrolled(self, node: ProductNode) -> Picture:
        walk, settled = self.walk_to(node), self.found.search.settled
        title = text("The diwalk so far" if walk[0] == self.source else "The diwalk's last arcs")
        return self.column.picture(title, {n: settled[n].distance for n in walk})

    def queue_table(self, fresh: Sequence[ProductNode]) -> Table:
        nodes, labels = self.queue.first(_QUEUE_ROWS), self.queue.labels

        def name(node: ProductNode | None) -> Text:
            return node_text(self.view.abbreviated(node)) if node else Text()

        rows = tuple((name(n), number(labels[n].distance), name(labels[n].previous)) for n in nodes)
        title = text("Queue: {n}; settled: {done}", n=len(labels), done=len(self.settled))
        return Table(
            title, _QUEUE_HEADER, rows, tuple(i for i, n in enumerate(nodes) if n in fresh)
        )

    def meter(self, distance: Fraction) -> Meter:
        readings = text("$d = {d}$", d=distance), text("threshold ${t}$", t=self.threshold)
        return Meter(Text(), distance, self.threshold, self.scale, *readings)

    def scene(
        self, node: ProductNode, fresh: Sequence[ProductNode] = (), note: Note | None = None
    ) -> Scene:
        """The search standing at `node`, having just improved the labels of `fresh`, best first."""
        view, search = self.view, self.found.search
        layers, distance = view.layers, search.settled[node].distance
        distances = {node: distance} | {n: self.queue.labels[n].distance for n in fresh[:1]}
        for head in fresh[:1]:
            after = distances[head]
            worked = text("$d + w′ = {a} + {w} = {b}$", a=distance, w=after - distance, b=after)
            note = note or Note(arc_text(view.abbreviated(node), view.abbreviated(head)), ())
            note = replace(note, lines=(*note.lines, worked))
        cards: list[Block] = [self.meter(distance), self.queue_table(fresh), *filter(None, [note])]
        if view.graph is not self.setting.shown and node != self.source:
            walk = (*search.walk_to(node, _TRAIL), *fresh[:1])
            along = [distances[n] if n in distances else search.settled[n].distance for n in walk]
            weights = [number(b - a) for a, b in pairwise(along)]
            values = [text("$d = {d}$", d=d) for d in along]
            title = text("The last arcs of the way here, with their reduced weights")
            return unrolled_scene(self.setting.names_of, title, walk, weights, cards, values)
        walk = search.walk_to(node)
        settled, queued, idle = map(view.in_search, ("", "queued", "idle"))
        marks: list[Mark] = [
            *view.arcs(((node, head) for head in fresh[1:]), "tree", reduced=True),
            *view.arcs(((node, head) for head in fresh[:1]), "active", reduced=True),
            *view.arcs(pairwise(walk), "rim", reduced=True),
            *(
                (settled if n in self.settled else queued if n in self.queue.labels else idle)[n]
                for n in idle
                if n not in self.settled or n[1] == 0
            ),
            layers.token(self.target, "target"),
            layers.token(node),
        ]
        told = [arc for head in fresh[:1] if (arc := (node, head)) in view.weights]
        marks += layers.captions({}, {arc: text("$w′ = {w}$", w=view.reduced(arc)) for arc in told})
        legend = (*_LEGEND, _LOWERING_KEY) if fresh else _LEGEND
        return view.scene(marks, cards, legend, (self.unrolled(node),), reduced=True)

    def scene_at_source(self, note: Note | None = None) -> Scene:
        ring = Key("node", "token", text("the start"))
        legend = tuple(ring if key.role == ring.role else key for key in _LEGEND)
        return replace(self.scene(self.source, note=note), legend=legend)

    def opening(self) -> Step:
        sentence = text(
            "Now Dijkstra's algorithm seeks the shortest diwalk from {source} to {target}. If it "
            "weighs less than the threshold {threshold}, it is the rim of a violated wheel.",
            source=node_text(self.source),
            target=node_text(self.target),
            threshold=threshold_formula(self.setting.product),
        )
        question = either_question(
            text(
                "Suppose that $d$ reaches the threshold before the target is settled. Can this "
                "search still find a violated wheel?"
            ),
            ("Yes", "No"),
            "No",
            text("No reduced weight is negative, so $d$ never falls again."),
        )
        scene = self.scene_at_source(_START)
        hint = "Click in layer 0 to start elsewhere."
        return Step(sentence, scene, _SOURCE, question, pick_hint=hint, name="goal")

    def settling(self, round_: DijkstraRound[ProductNode], skipped: int) -> Text:
        node, label = round_.node, round_.label
        place = "the hub, as it may," if node[0] == self.setting.hub else f"vertex {node[0]}"
        return text(
            "{skip}{node} is **settled** at distance ${d}$: {meaning}.",
            skip=f"After {counted(skipped, 'node')} not shown, " if skipped else "",
            node=node_text(node),
            d=label.distance,
            meaning="the rim starts here, at a spoke end"
            if label.previous is None
            else f"the rim reaches {place} by {counted(label.arcs, 'edge')}, "
            + ("with a spoke there" if node[1] in SPOKE_LAYERS else "with no spoke there"),
        )

    def progress(self, round_: DijkstraRound[ProductNode]) -> Text:
        """How far the search has got, at a node on the way of the final diwalk."""
        node, distance = round_.node, round_.label.distance
        walk = self.found.search.walk_to(node)
        if distance >= self.threshold:
            outlook = "The threshold ${t}$ is reached, so this search will find no violated wheel."
        elif distance:
            outlook = "The distance is still below the threshold ${t}$."
        else:
            outlook = "All its arcs have $w′ = 0$; in such a tie, fewer arcs come first."
        return text(
            "{node} is **settled** at distance ${d}$. That makes {count}. The diwalk so far has "
            "{arcs} and {ends}. " + outlook,
            node=node_text(node),
            d=distance,
            count=counted(len(self.settled), "settled node"),
            arcs=counted(len(walk) - 1, "arc"),
            ends=counted(sum(layer in SPOKE_LAYERS for _, layer in walk), "spoke end"),
            t=self.threshold,
        )

    def relaxing(self, round_: DijkstraRound[ProductNode], fresh: Sequence[ProductNode]) -> Text:
        if not fresh:
            return text("No arc out of {node} improves a way.", node=node_text(round_.node))
        before, after = round_.label.distance, round_.improved[fresh[0]].distance
        return text(
            "An arc from {node} reaches {head} at ${d} + {w} = {sum}$.",
            node=node_text(round_.node),
            head=node_text(fresh[0]),
            d=before,
            w=after - before,
            sum=after,
        )

    def rounds(self) -> Iterator[Step]:
        """Each shown round but the last. A few on the way of the final diwalk are key steps."""
        graph, on_diwalk = self.setting.shown, set(self.found.diwalk)
        rounds = [r for r in self.found.search.rounds if r.node != self.target]
        milestones, skipped = _milestones(self.found.diwalk), 0
        for turn, round_ in unless_stopped(enumerate(rounds), self.setting.should_stop):
            name, node, improved = f"round-{turn + 1}", round_.node, round_.improved
            self.queue.remove(node)
            self.settled.add(node)
            if node not in self.shown:
                self.queue.update(improved)
                skipped += 1
                continue
            key, split = node in milestones, turn < _ROUNDS_IN_TWO_STEPS
            settling = self.progress(round_) if key else self.settling(round_, skipped)
            skipped = 0
            if split:
                yield Step(settling, self.scene(node, note=_SETTLE), _SOURCE, key=key, name=name)
            self.queue.update(improved)
            fresh = sorted(improved, key=lambda n: (n[0] not in graph, n not in on_diwalk))
            relaxing = self.relaxing(round_, fresh)
            if split:
                scene = self.scene(node, fresh, _RELAX)
                yield Step(relaxing, scene, _SOURCE, key=False, name=f"{name}-relax")
            elif key:
                yield Step(settling, self.scene(node), _SOURCE, name=name)
            else:
                sentence = text("{a} {b}", a=settling, b=relaxing)
                yield Step(sentence, self.scene(node, fresh), _SOURCE, key=False, name=name)

    def closing(self) -> Step:
        weight, threshold = self.found.weight, self.threshold
        if weight is None:
            sentence = text(
                "The queue is empty and {target} was never reached, so no wheel of this family has "
                "hub {h} and a spoke at {v}.",
                target=node_text(self.target),
                h=self.setting.hub,
                v=self.setting.start,
            )
            return Step(sentence, self.scene_at_source(), _SOURCE, name="found")
        self.queue.remove(self.target)
        self.settled.add(self.target)
        sentence = text(
            "The target {target} is settled at distance ${weight}$, after {count}. That is "
            + (
                "**below the threshold** ${t}$, so this diwalk is a violated wheel."
                if weight < threshold
                else "**not below the threshold** ${t}$, and no diwalk is shorter: no violated "
                "wheel of this hub and family starts here."
            ),
            target=node_text(self.target),
            weight=weight,
            count=counted(len(self.settled) - 1, "other node"),
            t=threshold,
        )
        question = None
        if weight < threshold:
            violation = (threshold - weight) / 4
            worked = text(
                "(threshold − weight)/4 $= ({t} − {w})/4 = {v}$", t=threshold, w=weight, v=violation
            )
            prompt = text("By how much will x̄ violate this wheel's inequality?")
            question = typed_question(prompt, worked, violation, (threshold, weight))
        return Step(
            sentence, self.scene(self.target, note=_ONE_SPOKE_END), _SOURCE, question, name="found"
        )


def _no_search(setting: Setting) -> Step:
    view, source = setting.view, (setting.start, 0)
    sentence = text(
        "No spoke reaches vertex {v}, so no rim can start at {source}. There is nothing to search.",
        v=setting.start,
        source=node_text(source),
    )
    legend = (*PRODUCT_LEGEND, Key("node", "absent", text("no spoke reaches this vertex")))
    scene = view.scene([view.layers.token(source)], (), legend, reduced=True)
    return Step(sentence, scene, "Lemma 5", name="no-spoke")


def search_stage(setting: Setting) -> Stage:
    """Stage 6."""
    if setting.start not in setting.product.spokes:
        return titled_stage("search", on_line(AlgorithmLine.SEARCH, _no_search(setting)))
    told = _SearchSteps(setting)
    steps = on_line(AlgorithmLine.SEARCH, told.opening(), *told.rounds())
    return titled_stage("search", (*steps, *on_line(AlgorithmLine.COMPARE, told.closing())))
