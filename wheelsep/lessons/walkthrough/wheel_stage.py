"""Stage 7: the diwalk unrolled, closed into a simple wheel, and folded onto G."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from wheelsep.drawing.layout.placing import bend_around
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.products import unrolled_diwalk
from wheelsep.drawing.scene import (
    HEIGHT,
    WIDTH,
    Column,
    Edge,
    Key,
    Mark,
    Picture,
    Place,
    Question,
    Scene,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.blocks import number, walk_text
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.tight_sets import SET_LEGEND
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.formulas import parity_word, sum_text, with_states
from wheelsep.lessons.walkthrough.locating import located_scene
from wheelsep.lessons.walkthrough.no_wheel import no_wheel_step
from wheelsep.lessons.walkthrough.product_view import DIWALK_LEGEND
from wheelsep.lessons.walkthrough.setting import MAIN_WIDTH, SIDE_WIDTH, Setting, beside
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Wheel
from wheelsep.model.wording import counted

_MOST_FOLDS = 4
_MOST_ARCS_UNROLLED = 25
_MOST_LINKED = 6
_SAME_KEY = Key("edge", "same", text("the same vertex of $G$"))


def _unrolled_step(setting: Setting) -> Step:
    diwalk, wheel = setting.trace.found.diwalk, setting.trace.wheel
    weights = [setting.product.weight(*arc) for arc in pairwise(diwalk)]
    drawn = weights[:_MOST_ARCS_UNROLLED]
    marks = unrolled_diwalk(
        diwalk[: len(drawn) + 1], [*map(number, drawn)], setting.large.names, WIDTH, HEIGHT
    )
    title = text(
        "The shortest diwalk, unrolled: {arcs} of raw weight ${weight}$ in all{part}",
        part=f"; the first {len(drawn)} are drawn" if len(drawn) < len(weights) else "",
        arcs=counted(len(weights), "arc"),
        weight=sum(weights),
    )
    sentence = with_states(
        "The diwalk has {arcs} and weighs {sum}. "
        + (
            "Its vertices are the rim, and those in layers {0} and {3} are the spoke ends."
            if wheel
            else "Between its two ends it meets neither layer {0} nor {3}."
        ),
        arcs=counted(len(weights), "arc"),
        sum=sum_text(weights),
    )
    question = None
    if wheel and len(drawn) == len(weights):
        worked = with_states(
            "It has {n} nodes in layers {0} and {3}, but its ends are one place on the rim: {k}",
            n=len(wheel.spokes) + 1,
            k=len(wheel.spokes),
        )
        prompt = text("How many spokes does this diwalk's wheel have?")
        question = typed_question(prompt, worked, len(wheel.spokes))
    picture = Picture("unrolled", title, WIDTH, HEIGHT, marks)
    return Step(
        sentence,
        Scene((Column(WIDTH, (picture,)),), DIWALK_LEGEND),
        "Lemma 9",
        question,
        name="diwalk",
    )


def _names(vertices: Iterable[Vertex], most: int = 6) -> Text:
    names = [*map(literal, vertices)]
    return join(", ", names if len(names) <= most else [*names[:most], text("…")])


class _WheelSteps:
    def __init__(self, setting: Setting, wheel: Wheel) -> None:
        self.setting, self.wheel = setting, wheel
        self.drawing = setting.unfolded(wheel, MAIN_WIDTH)
        self.copies = self.drawing.copies()
        self.side = setting.side

    def scene(self, title: str, marks: Iterable[Mark], ringed: Iterable[Vertex] = ()) -> Scene:
        rings = (replace(self.side.token(v, "target"), id=f"ring:{v}") for v in ringed)
        in_graph = self.side.picture(
            self.setting.title,
            (*self.side.wheel(self.wheel), *rings, *self.side.long_names()),
            idle=True,
        )
        legend = (*WHEEL_LEGEND, _SAME_KEY) if self.copies else WHEEL_LEGEND
        return beside(self.drawing.picture(text(title), marks, whole=False), [in_graph], legend)

    def links(self, vertices: Iterable[Vertex], places: dict[str, Place]) -> list[Edge]:
        pairs = (pair for v in vertices for pair in pairwise(self.copies[v]))
        at = {name: (node.x, node.y) for name, node in self.drawing.nodes.items()}
        radius = self.drawing.radius
        return [
            Edge(f"same:{a}~{b}", a, b, "same", bend=bend or radius)
            for a, b in pairs
            if a not in places
            for bend in [bend_around(at[a], at[b], at.values(), radius)]
        ]

    def rim(self) -> Step:
        drawing = self.drawing
        sentence = text(
            "The diwalk ends at the vertex where it began, so it closes into the rim {rim}: "
            "{length} **positions**, or visits to a vertex, of which {ends} are spoke ends.",
            rim=walk_text((*self.wheel.rim, self.wheel.rim[0]), 14),
            length=len(self.wheel.rim),
            ends=len(self.wheel.spokes),
        )
        marks: tuple[Mark, ...] = (
            *drawing.rim_edges(),
            *(drawing.nodes[name] for name in drawing.rim_ids),
        )
        return Step(
            sentence, self.scene("The rim, unfolded", marks), "Lemma 9", key=False, name="rim"
        )

    def unfolded(self) -> Step:
        ending = (
            " But in $G$ it is **nonsimple**: {repeated} more than once."
            if self.copies
            else " No vertex repeats, so the wheel is **simple**."
        )
        sentence = text(
            "The diwalk closes into the rim, and each spoke end gets its cheapest {parity} spoke "
            "from the hub {h}." + ending,
            parity=parity_word(self.setting.family),
            h=self.wheel.hub,
            repeated=counted(len(self.copies), "vertex appears", "vertices appear"),
        )
        links = self.links(self.copies, {}) if len(self.copies) <= _MOST_LINKED else ()
        scene = self.scene("The wheel, unfolded", (*links, *self.drawing.backdrop), self.copies)
        return Step(sentence, scene, "Lemma 9", self.coefficient_question(), name="unfolded")

    def folds(self) -> Iterator[Step]:
        """The repeated vertices one by one, or in a few batches."""
        repeated = list(self.copies)
        size = -(-len(repeated) // _MOST_FOLDS) or 1
        places: dict[str, Place] = {}
        for first in range(0, len(repeated), size):
            batch = repeated[first : first + size]
            for v in batch:
                kept = self.drawing.nodes[self.copies[v][0]]
                places |= dict.fromkeys(self.copies[v], (kept.x, kept.y))
            which = (
                text(
                    "The {count} copies of vertex {v} are",
                    count=len(self.copies[batch[0]]),
                    v=batch[0],
                )
                if len(batch) == 1
                else text("The copies of each of {names} are", names=_names(batch))
            )
            sentence = text(
                "{which} **identified**: they become one vertex. Their coefficients add up.",
                which=which,
            )
            links = self.links(repeated, places) if len(repeated) <= _MOST_LINKED else ()
            scene = self.scene("The wheel, folding", (*links, *self.drawing.moved(places)), batch)
            yield Step(
                sentence, scene, "Proposition 1", key=False, name=f"fold-{first // size + 1}"
            )

    def repeats(self) -> list[Step]:
        """Proposition 1 on one stable set, which takes the most repeated vertices first."""
        if not self.copies:
            return []
        graph, drawing, side = self.setting.analysis.graph, self.drawing, self.side
        chosen: set[Vertex] = set()
        for v, _ in self.wheel.occurrences.most_common():
            if chosen.isdisjoint(graph[v]):
                chosen.add(v)

        def role(v: Vertex) -> str:
            return "chosen" if v in chosen else "vertex"

        marks = (
            *(self.links(self.copies, {}) if len(self.copies) <= _MOST_LINKED else ()),
            *drawing.spoke_edges("edge"),
            *drawing.rim_edges("edge"),
            *(
                replace(node, role=role(drawing.vertex_at[name]), level=None)
                for name, node in drawing.nodes.items()
            ),
        )
        copied = drawing.picture(text("… copied onto the unfolded wheel"), marks, whole=False)
        in_graph = side.picture(
            text("A stable set of $G$ …"),
            [replace(side.node(v, role(v)), level=None) for v in side.graph],
        )
        sentence = text(
            "**Repeats do no harm.** Copy any stable set of $G$ onto the unfolded wheel. Each edge "
            "there is an edge of $G$, so the copy is stable too, and obeys that simple wheel's "
            "inequality."
        )
        columns = Column(SIDE_WIDTH, (in_graph,)), Column(MAIN_WIDTH, (copied,))
        scene = Scene(columns, (*SET_LEGEND, _SAME_KEY))
        return [Step(sentence, scene, "Proposition 1", name="repeats")]

    def coefficient_question(self) -> Question:
        wheel, family = self.wheel, self.setting.family
        others = (v for v in wheel.occurrences if v != wheel.hub)
        v = max(others, key=wheel.occurrences.__getitem__)
        worked = text(
            "Each position counts once, and {v} fills {n}",
            v=v,
            n=counted(wheel.occurrences[v], "position"),
        )
        prompt = text("What coefficient will vertex {v} have in the wheel's inequality?", v=v)
        return typed_question(prompt, worked, wheel.inequality(family).coefficients[v])

    def folded(self) -> Step:
        large = self.setting.large
        places = {name: large.places[v] for name, v in self.drawing.vertex_at.items()}
        sentence = text(
            "Folded onto $G$, the wheel's {positions} positions lie on {vertices}."
            if self.copies
            else "Nothing repeats, so nothing needs folding: this is how the wheel's {vertices} "
            "lie in $G$.",
            positions=len(places),
            vertices=counted(len(self.wheel.occurrences), "vertex", "vertices"),
        )
        # G's own nodes shrink out of sight under the wheel's, and still anchor G's other edges.
        hidden = (
            replace(large.node(v, "idle"), label="", radius=1) for v in self.wheel.occurrences
        )
        marks = (*hidden, *self.drawing.moved(places, large.radius), *large.long_names())
        title = text("The wheel in $G$: {n} vertices", n=len(self.wheel.occurrences))
        picture = replace(large.picture(title, marks, idle=True), id="wheel")
        unfolded = self.setting.unfolded(self.wheel, SIDE_WIDTH, 380)
        side = replace(
            unfolded.picture(text("Unfolded: {n} positions", n=len(places))), id="unfolded"
        )
        scene = beside(picture, [side], WHEEL_LEGEND)
        source = "Proposition 1" if self.copies else "Lemma 9"
        return Step(sentence, scene, source, key=False, name="folded")

    def located(self) -> list[Step]:
        setting = self.setting
        if len(setting.shown) == len(setting.analysis.whole.graph):
            return []
        sentence = text("And here it lies in all of $G$. No other vertex is in its inequality.")
        return [Step(sentence, located_scene(setting), name="located")]


def wheel_stage(setting: Setting) -> Stage:
    """Stage 7."""
    wheel = setting.trace.wheel
    steps = [_unrolled_step(setting)] if setting.trace.found.diwalk else []
    if wheel is None:
        return titled_stage("wheel", on_line(AlgorithmLine.COMPARE, *steps, no_wheel_step(setting)))
    told = _WheelSteps(setting, wheel)
    steps += told.rim(), told.unfolded(), *told.folds(), *told.repeats(), told.folded()
    lit = on_line(AlgorithmLine.COMPARE, *steps, *told.located())
    return titled_stage("wheel", lit, summary=len(steps) - 1)
