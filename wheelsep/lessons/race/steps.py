"""A race as a lesson: as published, as tuned, and the auxiliary graphs behind the difference."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import networkx as nx

from wheelsep.drawing.scene import Column, Key, Lesson, Note, Scene, Stage, Step
from wheelsep.drawing.text import Text, literal, text
from wheelsep.lessons import released_numbers
from wheelsep.lessons.blocks import table
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.race import auxiliary, findings
from wheelsep.lessons.race.charts import (
    COUNTS,
    SECONDS,
    ChartLine,
    duration,
    fitted_slope,
    log_chart,
)
from wheelsep.lessons.race.contests import AS_PUBLISHED, AS_TUNED, RUNNERS, Contest
from wheelsep.lessons.race.courses import Course
from wheelsep.lessons.race.run import Heat, Race
from wheelsep.separation.fast import Contestant

PUBLISHED_STAGE, MATRICES_STAGE = "published", "matrices"
_CHART_WIDTH, _MATRIX_WIDTH = 465, 370
_DRAWN_SIZES = (20, 30, 45, 70, 100, 150, 250, 400)
_MOST_EDGES_DRAWN = 3_200
_MEASURED = (
    "All are compiled, and find the best wheel of every hub on one thread. They skip bipartite "
    "components, which hold none. An operation is an arc looked at, or one addition."
)


class RaceLesson:
    """The lesson of any race on one course. It draws the course's matrices only once."""

    def __init__(self, course: Course) -> None:
        samples = _samples(course)
        steps = tuple(_matrix_step(graph, samples) for graph in samples)
        self._matrices = Stage(text("The auxiliary graphs"), steps, name=MATRICES_STAGE)

    def of(self, race: Race) -> Lesson:
        stages = (
            Stage(
                text(contest.title),
                (_charts(contest, race), _results(contest, race)),
                summary=0,
                name=name,
            )
            for name, contest in ((PUBLISHED_STAGE, AS_PUBLISHED), ("tuned", AS_TUNED))
        )
        return explained(Lesson("Race", (*stages, self._matrices), released=released_numbers.RACE))


def _lines(contest: Contest, race: Race, measure: findings.Measure) -> Iterator[ChartLine]:
    meeting = findings.forecast(contest, race, measure)
    for who in contest.entrants:
        runner, points = RUNNERS[who], race.series(who, measure)
        slope = fitted_slope(points)
        fitted = "" if slope is None else f", slope {findings.exponent(slope)}"
        caption = text("**{name}**{fitted}", name=runner.name, fitted=fitted)
        leads_on = meeting and who in (contest.sparse, contest.dense)
        beyond = meeting if meeting and leads_on and meeting.vertices > points[-1][0] else None
        yield ChartLine(who, caption, runner.look, points, beyond)


def _charts(contest: Contest, race: Race) -> Step:
    measures = (
        ("time", findings.seconds_of, SECONDS),
        ("operations", findings.operations_of, COUNTS),
    )
    charts = (
        log_chart(
            name,
            text("{race}: {name}", race=contest.title, name=name),
            list(_lines(contest, race, measure)),
            scale,
            _CHART_WIDTH,
        )
        for name, measure, scale in measures
    )
    forecasts = any(findings.forecast(contest, race, measure) for _, measure, _ in measures)
    legend = (Key("node", "queued", text("where the lines would meet: extrapolated")),) * forecasts
    is_published = contest is AS_PUBLISHED
    lines = findings.growth(race) if is_published else findings.prunings(race)
    note = Note(
        Text(), (*lines, *findings.overheads(contest, race), *findings.answers(contest, race))
    )
    columns = (*(Column(_CHART_WIDTH, (chart,)) for chart in charts), Column(350, (note,)))
    source = "Theorem 15" if is_published else ""
    return Step(findings.headline(contest, race), Scene(columns, legend), source, name="charts")


