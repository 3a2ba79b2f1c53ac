"""The validity steps say what brute force says."""

import random
import re
from fractions import Fraction

import networkx as nx
import pytest

from tests.lessons.scenes import check_pictures, shown
from tests.support import stable_sets, uniform
from wheelsep.drawing.scene import Node
from wheelsep.lessons.formulas import abridged
from wheelsep.lessons.teaching_point import teaching_point
from wheelsep.lessons.validity import derivation_steps, validity_steps
from wheelsep.model import figures
from wheelsep.model.building import build_wheel, random_wheel, rename, wheel_graph
from wheelsep.model.inequality import Inequality
from wheelsep.model.wheel import FAMILIES


def steps_for(wheel, family="A", graph=None):
    graph = graph or wheel_graph(wheel)
    return validity_steps(graph, teaching_point(graph, wheel, family), wheel, family)


def test_figure_3_from_faces_to_facet():
    steps = steps_for(figures.FIGURE_3)
    said = [str(step.sentence) for step in steps]
    assert "Face 1 of 3 is an odd cycle of 7 edges" in said[0]
    assert "2 edge inequalities" in said[3]
    assert "9/2 rounds down to 4" in said[6]
    assert "13/3 > 4" in said[6]
    assert "facet of STAB(G)" in said[-1]
    check_pictures(steps)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_counts_in_the_last_picture_are_the_coefficients(family):
    rng, checked = random.Random(2), 0
    for i in range(30):
        wheel = random_wheel(rng, most_spokes=15, identified=i % 3)
        steps = derivation_steps(uniform(wheel_graph(wheel), "1/3"), wheel, family)
        marks = {mark.id: mark for mark in steps[-1].scene.pictures()[0].visible()}
        row, counted = wheel.inequality(family), {}
        nodes = [mark for mark in marks.values() if isinstance(mark, Node)]
        for node in nodes:
            caption = marks.get(f"label:{node.id}")
            count = str(caption.text)[:-1] if caption else node.label if len(nodes) > 32 else ""
            counted.setdefault(int(str(node.tip)), []).append(count)
        for v, counts in counted.items():
            # A crowded picture leaves some counts out.
            if all(counts):
                assert sum(map(int, counts)) == row.coefficients[v]
                checked += 1
        assert f"rounds down to {row.rhs}." in str(steps[-1].sentence)
        assert len(steps) <= 13
    assert checked > 500


def test_the_drawn_sets_are_exactly_the_tight_ones():
    wheel = figures.FIGURE_3
    row, drawn = wheel.inequality("A"), {}
    for node in steps_for(wheel)[-2].scene.pictures()[0].marks:
        if isinstance(node, Node) and node.role == "chosen":
            drawn.setdefault(re.match(r"\d+", node.id)[0], set()).add(int(node.label))
    tight = {
        chosen
        for chosen in stable_sets(wheel_graph(wheel))
        if sum(row.coefficients[v] for v in chosen) == row.rhs
    }
    assert set(map(frozenset, drawn.values())) == tight


def test_a_facet_of_the_support_that_can_be_lifted():
    wheel = rename(build_wheel([1] * 3, [1] * 3), {3: "$d"})
    last = steps_for(wheel, graph=nx.complete_graph([0, 1, 2, "$d", "<b>e"]))[-1]
    assert "a facet there, but not of STAB(G)" in str(last.sentence)
    assert "neighbour of <b>e" in shown(last)


def test_an_inequality_with_no_tight_set():
    assert "no facet" in str(steps_for(build_wheel([1] * 3, [1] * 3), "B")[-1].sentence)


def test_a_large_wheel_is_derived_and_says_what_was_not_checked():
    steps = steps_for(build_wheel([3] * 13, [3] * 13))
    assert "was not checked" in str(steps[-1].sentence)
    assert "97/3 > 32" in str(steps[-2].sentence)
    check_pictures(steps)


def test_a_long_inequality_is_abridged():
    row = Inequality(dict.fromkeys(range(9), 2), 5)
    assert " ".join(str(abridged(row, 6, Fraction(9, 2))).split()) == (
        "2x_0 + 2x_1 + … (7 more) ≤ 9/2"
    )
