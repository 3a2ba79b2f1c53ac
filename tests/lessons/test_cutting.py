"""The cutting-plane lesson shows the loop's numbers, and hands its wheels on unchanged."""

import random
import re
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest

from tests.lessons.scenes import shown, stage_named, step_named
from tests.support import ROOT, largest_value
from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.layout.captions import label_box
from wheelsep.drawing.scene import Label, Node, Note, Table
from wheelsep.formats.samples import samples
from wheelsep.lessons.cutting.chart import bound_text
from wheelsep.lessons.cutting.panels import panel_for
from wheelsep.lessons.cutting.run import Settings, run_cutting, walkthrough_input
from wheelsep.lessons.cutting.showcase import SHOWCASE, compared
from wheelsep.lessons.cutting.steps import cutting_lesson, latest_lesson, solved_lesson
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.instance import Instance
from wheelsep.model.wheel import Cut
from wheelsep.polytope.loop import bounds
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.trace import trace_separation

pytestmark = pytest.mark.slow

CHVATAL = Instance(nx.chvatal_graph())


def lesson_of(instance, run):
    return cutting_lesson("", run, panel_for(instance.graph, instance.positions))


def last_sentences(lesson):
    return [str(stage.steps[-1].sentence) for stage in lesson.stages]


@pytest.mark.parametrize(
    ("name", "cliques"), [(name, False) for name in samples()] + [("k4", True), ("chvatal", True)]
)
def test_samples_end_at_the_loops_bounds_with_readable_charts(name, cliques):
    instance = samples()[name]
    run = run_cutting(instance, Settings(cliques=cliques))
    expected = bounds(instance.graph, instance.weights, cliques).exact
    assert {kind: end.bound for kind, end in run.ends.items()} == expected
    assert run.best.weight == alpha_of(instance.graph)
    lesson = lesson_of(instance, run)
    assert len(lesson.stages) == 4 + cliques
    assert_readable_chart(lesson)


def alpha_of(graph):
    """By a MILP of the edges alone."""
    from scipy.optimize import milp

    rows = nx.incidence_matrix(graph).T
    return round(
        -milp([-1] * len(graph), integrality=1, bounds=(0, 1), constraints=(rows, 0, 1)).fun
    )


def assert_readable_chart(lesson):
    chart = step_named(lesson, "edges").scene.pictures()[-1]
    boxes = [label_box(mark) for mark in chart.visible() if isinstance(mark, Label)]
    for x, y, half_width, half_height in boxes:
        assert half_width <= x <= chart.width - half_width
        assert half_height <= y <= chart.height - half_height
    for a, b in combinations(boxes, 2):
        assert abs(a[0] - b[0]) >= a[2] + b[2] or abs(a[1] - b[1]) >= a[3] + b[3]


def test_the_chvatal_graph_keeps_a_gap():
    edges, cycles, wheels, gap = last_sentences(
        lesson_of(CHVATAL, run_cutting(CHVATAL, Settings()))
    )
    assert "Its value 6 is an upper bound" in edges
    assert "falls from 6 to 24/5" in cycles
    assert "falls from 24/5 to 9/2" in wheels
    assert "α = 4 and the bound is 9/2, so a gap of 1/2 stays" in gap


def test_each_round_opens_with_its_own_point_and_wheel():
    graph, run = CHVATAL.graph, run_cutting(CHVATAL, Settings())
    assert any(isinstance(latest.worst, Cut) for latest in run.rounds)
    for latest in run.rounds:
        x, view = walkthrough_input(graph, latest)
        assert sum(x.values()) == latest.bound
        assert (cstab_violation(graph, x) is None) == ("odd cycle" in latest.satisfied)
        if isinstance(cut := latest.worst, Cut):
            trace = trace_separation(graph, x, view.family, view.hub, view.start)
            assert trace.wheel == cut.wheel
            assert cut.inequality.violation(run.point(run.rounds[latest.number])) <= 0


def opened_step(graph, latest):
    """As in the player, a step that the walkthrough lacks stands for its stage."""
    x, view = walkthrough_input(graph, latest)
    lesson = walkthrough_lesson(analyse(Instance(graph, x)), view)
    stage, name = view.at.split(".")
    steps = stage_named(lesson, stage).steps
    return x, steps[0] if len(steps) == 1 else next(s for s in steps if s.name == name)


