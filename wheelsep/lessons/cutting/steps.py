"""The steps of the cutting-plane lesson."""

from __future__ import annotations

from functools import lru_cache

from wheelsep.drawing.scene import NO_TEXT, Block, Column, Lesson, Note, Scene, Stage, Step
from wheelsep.drawing.text import inequality_text, literal, text
from wheelsep.lessons import released_numbers
from wheelsep.lessons.blocks import table
from wheelsep.lessons.cutting import chart, sentences
from wheelsep.lessons.cutting.chart import bound_text
from wheelsep.lessons.cutting.panels import Half, PointPanel, Violated, panel_for
from wheelsep.lessons.cutting.run import CuttingRun, Moment, Settings, run_cutting
from wheelsep.lessons.glossary import definition, explained
from wheelsep.model.instance import Instance, Point
from wheelsep.polytope.finder import RowKind
from wheelsep.polytope.rounds import Round

_LONGEST_FORMULA = 75
_TERMS: dict[RowKind, str] = {"edge": "edge inequality"}


def cutting_lesson(title: str, run: CuttingRun, panel: PointPanel) -> Lesson:
    """The lesson of a run: a stage for each level of `run.moments()`, then one for α."""
    steps = _Steps(run, panel)
    stages = [
        Stage(
            literal(f"{kind}s".capitalize()), tuple(map(steps.of, moments)), name=_stage_name(kind)
        )
        for kind, moments in run.moments().items()
    ]
    gap = Stage(text("The gap to $α$"), (steps.gap(),), name="gap")
    return explained(Lesson(title, (*stages, gap), released=released_numbers.CUTTING))


def moment_at(run: CuttingRun, name: str) -> Moment:
    """The moment that a step shows, by its full name. A step without a round gets the last one."""
    moments = {
        f"{_stage_name(kind)}.{_step_name(moment)}": moment
        for kind, level in run.moments().items()
        for moment in level
    }
    return moments.get(name) or [*moments.values()][-1]


def solved_lesson(instance: Instance, cliques: bool = False) -> Lesson:
    """The lesson of an instance, with the loop run here and now."""
    run = run_cutting(instance, Settings(cliques=cliques))
    return cutting_lesson(instance.title, run, panel_for(instance.graph, instance.positions))


def latest_lesson(title: str, run: CuttingRun, panel: PointPanel) -> Lesson:
    """One step, on where a run under way has got to."""
    steps = _Steps(run, panel)
    moments = [moment for level in run.moments().values() for moment in level]
    step = steps.of(moments[-1]) if moments else steps.gap()
    return explained(Lesson(title, (Stage(text("So far"), (step,), name="so-far"),)))


def _stage_name(kind: RowKind) -> str:
    return f"{kind}s".replace(" ", "-")


def _step_name(moment: Moment) -> str:
    return "bound" if moment.closes else f"round-{moment.round.number}"


class _Steps:
    def __init__(self, run: CuttingRun, panel: PointPanel) -> None:
        self._run, self._panel, self._chart = run, panel, chart.BoundChart(run)
        self._point = lru_cache(4)(lambda number: run.point(run.rounds[number - 1]))

    def of(self, moment: Moment) -> Step:
        latest, violated = moment.round, None
        before = self._point(latest.number - 1) if latest.number > 1 else {}
        x = self._point(latest.number)
        if moment.closes:
            sentence, note = sentences.closing(self._run, moment.closes), _rule(moment.closes)
        elif latest.worst is None or latest.worst_kind is None:
            sentence = sentences.unchecked(latest)
            note = _rule(self._run.kinds[len(latest.satisfied)])
        else:
            violated = Violated(latest.worst_kind, latest.worst)
            sentence, note = sentences.adding(self._run, latest, violated, x), _formula(violated, x)
        half = self._panel.point(text("x̄ in round {n}", n=latest.number), x, before, violated)
        return Step(sentence, self._scene(half, latest, note), name=_step_name(moment))

    def gap(self) -> Step:
        run, best = self._run, self._run.best
        title = text("A heaviest stable set" if best.proved else "The heaviest stable set found")
        rows = [
            [literal(name), bound_text(bound), bound_text(bound - best.weight)]
            for name, bound in run.readings()
        ]
        header = ("cuts", "bound", "above $α$" if best.proved else "above this set")
        levels = [table(NO_TEXT, header, rows)] if rows else []
        half = self._panel.stable_set(title, best.vertices)
        return Step(sentences.verdict(run), self._scene(half, None, *levels), name="stable-set")

    def _scene(self, half: Half, current: Round | None, *more: Block) -> Scene:
        right = Column(chart.WIDTH, (self._chart.picture(current), *more))
        return Scene((*half.columns, right), half.legend)


def _rule(kind: RowKind) -> Note:
    return Note(literal(f"{kind} inequalities".capitalize()), (definition(_TERMS.get(kind, kind)),))


def _formula(violated: Violated, x: Point) -> Note:
    inequality = violated.inequality
    line = inequality_text(inequality)
    if len(str(line)) > _LONGEST_FORMULA:
        terms = len(inequality.coefficients)
        line = text("(a sum of {n} terms) $≤ {rhs}$", n=terms, rhs=inequality.rhs)
    title = text("The cut; at x̄ its left side is ${value}$", value=inequality.value(x))
    return Note(title, (line,), "formula")
