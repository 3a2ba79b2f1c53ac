"""Stage 8: the inequality, its value at x̄, and what the search proves."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.scene import Block, Column, Link, Note, Scene, Stage, Step
from wheelsep.drawing.text import Text, join, stacked, text
from wheelsep.lessons.formulas import abridged, in_order
from wheelsep.lessons.questions import typed_question
from wheelsep.lessons.validity import validity_steps
from wheelsep.lessons.walkthrough.algorithm import AlgorithmLine, on_line, titled_stage
from wheelsep.lessons.walkthrough.formulas import equation
from wheelsep.lessons.walkthrough.no_wheel import no_wheel_step
from wheelsep.lessons.walkthrough.setting import MOST_VERTICES_WITH_VALUES, Setting
from wheelsep.lessons.walkthrough.verdict import best_notes, weight_meter, what_it_proves
from wheelsep.model.wheel import Wheel
from wheelsep.model.wording import format_number

_PICTURE_WIDTH, _CARDS_WIDTH = 640, 630
_MOST_TERMS_AT_X = 14
_MOST_LARGE_TERMS = 16
_ONWARD = (Link("Find a wheel yourself", "?exercise=1&difficulty=easy"),)


class _InequalitySteps:
    def __init__(self, setting: Setting, wheel: Wheel) -> None:
        self.setting, self.wheel = setting, wheel
        self.inequality = in_order(wheel.inequality(setting.family), (wheel.hub, *setting.shown))
        self.drawing = setting.drawing(_PICTURE_WIDTH)
        self.marks = self.drawing.wheel(wheel)
        self.value = self.inequality.value(setting.x)
        self.rim_half = len(wheel.rim) // 2
        self.inner = sum(len(spoke.inner) for spoke in wheel.spokes)
        self.is_a = setting.family == "A"

    def scene(self, cards: Iterable[Block], at_x: bool = False) -> Scene:
        x, terms = self.setting.x, self.inequality.coefficients
        captions = self.drawing.captions(
            {
                v: text("${a}·{x}$" if a > 1 else "${x}$", a=a, x=x[v])
                if at_x
                else text("$×{a}$", a=a)
                for v, a in terms.items()
                if len(terms) <= MOST_VERTICES_WITH_VALUES or v == self.wheel.hub
            }
        )
        title = text("The terms at x̄" if at_x else "The coefficients")
        picture = self.drawing.picture(title, (*self.marks, *captions), idle=True)
        columns = Column(_PICTURE_WIDTH, (picture,)), Column(_CARDS_WIDTH, tuple(cards))
        return Scene(columns, WHEEL_LEGEND)

    def formula(self, with_rhs: bool = True) -> Note:
        line = abridged(self.inequality, MOST_VERTICES_WITH_VALUES, None if with_rhs else "?")
        title = text("The wheel's inequality in family {f}", f=self.setting.family)
        large = len(self.inequality.coefficients) <= _MOST_LARGE_TERMS
        return Note(title, (line,), "formula" if large else "prose")

    def counts(self, with_rhs: bool = True) -> Note:
        lines = (
            text("$2k + 1 = {n}$ spokes, so $k = {k}$", n=len(self.wheel.spokes), k=self.wheel.k),
            text(
                "$2k′ + 1 = {n}$ rim positions, so $k′ = {k}$",
                n=len(self.wheel.rim),
                k=self.rim_half,
            ),
            text("$S = {n}$ positions inside the spokes", n=self.inner),
        )
        return Note(
            text("Counted on the unfolded wheel"), (*lines, self.rhs_sum()) if with_rhs else lines
        )

    def coefficients(self) -> Step:
        sentence = text(
            "Each vertex counts once for every position that it fills on the rim or inside a "
            "spoke. The hub {h} gets ${rule} = {extra}$ on top, from the number of spokes.",
            h=self.wheel.hub,
            rule=text("$k$" if self.is_a else "$k + 1$"),
            extra=self.wheel.k + (not self.is_a),
        )
        prompt = text("What is the right-hand side, {rule}?", rule=self.rhs_rule())
        question = typed_question(prompt, self.rhs_sum(), self.inequality.rhs)
        scene = self.scene((self.formula(False), self.counts(False)))
        return Step(sentence, scene, "Section 2", question, name="coefficients")

    def rhs_rule(self) -> Text:
        return text("$k′ + S/2$" if self.is_a else "$k′ + (S + 1)/2$")

    def rhs_sum(self) -> Text:
        return text(
            "{rule} $= {k} + {half}/2 = {rhs}$",
            rule=self.rhs_rule(),
            k=self.rim_half,
            half=self.inner if self.is_a else f"({self.inner} + 1)",
            rhs=self.inequality.rhs,
        )

    def right_side(self) -> Step:
        sentence = text(
            "The right-hand side is {sum}. No stable set of $G$ gets more on the left.",
            sum=self.rhs_sum(),
        )
        return Step(
            sentence,
            self.scene((self.formula(), self.counts())),
            "Section 2",
            key=False,
            name="right-side",
        )

    def value_card(self) -> Note:
        x, coefficients = self.setting.x, self.inequality.coefficients
        terms = [
            text("${a}·{x}$" if a > 1 else "${x}$", a=a, x=x[v]) for v, a in coefficients.items()
        ]
        sum_ = (
            join("$ + $", terms)
            if len(terms) <= _MOST_TERMS_AT_X
            else text("the {n} terms", n=len(terms))
        )
        relation = ">" if self.value > self.inequality.rhs else "≤"
        line = text(
            "{sum} $= {value} {relation} {rhs}$",
            sum=sum_,
            value=self.value,
            relation=relation,
            rhs=self.inequality.rhs,
        )
        excess = text("left $−$ right $= {by}$", by=self.value - self.inequality.rhs)
        return Note(text("At x̄"), (line, excess), "formula")

    def at_x(self) -> Step:
        excess = self.value - self.inequality.rhs
        verdict = (
            "which is ${excess}$ too much. **The inequality cuts x̄ off.**"
            if excess > 0
            else "so this inequality holds."
        )
        sentence = text(
            "The right side is {rhs}. At x̄ the left side is ${value}$, " + verdict,
            value=self.value,
            rhs=self.rhs_sum(),
            excess=excess,
        )
        return Step(
            sentence,
            self.scene((self.formula(), self.counts(), self.value_card()), at_x=True),
            "Section 2",
            name="at-x",
        )

    def violation(self) -> Step:
        setting = self.setting
        weight, violation = setting.trace.found.weight, setting.trace.violation
        assert weight is not None and violation is not None
        line = text(
            "{words} $=$ {numbers} $= {violation}$",
            words=stacked("threshold − weight", 4),
            numbers=stacked(
                f"{format_number(setting.product.threshold)} − {format_number(weight)}", 4
            ),
            violation=violation,
        )
        sentence = text(
            "The search knew this already: the **violation** is (threshold − weight)/4 $= "
            "{violation}$. So the shortest diwalk is a most violated wheel of family {f} with "
            "hub {h} and a spoke at {v}.",
            violation=violation,
            f=setting.family,
            h=setting.hub,
            v=setting.start,
        )
        cards: tuple[Block, ...] = (
            self.formula(),
            weight_meter(setting, weight),
            Note(text("Left side $−$ right side"), (line,), "formula", (0,)),
            *(best_notes(setting) if violation <= 0 else ()),
        )
        return Step(
            sentence if violation > 0 else what_it_proves(setting),
            self.scene(cards, at_x=True),
            equation(setting.family),
            name="violation",
        )


def inequality_stage(setting: Setting) -> Stage:
    """Stage 8."""
    wheel = setting.trace.wheel
    if wheel is None:
        picture, cards = (scene := no_wheel_step(setting).scene).columns
        cards = replace(cards, blocks=(*cards.blocks, *best_notes(setting)))
        step = Step(
            what_it_proves(setting),
            replace(scene, columns=(picture, cards)),
            "Corollary 11",
            name="no-cut",
        )
        return titled_stage("inequality", on_line(AlgorithmLine.REPORT, step))
    steps, whole = _InequalitySteps(setting, wheel), setting.analysis.whole
    told = (steps.coefficients(), steps.right_side(), steps.at_x(), steps.violation())
    *validity, last = validity_steps(
        whole.graph, whole.x, wheel, setting.family, setting.large.places
    )
    lit = on_line(AlgorithmLine.REPORT, *told, *validity, replace(last, links=_ONWARD))
    return titled_stage("inequality", lit, summary=len(told) - 1)
