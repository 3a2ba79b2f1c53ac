"""On seeded random inputs, a lesson's verdicts agree with one another and with its scenes."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from tests.lessons.scenes import check_pictures, on_screen, stage_named, step_named
from tests.support import stable_sets, uniform
from wheelsep.drawing.scene import Meter
from wheelsep.lessons.validity import validity_steps
from wheelsep.lessons.walkthrough import analyse, setting_for, walkthrough_lesson
from wheelsep.model.building import build_wheel, random_wheel, wheel_graph
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.model.wheel import FAMILIES
from wheelsep.model.wording import format_number
from wheelsep.separation.reference.violated_wheels import best_cut

NUMBER = r"−?\d+(?:/\d+|\.\d+…?)?"
FRACTIONAL = re.compile(r"(?<![\w/.])\d+(?:/\d+|\.\d+…?)")
TERMS = r"[\d/+−·() ]*"
SUM = re.compile(
    rf"(?<![\w/·)] )(?<![+−] )(?<![\w/·(−])([−\d(]{TERMS}[+−·]{TERMS})"
    rf" = ({NUMBER})(?![\d/.·]\d|\d| [+−])"
)


def evaluate(sum_):
    terms = re.sub(r"(?<=\d)\(", "*(", sum_.replace("−", "-").replace("·", "*"))
    return eval(re.sub(r"\d+", r"F(\g<0>)", terms), {"F": Fraction})


def random_case(seed):
    """A third at most on each vertex lies in CSTAB. Some weights are huge, some values decimal."""
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(rng.randint(5, 7), rng.randint(7, 13), seed)
    values = ("0.333333", "0.312345") if seed % 4 == 3 else ("1/3", "1/3", "1/3", "1/4")
    x = {v: Fraction(rng.choice(values)) for v in graph}
    weights = {v: Fraction(rng.choice((1, 10**10))) for v in graph}
    found = analyse(Instance(graph, x, weights))
    if seed % 3 == 2:
        searched = {(f, v) for f in FAMILIES for v in graph if rng.random() < 0.3}
        cuts = tuple(cut for cut in found.cuts if (cut.family, cut.hub) in searched)
        found = replace(found, cuts=cuts, complete=False, searched=searched)
    picks = rng.choice("AAB"), rng.choice(list(graph)), rng.choice([None, *graph])
    return found, View(*picks) if seed % 2 or not found.complete else View()


def check_verdicts(found, view):
    lesson, setting = walkthrough_lesson(found, view), setting_for(found, view)
    told = {s.name: " ".join(str(step.sentence) for step in s.steps) for s in lesson.stages}
    truth = best_cut(found.graph, found.x, setting.family, setting.hub)
    hub_step = step_named(lesson, "hub.choice")
    assert (f"Hub {setting.hub} gives no violated wheel" in told["hub"]) == (truth is None)
    assert truth is None or f"by {format_number(truth.violation)}." in str(hub_step.sentence)
    assert ("Each vertex is tried" in told["hub"]) == found.complete
    assert ("satisfies every" in told["inequality"]) == (found.complete and not found.cuts)
    assert not (truth and "No violated wheel was found" in told["inequality"])
    for hub, *cells in hub_step.scene.columns[1].blocks[0].rows:
        for family, cell in zip(FAMILIES, map(str, cells), strict=True):
            if cell != "untried" and not found.complete:
                cut = best_cut(found.graph, found.x, family, int(str(hub)))
                assert cell == (format_number(cut.violation) if cut else "none")
    wheel = setting.trace.wheel
    violated = bool(wheel) and wheel.inequality(setting.family).violation(found.x) > 0
    assert ("That is below the threshold" in told["search"]) == violated
    assert ("The inequality cuts x̄ off" in told["inequality"]) == violated
    assert ("is what cuts off x̄" in told["inequality"]) == violated
    if setting.trace.found.diwalk:
        meter = step_named(lesson, "search.found").scene.columns[-1].blocks[0]
        assert isinstance(meter, Meter) and (meter.value < meter.limit) == violated
    return lesson


def check_numbers(steps):
    """Each fraction of a sentence is in its scene, and each sum that is written out is right."""
    sums = 0
    for step in steps:
        sentence, screen = str(step.sentence), on_screen(step.scene)
        assert set(FRACTIONAL.findall(sentence)) <= set(FRACTIONAL.findall(screen)), sentence
        reason = str(step.question.reason) if step.question else ""
        for line in (sentence, reason, *screen.split("\n")):
            for terms, result in SUM.findall(line) if "." not in line.rstrip(".") else ():
                assert evaluate(terms) == evaluate(result), line
                sums += 1
    return sums


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(18))
def test_a_walkthrough_agrees_with_itself_and_with_the_reference(seed):
    lesson = check_verdicts(*random_case(seed))
    steps = [step for stage in lesson.stages for step in stage.steps]
    assert check_numbers(steps) > 0
    assert sum(step.key for step in steps) <= 40
    check_pictures(step for step in steps if step.key)


def test_a_search_that_was_really_stopped_says_nothing_false_of_a_hub_it_missed():
    graph, reports = nx.wheel_graph(8), []
    instance = Instance(graph, uniform(graph, "1/3"))
    found = analyse(instance, lambda *done: reports.append(done), lambda: bool(reports))
    assert found.checked and not found.complete
    missed = next(v for v in graph if not found.knows("A", v))
    check_verdicts(found, View("A", missed))


def test_a_vertex_without_a_spoke_has_no_search():
    graph = nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(1))
    found = analyse(Instance(graph, uniform(graph, "1/3")))
    for view in (View(hub=4), View("A", 0, 4)):
        lesson = check_verdicts(found, view)
        assert "we start at" not in str(step_named(lesson, "hub.start").sentence)
        (step,) = stage_named(lesson, "search").steps
        assert "nothing to search" in str(step.sentence)


def test_an_even_spoke_is_said_to_have_at_least_two_edges():
    graph = wheel_graph(build_wheel([2] * 3, [1] * 3))
    lesson = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "1/3"))), View("B", 0))
    (said,) = (
        s
        for step in stage_named(lesson, "hub").steps
        if "back to itself" in (s := str(step.sentence))
    )
    assert "even walk of at least two edges" in said


def test_a_question_on_cut_off_decimals_can_be_answered_from_the_screen():
    graph = nx.complete_graph(4)
    lesson = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "0.333333"))), View())
    steps = (step for stage in lesson.stages for step in stage.steps)
    typed = [s.question for s in steps if s.question and s.question.value is not None]
    for question in typed:
        worked = re.findall(r"(?<== )[\d(−][\d.…/+−·() ]*(?= =)", str(question.reason))
        for terms in worked:
            seen = re.sub(
                r"(\d+)\.(\d+)…?", lambda m: f"({int(m[1] + m[2])}/{10 ** len(m[2])})", terms
            )
            assert abs(evaluate(seen) - question.value) <= question.tolerance < Fraction(1, 100)
    inner = step_named(lesson, "product.one-edge").question
    for answer in ("2/3", "0.6666", "0.6667", "0.6668"):
        assert abs(Fraction(answer) - inner.value) <= inner.tolerance
    assert abs(Fraction("0.67") - inner.value) > inner.tolerance


@pytest.mark.parametrize("seed", range(24))
def test_the_validity_steps_tell_the_truth_about_any_wheel_and_point(seed):
    rng = random.Random(seed)
    wheel, family = random_wheel(rng, most_spokes=3, identified=seed % 4), rng.choice(FAMILIES)
    graph = wheel_graph(wheel)
    x = {v: Fraction(rng.choice(("1/3", "1/2", "0.45", "3/5"))) for v in graph}
    row, steps = wheel.inequality(family), validity_steps(graph, x, wheel, family)
    told, excess = " ".join(str(step.sentence) for step in steps), row.violation(x)
    assert ("cuts off x̄" in told) == (excess > 0)
    assert ("lies outside CSTAB" in told) == (excess > Fraction(1, 2))
    assert not ("is what cuts off" in told and "lies outside" in told)
    check_numbers(steps)
    if len(graph) <= 12:
        best = max(sum(row.coefficients[v] for v in s) for s in stable_sets(graph))
        assert ("No stable set makes the inequality tight" in told) == (best < row.rhs)


def test_only_one_of_two_vertices_is_promised_a_lift():
    graph = nx.complete_graph(6)
    graph.remove_edge(4, 5)
    last = validity_steps(graph, uniform(graph, "1/6"), build_wheel([1] * 3, [1] * 3), "A")[-1]
    assert "Any one of these" in on_screen(last.scene) and "checked anew" in on_screen(last.scene)


@pytest.mark.parametrize(
    ("graph", "x", "ending"),
    [
        (nx.complete_graph(4), (1, 0, 0, 0), "so no valid inequality cuts it off."),
        (nx.cycle_graph(4), ("1/2",) * 4, "no other valid inequality cuts it off either."),
        (nx.cycle_graph(5), ("2/5",) * 5, "whether another valid inequality cuts it off."),
    ],
    ids=["stable set", "bipartite", "odd cycle"],
)
def test_no_cut_is_promised_where_there_is_none(graph, x, ending):
    point = dict(zip(graph, map(Fraction, x), strict=True))
    lesson = walkthrough_lesson(analyse(Instance(graph, point)), View())
    assert "We look for a cut" in str(step_named(lesson, "point.goal").sentence)
    assert any(
        str(step.sentence).endswith(ending) for step in stage_named(lesson, "inequality").steps
    )


def test_the_potentials_say_what_becomes_of_nodes_that_are_never_reached():
    def cards(graph, x):
        lesson = walkthrough_lesson(analyse(Instance(graph, x)), View("B", 0))
        return "\n".join(on_screen(step.scene) for stage in lesson.stages for step in stage.steps)

    path, cycle = nx.path_graph(3), nx.cycle_graph(3)
    bipartite = cards(path, {v: Fraction(v % 2) for v in path})
    assert "No search gets to a node at ∞" in bipartite and "the empty walk" in bipartite
    assert "No search gets" not in cards(cycle, uniform(cycle, "1/3"))


def test_long_names_that_differ_at_the_end_get_different_captions():
    graph = nx.complete_graph([f"assign[warehouse_north,shift_{i}]" for i in range(4)])
    lesson = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "1/3"))), View())
    screen = on_screen(step_named(lesson, "point.goal").scene)
    assert all(f"shift_{i}]: 1/3" in screen for i in range(4))