@pytest.mark.parametrize("graph", [nx.wheel_graph(6), nx.chvatal_graph(), nx.path_graph(3)])
def test_a_round_opens_on_the_step_that_shows_its_cut(graph):
    run = run_cutting(Instance(graph), Settings())
    for latest in run.rounds:
        x, step = opened_step(graph, latest)
        if isinstance(cut := latest.worst, Cut):
            terms = re.findall(r"(\d*)x_(\d+)", shown(step))
            assert {int(v): int(a or 1) for a, v in terms} == cut.coefficients
            assert f"≤\u00a0{cut.rhs}\n" in shown(step) and "cuts x̄ off" in str(step.sentence)
        elif cut:
            marks = step.scene.pictures()[0].marks
            red = {m.label for m in marks if isinstance(m, Node) and m.role == "violated"}
            assert red == set(map(str, cut))
            after = run.point(run.rounds[latest.number])
            assert sum(x[v] for v in cut) > len(cut) // 2 >= sum(after[v] for v in cut)
        else:
            assert "satisfies every wheel inequality" in str(step.sentence)


def test_a_round_that_violates_an_edge_opens_on_the_edges():
    graph = nx.complete_graph(20)
    x, step = opened_step(graph, run_cutting(Instance(graph), Settings(cliques=True)).rounds[0])
    u, v = map(int, re.search(r"the edge (\d+)\D+(\d+) carries", str(step.sentence)).groups())
    assert x[u] + x[v] > 1


def test_the_picture_shows_each_rounds_point():
    run = run_cutting(CHVATAL, Settings())
    stages = zip(run.moments().values(), lesson_of(CHVATAL, run).stages, strict=False)
    for moments, stage in stages:
        for moment, step in zip(moments, stage.steps, strict=True):
            tips = {str(m.tip) for m in step.scene.pictures()[0].marks if isinstance(m, Node)}
            assert tips == {f"x̄_{v} = {x}" for v, x in run.point(moment.round).items()}


def test_a_run_stopped_at_any_moment_claims_only_what_it_knows():
    panel = panel_for(CHVATAL.graph, {})
    for patience in range(0, 10**4, 7):
        answers = iter([False] * patience)
        run = run_cutting(CHVATAL, Settings(), should_stop=lambda a=answers: next(a, True))
        said = " ".join(last_sentences(cutting_lesson("", run, panel)))
        assert ("violates no wheel" in said) == run.converged
        assert ("α = " in said) == run.best.proved
        assert pack_lesson(latest_lesson("", run, panel))
        if run.converged:
            return
    pytest.fail("the run never converged")


def test_a_graph_too_big_to_draw_gets_tables():
    instance = Instance(nx.complete_graph(30))
    lesson = lesson_of(instance, run_cutting(instance, Settings()))
    scene = step_named(lesson, "wheels.bound").scene
    assert [picture.id for picture in scene.pictures()] == ["chart"]
    spread = scene.columns[0].blocks[0]
    assert isinstance(spread, Table)
    assert [list(map(str, row)) for row in spread.rows] == [["1/4", "30"]]


@pytest.mark.parametrize(("weight", "alpha"), [(0, "0"), (-1, "0"), (Fraction(7, 2), "7/2")])
def test_a_single_vertex(weight, alpha):
    instance = Instance(nx.empty_graph(1), weights={0: Fraction(weight)})
    verdict = last_sentences(lesson_of(instance, run_cutting(instance, Settings())))[-1]
    assert f"α = {alpha}, and the bound was that from the start" in verdict


@pytest.mark.parametrize(
    ("value", "shown"), [("24/5", "24/5"), ("125/2", "62.5"), ("661/21", "31.476…"), ("300", "300")]
)
def test_bounds_are_written_to_be_compared(value, shown):
    assert str(bound_text(Fraction(value))) == shown


@pytest.mark.parametrize("seed", range(5))
def test_a_rounding_error_is_not_called_a_gap(seed):
    rng, graph = random.Random(seed), nx.grid_2d_graph(3, 4)
    instance = Instance(graph, weights={v: Fraction(rng.random()) for v in graph})
    said = " ".join(last_sentences(lesson_of(instance, run_cutting(instance, Settings()))))
    assert "α = " in said
    assert "a gap of" not in said


def with_a_heavy_vertex(graph, weight):
    graph.add_node("heavy")
    return Instance(graph, weights={"heavy": Fraction(weight)})


def test_a_huge_weight_hides_neither_a_fall_nor_a_gap():
    k4 = last_sentences(solved_lesson(with_a_heavy_vertex(nx.complete_graph(4), 10**10)))
    assert "falls from 10000000002 to 10000000001.333…" in k4[1] and "no gap is left" in k4[-1]
    antihole = with_a_heavy_vertex(nx.complement(nx.cycle_graph(7)), 10**9)
    assert "a gap of 1/3 stays" in last_sentences(solved_lesson(antihole))[-1]


def test_the_wheel_card_is_the_glossarys_definition():
    lesson = solved_lesson(CHVATAL)
    card = step_named(lesson, "wheels.bound").scene.columns[-1].blocks[-1]
    assert isinstance(card, Note) and card.lines == (definition("wheel"),) and lesson.terms


