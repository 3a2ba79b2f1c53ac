"""The game in D_h of a real graph."""

import itertools
import random
from fractions import Fraction

import networkx as nx
import pytest

from tests.lessons.scenes import check_pictures, shown
from tests.support import largest_value, uniform
from wheelsep.drawing.hands_on import picks_in
from wheelsep.drawing.scene import Node
from wheelsep.lessons.homomorphism.diwalk_game import MOST_ARCS, DiwalkGame
from wheelsep.lessons.homomorphism.game import game_lesson
from wheelsep.lessons.walkthrough import analyse
from wheelsep.model.building import even_faces
from wheelsep.model.instance import Instance
from wheelsep.model.wording import format_number


def game_on(graph, x, family="A", hub=0):
    return DiwalkGame(analyse(Instance(graph, x)), family, hub)


def five_wheel():
    graph = nx.wheel_graph(6)
    return game_on(graph, uniform(graph, "2/5") | {0: Fraction(1, 5)})


def step_at(game, diwalk):
    [step] = game.lesson(diwalk).stages[0].steps
    check_pictures([step])
    return step


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ("", "Pick the first node"),
        ("10-21", "with no spoke"),
        ("10-23-30-43-50-13", "(8/5 − 0)/4 = 2/5. No diwalk from (1,\u20090) is lighter"),
        ("10-23-30-41-52-13", "= 1/5. The lightest diwalk from (1,\u20090) weighs 0"),
        ("10-21-32-41-52-13", "no wheel"),
    ],
)
def test_diwalks_on_the_five_wheel(written, said):
    game = five_wheel()
    assert game.written(game.read(written)) == written
    assert said in str(step_at(game, game.read(written)).sentence)


@pytest.mark.parametrize("rest", ["33", "22", "993", "x", "", "-23", "2"])
def test_an_address_is_followed_as_far_as_it_is_a_diwalk(rest):
    assert five_wheel().read(f"10-{rest}") == ((1, 0),)


def test_a_diwalk_ends_where_there_is_no_more_room():
    game = five_wheel()
    diwalk = game.read("10-23-" * 500)
    assert len(diwalk) == MOST_ARCS + 1
    assert "no room" in str(step_at(game, diwalk).sentence)


F_ARCS = {"03", "30", "01", "12", "21", "23", "34", "45", "54", "50"}  # Figure 4 of the paper


@pytest.mark.parametrize("written", ["", "10", "10-21", "10-21-32", "10-23-34-45"])
def test_every_node_is_a_move_or_says_why_not(written):
    graph = nx.compose(nx.wheel_graph(6), nx.empty_graph(7))
    game = game_on(graph, uniform(graph, "1/3"))
    diwalk = game.read(written)
    product, _ = step_at(game, diwalk).scene.pictures()
    nodes = {mark.id: mark for mark in product.visible() if isinstance(mark, Node)}
    for v, layer in itertools.product(graph, range(6)):
        after, refusal = game.after(written, nodes[f"n{layer}:{v}"].pick)
        causes = {"starts in layer": layer != 0, "needs a spoke": v == 6 and layer == 0}
        if diwalk[-1:] == ((v, layer),):
            causes = {"there already": True}
        elif diwalk:
            u, here = diwalk[-1]
            causes = {
                f"no edge {u}–{v}": not graph.has_edge(u, v),
                f"no arc {here}→{layer}": f"{here}{layer}" not in F_ARCS,
            }
        assert {cause: cause in str(refusal) for cause in causes} == causes
        assert game.read(after) == (diwalk if any(causes.values()) else (*diwalk, (v, layer)))
        assert bool(refusal) == any(causes.values()) != nodes[f"n{layer}:{v}"].offered


@pytest.mark.parametrize("walk", ["0", "01", "012", "03", "034", "0345"])
def test_the_game_in_the_gadget_offers_its_arcs_and_takes_every_click(walk):
    [step] = game_lesson([*map(int, walk)], "A").stages[0].steps
    nodes = [m for m in step.scene.pictures()[0].visible() if isinstance(m, Node) and m.pick]
    offered = {node.pick: node.offered for node in nodes}
    assert offered == {state: walk[-1] + state in F_ARCS for state in "012345"}
    assert ("undo" in picks_in(step.scene)) == (len(walk) > 1)


@pytest.mark.parametrize("size", [4, 30])
def test_a_click_in_a_picture_that_takes_no_moves_says_where_to_move(size):
    graph = nx.compose(nx.complete_graph(4), nx.path_graph(size))
    game = game_on(graph, uniform(graph, "1/3"))
    scene = step_at(game, game.read("10-23")).scene
    for picture in scene.pictures()[size == 4 :]:
        assert {mark.pick for mark in picture.visible() if isinstance(mark, Node)} == {""}
    assert "from the buttons" in str(scene.no_move)
    assert ("in the product" in str(scene.no_move)) == (size == 4)


def test_a_hub_without_neighbours_says_so():
    graph = nx.compose(nx.empty_graph(1), nx.cycle_graph([1, 2, 3]))
    assert "no neighbour" in str(step_at(game_on(graph, uniform(graph, "1/3")), ()).sentence)


@pytest.mark.slow
def test_random_play_ends_in_valid_wheels_with_true_verdicts():
    rng, verdicts = random.Random(5), set()
    for size in (0, 0, 0, 30):
        graph = nx.compose(nx.complete_graph(4), nx.gnm_random_graph(6, 8, seed=rng.randrange(99)))
        nx.add_path(graph, range(5, size))
        x = {v: Fraction(3333 - rng.randrange(300), 10_000) for v in graph}
        for family in "AB":
            game = game_on(graph, x, family)
            for diwalk in filter(game.wheel, (wander(rng, game) for _ in range(25))):
                wheel, step = game.wheel(diwalk), step_at(game, diwalk)
                row = wheel.inequality(family)
                violated = row.violation(x) > 0
                verdicts.add(violated)
                assert not even_faces(wheel)
                assert largest_value(graph.subgraph(row.coefficients), row.coefficients) <= row.rhs
                said = f"= {format_number(row.violation(x))}." if violated else "not violated"
                assert said in str(step.sentence)
                assert f"{format_number(row.value(x))} {'>' if violated else '≤'}" in shown(step)
                replies = [game.after(game.written(diwalk), p) for p in picks_in(step.scene)]
                reached = {game.read(written) for written, refusal in replies if not refusal}
                assert {other[:-1] for other in reached - {diwalk[:-1], ()}} == {diwalk}
    assert verdicts == {True, False}


def wander(rng, game):
    """A few moves that favour light arcs, and go home when they can."""
    diwalk = ((1, 0),)
    while len(diwalk) < 10 and diwalk[-1] != (1, 3):
        moves = game.moves(diwalk)
        light = min(moves, key=lambda node: moves[node] + rng.random() - (node[1] % 3 == 0))
        diwalk += ((1, 3) if (1, 3) in moves else light,)
    return diwalk