def _row(contest: Contest, heat: Heat) -> list[Text]:
    def time(who: Contestant) -> str:
        if who in heat.laps:
            return duration(heat.laps[who].seconds)
        return "no search" if who in heat.idle else "–"

    lead = findings.lead(contest, heat)
    cells = (
        f"{heat.vertices:,}",
        f"{heat.edges:,}",
        *map(time, contest.entrants),
        findings.factor(lead) if lead else "–",
        "DIFFER" if not heat.agreed else f"{heat.violated:,}" if heat.violated else "none",
    )
    return [literal(cell.replace(" ", "\N{NO-BREAK SPACE}")) for cell in cells]


def _results(contest: Contest, race: Race) -> Step:
    heats, runners = findings.raced(contest, race), [RUNNERS[who] for who in contest.entrants]
    header = ["$n$", "$m$", *(runner.name for runner in runners), "ratio", "wheels"]
    times = table(text("Time for all hubs"), header, [_row(contest, heat) for heat in heats])
    marked = tuple(i for i, heat in enumerate(heats) if findings.behind(contest, heat))
    methods = (text("**{name}:** " + runner.description, name=runner.name) for runner in runners)
    columns = (
        Column(800, (replace(times, highlight=marked),)),
        Column(480, (Note(text("The methods"), (*methods, text(_MEASURED))),)),
    )
    sentence = findings.winners(contest, race)
    if any(findings.lead(contest, heat) for heat in heats):
        missing = any({*contest.entrants} - {*heat.laps, *heat.idle} for heat in heats)
        sentence = text(
            "{winners} The ratio is the time of {dense} over that of {sparse}; the last column "
            "counts violated wheels, at most one for each hub and family.{dash}",
            winners=sentence,
            dense=RUNNERS[contest.dense].name,
            sparse=RUNNERS[contest.sparse].name,
            dash=" A dash: not timed." * missing,
        )
    return Step(sentence, Scene(columns), name="results")


def _samples(course: Course) -> list[nx.Graph]:
    """The smallest, a middle and the largest of the course's graphs that can be drawn."""
    graphs: list[nx.Graph] = []
    for size in sorted({min(size, course.sizes[-1]) for size in _DRAWN_SIZES}):
        graph = nx.Graph(course.graph(size))
        if graph.number_of_edges() > _MOST_EDGES_DRAWN:
            break
        graphs.append(graph)
    return [graphs[i] for i in sorted({0, len(graphs) // 2, len(graphs) - 1})]


def _arcs(graph: nx.Graph) -> tuple[int, int]:
    n, m = len(graph), graph.number_of_edges()
    return auxiliary.product_size(n, m)[1], auxiliary.complete_size(n)[1]


def _matrix_step(graph: nx.Graph, samples: list[nx.Graph]) -> Step:
    n, (sparse, dense) = len(graph), _arcs(graph)
    rows = [[literal(f"{count:,}") for count in (len(one), *_arcs(one))] for one in samples]
    header = ["$n$", "$D_h$", "complete"]
    counts = table(text("Arcs in all"), header, rows, samples.index(graph))
    columns = (
        Column(230, (auxiliary.blocks_picture(230),)),
        Column(_MATRIX_WIDTH, (auxiliary.block_picture(graph, _MATRIX_WIDTH),)),
        Column(_MATRIX_WIDTH, (auxiliary.complete_picture(n, _MATRIX_WIDTH),)),
        Column(290, (counts,)),
    )
    sentence = text(
        "Ten blocks of $D_h$ are the matrix of $G$, which at $n = {n}$ joins **{share}** of all "
        "pairs. The dense method's matrix joins them all. So $D_h$ has {sparse} arcs against "
        "{dense}: {verdict}. With ten blocks, it has fewer exactly when the share is below 10%."
        if dense
        else "A single vertex gives neither graph an arc.",
        n=n,
        share=f"{100 * 2 * graph.number_of_edges() / max(dense, 1):.3g}%",
        sparse=f"{sparse:,}",
        dense=f"{dense:,}",
        verdict="fewer" if sparse < dense else "more" if sparse > dense else "as many",
    )
    return Step(sentence, Scene(columns, auxiliary.ENTRY_LEGEND), name=f"size-{n}")