WEIGHTS = {
    "whole": lambda rng: rng.randint(-1, 4),
    "huge": lambda rng: rng.choice([1, 1, 1, 10**10, 10**25]),
    "nearly equal": lambda rng: 10**12 + rng.randint(0, 3),
    "tiny": lambda rng: Fraction(rng.randint(2, 3), 10**12),
    "floats": lambda rng: 1 + rng.random(),
}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", WEIGHTS)
def test_verdicts_agree_with_each_other_and_with_the_table(kind, seed):
    rng, graph = random.Random(seed), nx.gnp_random_graph(8, 0.6, seed)
    instance = Instance(graph, weights={v: Fraction(WEIGHTS[kind](rng)) for v in graph})
    answers = iter([False] * (rng.randint(0, 40) if seed % 2 else 10**6))
    settings = Settings(rng.choice(["A", "AB"]), seed % 3 == 0)
    run = run_cutting(instance, settings, should_stop=lambda: next(answers, True))
    lesson, alpha = lesson_of(instance, run), largest_value(graph, instance.weights)
    assert_readable_chart(lesson)
    *closings, verdict = last_sentences(lesson)
    assert ("α = " in verdict) == run.best.proved
    assert run.best.weight == alpha if run.best.proved else run.best.weight <= alpha
    assert all(latest.bound >= alpha for latest in run.rounds)
    if not run.rounds:
        return
    table = step_named(lesson, "gap").scene.columns[-1].blocks[-1]
    rows = [list(map(str, row)) for row in table.rows]
    assert (rows[-1][0] == "so far") != run.converged
    ends = [end.bound for end in run.ends.values()]
    for nth in range(1, len(ends)):
        said, old, new = closings[nth], rows[nth - 1][1], rows[nth][1]
        assert ("stays at" in said) == (ends[nth] == ends[nth - 1]) != ("falls" in said)
        assert f"from {old} to {new} " in said and old != new if " from " in said else True
        assert new in said or "rounding" in said
    gap = rows[-1][2]
    assert ("no gap is left" in verdict) == (gap == "0")
    if run.best.proved and gap != "0":
        assert re.search(f"a gap of {re.escape(gap)} stays|only {re.escape(gap)} above", verdict)
        assert "takes other inequalities" not in verdict or run.converged
    for moments, stage in zip(run.moments().values(), lesson.stages, strict=False):
        for (latest, _), step in zip(moments, stage.steps, strict=True):
            said = str(step.sentence)
            assert not re.search(r" by (−|0,)", said)
            assert "solve again" not in said or latest is not run.rounds[-1]
            if "has weight" in said:
                x = run.point(latest)
                assert latest.bound == sum(instance.weights[v] * x[v] for v in graph)


def steiner_triangles():
    """A triangle for each line of the affine plane of order 3, each corner joined to its point."""
    points = list(product(range(3), repeat=2))
    graph = nx.Graph()
    for line in combinations(points, 3):
        if all(sum(axis) % 3 == 0 for axis in zip(*line, strict=True)):
            graph.add_edges_from(combinations([(line, point) for point in line], 2))
            graph.add_edges_from(((line, point), point) for point in line)
    return graph


def delaunay(positions):
    from scipy.spatial import Delaunay

    triangles = Delaunay(list(positions.values())).simplices.tolist()
    return nx.Graph(edge for corners in triangles for edge in combinations(corners, 2))


@pytest.mark.parametrize(
    ("name", "construction", "figures", "verdict"),
    [
        ("icosahedron", lambda _: nx.icosahedral_graph(), "6 4 4 24/7 3", "Rounded down"),
        ("mann-a9", lambda _: steiner_triangles(), "45/2 18 18 87/5 16", "3/10 of the gap"),
        ("triangulation", delaunay, "19/2 19/3 19/3 6 6", "close the gap"),
        ("dodecahedron", lambda _: nx.dodecahedral_graph(), "10 8 8 8 8", "already reach"),
    ],
    ids=SHOWCASE,
)
def test_the_samples_on_when_wheels_matter(name, construction, figures, verdict):
    instance = samples()[name]
    assert nx.vf2pp_is_isomorphic(instance.graph, construction(instance.positions))
    assert " ".join(compared(name).figures) == figures and verdict in compared(name).verdict
    assert cstab_violation(instance.graph, instance.point) is None
    assert str(sum(instance.point.values())) == figures.split()[1]
    assert f"| {figures.replace(' ', ' | ')} |" in (ROOT / "docs/cutting-planes.md").read_text(
        "utf-8"
    )


def test_a_bound_that_rounding_loosened_is_not_called_the_value_of_the_lp():
    graph = nx.wheel_graph(6)
    weights = {v: Fraction(10**15 if v == 1 else 1) for v in graph}
    sentence = last_sentences(solved_lesson(Instance(graph, weights=weights)))[0]
    at_most, bound = re.search(r"Its value (is at most )?(\d+)", sentence).groups()
    assert int(bound) >= 10**15 + 1 if at_most else int(bound) == 10**15 + 1
