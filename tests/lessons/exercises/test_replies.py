"""No click goes without a reply, and hints work in the family of the marks."""

import re
from fractions import Fraction

import networkx as nx
import pytest

from tests.lessons.exercises.moves import after, clicks_for
from tests.lessons.scenes import shown
from tests.support import uniform
from wheelsep.drawing.hands_on import picks_in
from wheelsep.lessons.exercises.generate import generate
from wheelsep.lessons.exercises.marking import replay
from wheelsep.lessons.exercises.steps import screen
from wheelsep.lessons.walkthrough import analyse
from wheelsep.model.instance import Instance

MARKING_BUTTONS = ["undo", "clear", "walk on", "check", "solution"]
STATES = [[], [1], [1, 2], [1, 2, 3, 4, 2], [1, 2, 3, 4, 2, 3], [1, 2, 3, 4, 2, "check"]]
STATES += [[1, 2, *[3, 4] * 39, 3], ["solution"], [1, 2, "solution"]]


def own(graph):
    return analyse(Instance(graph, uniform(graph, "1/3")))


def step_after(problem, moves):
    moves = [f"v:{move}" if isinstance(move, int) else move for move in moves]
    return screen(problem, replay(moves, problem.graph, getattr(problem, "solution", None))).step


@pytest.mark.parametrize("moves", STATES)
@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.complete_graph(5)])
def test_every_click_on_ones_own_graph_changes_the_screen(graph, moves):
    analysis = own(graph)
    step = step_after(analysis, moves)
    picks = set(picks_in(step.scene))
    assert len(picks) == len(graph)
    for move in {*picks, *MARKING_BUTTONS, "type:,", "type:zz"} - ({"check"} & {*moves[-1:]}):
        assert step_after(analysis, [*moves, move]) != step, move


@pytest.mark.parametrize("moves", [*STATES, ["none"], [1, "hint"], ["hint"] * 6])
def test_every_click_in_an_exercise_changes_the_screen(moves):
    exercise = generate(1, "easy")
    step = step_after(exercise, moves)
    clicks = {f"v:{v}" for v in exercise.graph}
    assert clicks <= set(picks_in(step.scene))
    # An answer given twice keeps its verdict.
    repeated = {"check", "none"} & {*moves[-1:]}
    for move in {*clicks, *MARKING_BUTTONS, "none", "hint", "hint back"} - repeated:
        assert step_after(exercise, [*moves, move]) != step, move


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.path_graph(50)])
def test_without_a_best_wheel_it_says_so_and_marking_goes_on(graph):
    analysis = own(graph)
    step = step_after(analysis, ["solution"])
    assert "No wheel of this graph is violated" in str(step.sentence)
    pick = next(pick for pick in picks_in(step.scene) if pick.endswith(":3"))
    assert step_after(analysis, ["solution", pick]) == step_after(analysis, [3])


@pytest.mark.parametrize("move", ["", "redo", "undo:2", "clear:all", "type", "v", "C:1", "v:99"])
def test_a_move_that_is_not_understood_is_ignored(move):
    assert after([0, 1, move, 2, "hint", move]) == after([0, 1, 2, "hint"])


@pytest.mark.parametrize("difficulty", ["medium", "hard"])
@pytest.mark.parametrize("seed", [1, 3, 4])
def test_the_third_hint_never_contradicts_a_right_answer(seed, difficulty):
    exercise = generate(seed, difficulty)
    cut, hints = exercise.planted, ["hint"] * 3
    for moves in ([*clicks_for(cut.wheel), *hints], [*hints, *clicks_for(cut.wheel)]):
        cards = shown(step_after(exercise, moves))
        limit = re.search(rf"Family {cut.family}: threshold (\S+)", cards)[1]
        total = re.search(r"add up to ([\d/]+)", cards)[1]
        violation = cut.wheel.inequality(cut.family).violation(exercise.x)
        assert Fraction(limit) - Fraction(total) == 4 * violation or "may be lighter" in cards


def test_the_first_spoke_sets_the_family_and_a_later_choice_overrides_it():
    exercise = generate(1, "hard")
    wheel = exercise.planted.wheel
    moves = [wheel.hub, *wheel.rim, wheel.rim[0], "hint", "hint", "hint"]
    assert "The other family has other weights" in shown(step_after(exercise, moves))
    moves += wheel.spokes[0].walk[1:]
    assert "Family B: threshold" in shown(step_after(exercise, moves))
    cards = shown(step_after(exercise, [*moves, f"A:{wheel.hub}"]))
    assert "Family A: threshold" in cards and "belong to family B" in cards
    assert "add up to" not in cards
