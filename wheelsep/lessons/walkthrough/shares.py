"""From a wheel's inequality to its weight, in numbers: each rim edge and spoke gets a share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Block, Column, Note, Picture, Scene, Step
from wheelsep.drawing.text import Text, operand, stacked, text
from wheelsep.lessons.blocks import number, table
from wheelsep.lessons.formulas import abridged, in_order
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.teaching_point import uneven_point
from wheelsep.lessons.walkthrough.examples import example_wheel, nameless
from wheelsep.lessons.walkthrough.formulas import equation, sum_text
from wheelsep.lessons.walkthrough.setting import Setting
from wheelsep.model.building import wheel_graph
from wheelsep.model.instance import Point
from wheelsep.model.wheel import Family, Spoke, threshold
from wheelsep.model.wording import counted, format_number

_PICTURE_WIDTH, _CARDS_WIDTH, _HEIGHT = 600, 670, HEIGHT - 30
_MOST_POSITIONS = 14


class _ShareSteps:
    """The steps on one drawn wheel, which is either G's `own` or an example."""

    def __init__(self, drawing: WheelDrawing, family: Family, x: Point, own: bool) -> None:
        self.drawing, self.family, self.x, self.own = drawing, family, x, own
        self.wheel = wheel = drawing.wheel
        self.backdrop = drawing.backdrop if own else nameless(drawing)
        self.placer = LabelPlacer(self.backdrop, _PICTURE_WIDTH, _HEIGHT, beside=True)
        self.row = in_order(wheel.inequality(self.family), wheel.occurrences)
        self.value, self.x_hub = self.row.value(x), x[wheel.hub]
        self.rim_shares = [2 * (1 - x[u] - x[v]) for u, v in wheel.rim_edges()]
        self.spoke_shares = [2 * spoke.cost(x) - 2 * self.x_hub for spoke in wheel.spokes]
        self.threshold = threshold(self.family, self.x_hub)
        self.longest = max(wheel.spokes, key=lambda spoke: len(spoke.walk))
        self.inner = [v for spoke in wheel.spokes for v in spoke.inner]
        self.hub_count = wheel.k + (self.family == "B")

    def values(self, names: Iterable[str]) -> dict[str, Text]:
        return {name: number(self.x[self.drawing.vertex_at[name]]) for name in names}

    def scene(self, title: str, captions: Mapping[str, Text], cards: Iterable[Block]) -> Scene:
        """The inequality stands over the picture, so that a phone shows it first."""
        grouped = text(
            "${a}x_h + x$(rim)$ + x$(inside spokes)$ ≤ {rhs}$",
            a=self.hub_count if self.hub_count > 1 else "",
            rhs=self.row.rhs,
        )
        labels = self.placer.place(captions, 18)
        heading = text(("" if self.own else "An example, not from $G$. ") + title)
        picture = Picture("wheel", heading, _PICTURE_WIDTH, _HEIGHT, labels, self.backdrop)
        first = Column(_PICTURE_WIDTH, (Note(Text(), (grouped,), "formula"), picture))
        return Scene((first, Column(_CARDS_WIDTH, tuple(cards))), WHEEL_LEGEND)

    def edge_sum(self, index: int) -> Text:
        u, v = list(self.wheel.rim_edges())[index]
        share = self.rim_shares[index]
        return text("$2(1 − {a} − {b}) = {share}$", a=self.x[u], b=self.x[v], share=share)

    def cost_sum(self, spoke: Spoke) -> Text:
        terms = " + ".join(f"(1 − 2·{format_number(self.x[v])})" for v in spoke.inner)
        return text("$s = {terms}{s}$", terms=terms and terms + " = ", s=spoke.cost(self.x))

    def inequality(self) -> Step:
        x, wheel, rhs = self.x, self.wheel, self.row.rhs
        rows = (
            (text("hub, counted {n}×", n=self.hub_count), number(self.hub_count * self.x_hub)),
            (text("rim"), sum_text([x[v] for v in wheel.rim])),
            (text("inside spokes"), sum_text([x[v] for v in self.inner])),
            (text("**left side**"), number(self.value)),
        )
        cards: list[Block] = [table(text("At x̄"), ("part", "sum of x̄"), rows, 3)]
        if self.own:
            cards.insert(0, Note(text("Term by term"), (abridged(self.row),), "formula"))
        if not wheel.is_simple:
            twice = text("A vertex that stands in several places is counted in each of them.")
            cards.append(Note(Text(), (twice,)))
        which = "Here is one wheel of $G$, unfolded" if self.own else "This example has its own x̄"
        sentence = text(
            which + ". No stable set gets more than ${rhs}$ on the left of its inequality, and x̄ "
            "gets ${value}$. How can a search {task}, without trying every wheel?",
            task="find it" if self.value > rhs else "tell whether another is violated",
            rhs=rhs,
            value=self.value,
        )
        index = self.rim_shares.index(max(self.rim_shares))
        a, b = (x[v] for v in list(wheel.rim_edges())[index])
        prompt = text(
            "A rim edge will get twice its length, $2c = 2(1 − x̄_u − x̄_v)$. What does the one "
            "between ${a}$ and ${b}$ get?",
            a=a,
            b=b,
        )
        question = typed_question(prompt, self.edge_sum(index), self.rim_shares[index], [a, b] * 2)
        scene = self.scene("x̄ on the wheel", self.values(self.drawing.nodes), cards)
        return Step(sentence, scene, "Section 2", question, name="inequality")

    def rim(self) -> Step:
        edges = self.drawing.rim_edges()
        captions = {e.id: text("**{w}**", w=w) for e, w in zip(edges, self.rim_shares, strict=True)}
        example = self.edge_sum(self.rim_shares.index(max(self.rim_shares)))
        rule = text("$2c(uv) = 2(1 − x̄_u − x̄_v)$")
        cards = (
            Note(text("A rim edge's share"), (rule, text("such as {e}", e=example)), "formula"),
            Note(text("All rim edges"), (sum_text(self.rim_shares),), "formula"),
        )
        sentence = text(
            "A shortest-path search adds up edges, so we share the inequality out. Each rim edge "
            "gets twice its length $c$, together ${sum}$. The more x̄ on the rim, the less that is.",
            sum=sum(self.rim_shares),
        )
        inside = [self.x[v] for v in self.longest.inner]
        prompt = text(
            "A spoke's cost $s$ will add up $1 − 2x̄_v$ over the vertices strictly inside it. What "
            "does a spoke cost with {inside} inside?",
            inside=" and ".join(map(format_number, inside)) or "nothing",
        )
        cost = self.longest.cost(self.x)
        question = typed_question(prompt, self.cost_sum(self.longest), cost, inside * 2)
        captions = self.values(self.drawing.rim_ids) | captions
        scene = self.scene("The rim's shares, in bold", captions, cards)
        return Step(sentence, scene, equation(self.family), question, name="rim-shares")

    def spokes(self) -> Step:
        spoke_ids, shares = self.drawing.spoke_ids, self.spoke_shares
        captions = self.values([HUB_ID, *(name for ids in spoke_ids for name in ids[1:-1])])
        for ids, share in zip(spoke_ids, shares, strict=True):
            captions[ids[-1]] = text("**share {w}**", w=share)
        cost = self.longest.cost(self.x)
        share_sum = text(
            "$2·{s} − 2·{hub} = {share}$",
            s=operand(cost),
            hub=self.x_hub,
            share=2 * cost - 2 * self.x_hub,
        )
        weight = sum_text([sum(self.rim_shares, Fraction(0)), sum(shares, Fraction(0))])
        rule = text("$2s − 2x̄_h$, where $s$ adds up $1 − 2x̄_v$ inside it")
        cards = (
            Note(text("A spoke's share"), (rule,), "formula"),
            Note(text("The longest spoke"), (self.cost_sum(self.longest), share_sum), "formula"),
            Note(text("All spokes"), (sum_text(shares),), "formula"),
            Note(text("The weight: rim and spokes"), (weight,), "formula", (0,)),
        )
        sentence = text(
            "Each spoke gets a share too, from its **cost** $s$ and the hub's value: together "
            "${sum}$. All shares of rim and spokes add up to the wheel's **weight**.",
            sum=sum(shares),
        )
        scene = self.scene("The spokes' shares", captions, cards)
        return Step(sentence, scene, equation(self.family), name="spoke-shares")

    def weight(self) -> Step:
        wheel, is_a = self.wheel, self.family == "A"
        weight = wheel.weight(self.x)
        formulas = (
            text("${n} − 4x̄$(rim)", n=2 * len(wheel.rim)),
            text(
                "${n} − 4x̄$(inside spokes)$ − {hub}x̄_h$",
                n=2 * len(self.inner),
                hub=2 * len(wheel.spokes),
            ),
            text("$−2 + 2x̄_h$" if is_a else "$−2x̄_h$"),
            text("${n} − 4·$(left side)", n=4 * self.row.rhs),
        )
        parts = (
            counted(len(wheel.rim), "rim edge"),
            counted(len(wheel.spokes), "spoke"),
            "less the **threshold**",
            "together",
        )
        values = (sum(self.rim_shares), sum(self.spoke_shares), -self.threshold)
        cells = zip(map(text, parts), formulas, map(number, (*values, sum(values))), strict=True)
        identity = text(
            "left $−$ right $=$ {words} $=$ {numbers} $= {excess}$",
            words=stacked("threshold − weight", 4),
            numbers=stacked(f"{format_number(self.threshold)} − {format_number(weight)}", 4),
            excess=self.value - self.row.rhs,
        )
        cards = (
            table(text("Add up the shares"), ("", "in letters", "at x̄"), [*cells], 3),
            Note(Text(), (identity,), "formula"),
        )
        sentence = text(
            "The weight less the **threshold** {symbols} is just $4·$(right side $−$ left side). "
            "So a wheel is violated when it weighs less than the threshold, and **we want the "
            "lightest**.",
            symbols=text("$2 − 2x̄_h$" if is_a else "$2x̄_h$"),
        )
        drawing = self.drawing
        owners = (*(e.id for e in drawing.rim_edges()), *(ids[-1] for ids in drawing.spoke_ids))
        templates = ["**{w}**"] * len(wheel.rim) + ["**spoke {w}**"] * len(wheel.spokes)
        shares = zip(owners, templates, self.rim_shares + self.spoke_shares, strict=True)
        captions = {name: text(template, w=w) for name, template, w in shares}
        scene = self.scene("All shares", captions | self.values([HUB_ID]), cards)
        return Step(sentence, scene, equation(self.family), name="threshold")


def _steps(drawing: WheelDrawing, family: Family, x: Point, own: bool) -> tuple[Step, ...]:
    told = _ShareSteps(drawing, family, x, own)
    return told.inequality(), told.rim(), told.spokes(), told.weight()


@cache
def _example_steps(family: Family) -> tuple[Step, ...]:
    wheel = example_wheel(family)
    x = uneven_point(wheel_graph(wheel), wheel, family)
    return _steps(WheelDrawing(wheel, _PICTURE_WIDTH, _HEIGHT, x=x), family, x, own=False)


def share_steps(setting: Setting) -> tuple[Step, ...]:
    """One wheel's inequality at x̄, its shares, and why they measure the violation.

    The wheel is the one that the search will find, or an example if that is large or there is none.
    """
    wheel = setting.trace.wheel
    if wheel is None or wheel.occurrences.total() > _MOST_POSITIONS:
        return _example_steps(setting.family)
    drawing = setting.unfolded(wheel, _PICTURE_WIDTH, _HEIGHT)
    return _steps(drawing, setting.family, setting.x, own=True)
