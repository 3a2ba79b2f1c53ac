"""General wheels, identification and Lemmas 3 and 4, against brute force."""

import itertools
import random

import networkx as nx
import pytest

from tests.support import largest_value
from wheelsep.model import figures
from wheelsep.model.building import (
    add_coefficients,
    build_wheel,
    even_faces,
    identify,
    lay_out,
    lengths,
    random_wheel,
    wheel_graph,
)
from wheelsep.model.errors import InputError
from wheelsep.model.plain import make_plain, shorten_spoke, unrepairable_spokes
from wheelsep.model.wheel import FAMILIES


def small_wheels():
    for spokes in itertools.product((1, 2, 3), repeat=3):
        for segments in itertools.product((1, 2, 3), repeat=3):
            if not even_faces(wheel := lay_out(spokes, segments)):
                yield wheel


@pytest.mark.parametrize("family", FAMILIES)
def test_every_small_wheel_has_an_odd_rim_and_a_valid_tight_inequality(family):
    wheels = list(small_wheels())
    assert len(wheels) > 100
    for wheel in wheels:
        row = wheel.inequality(family)
        assert len(wheel.rim) % 2 == 1
        # I_B of K4 is 2·x(V) ≤ 3, which no integer point makes tight.
        slack = family == "B" and len(wheel.occurrences) == 4
        assert largest_value(wheel_graph(wheel), row.coefficients) == row.rhs - slack


@pytest.mark.parametrize("seed", range(40))
def test_identification_adds_coefficients_and_keeps_validity(seed):
    rng = random.Random(seed)
    wheel = random_wheel(rng, most_spokes=3, identified=seed % 3)
    for kept, merged in list(nx.non_edges(wheel_graph(wheel)))[:3]:
        folded = identify(wheel, kept, merged)
        contracted = nx.contracted_nodes(wheel_graph(wheel), kept, merged)
        assert nx.utils.edges_equal(wheel_graph(folded).edges, contracted.edges)
        for family in FAMILIES:
            row = add_coefficients(wheel.inequality(family), kept, merged)
            assert row == folded.inequality(family)
            assert largest_value(contracted, row.coefficients) <= row.rhs


@pytest.mark.parametrize("family", FAMILIES)
def test_lemmas_3_and_4_give_a_plain_wheel_with_the_same_inequality(family):
    rng = random.Random(3)
    wheels = [random_wheel(rng, most_spokes=7, identified=i % 4) for i in range(300)]
    repairable = [w for w in wheels if not unrepairable_spokes(w, family)]
    assert sum(not wheel.is_plain(family) for wheel in repairable) > 50
    for wheel in repairable:
        plain = make_plain(wheel, family)
        assert plain.is_plain(family)
        assert not even_faces(plain)
        assert plain.inequality(family) == wheel.inequality(family)
        assert all(spoke.walk[-1] == plain.rim[spoke.position] for spoke in plain.spokes)
        assert nx.utils.graphs_equal(wheel_graph(plain), wheel_graph(wheel))


def test_lemma_4_refuses_a_spoke_of_one_edge():
    with pytest.raises(InputError, match="spoke to 3 has a single edge"):
        make_plain(figures.FIGURE_2A, "B")


def test_the_figures_are_as_the_text_describes_them():
    assert figures.FIGURE_1B.spoke_ends == (1, 4, 5, 6, 11)
    assert figures.FIGURE_1C.rim == (1, 2, 3, 4, 5, 6, 0, 8, 9, 10, 8)
    assert shorten_spoke(figures.FIGURE_2A, 0).rim == (6, 1, 2, 3, 4, 5, 1)
    assert figures.FIGURE_2C.spoke_ends == (6, 3, 4)
    assert figures.FIGURE_3.rim == (1, 2, 3, 4, 5, 6, 2)
    assert [s.walk for s in figures.FIGURE_3.spokes] == [(0, 1), (0, 8, 9, 4), (0, 5)]
    assert lengths(figures.FIGURE_3) == ((1, 3, 1), (3, 1, 3))


@pytest.mark.parametrize(
    ("spokes", "segments", "cause"),
    [
        ([1, 1, 1], [1, 2, 1], "face 2, the cycle 0-2-3-4, has 4 edges"),
        ([1] * 4, [1] * 4, "odd number of spokes"),
        ([1], [3], "at least 3"),
        ([1, 1, 1], [1, 1], "as many rim segments"),
        ([1, 0, 1], [1, 1, 1], "at least one edge"),
    ],
)
def test_what_is_no_wheel_says_why(spokes, segments, cause):
    with pytest.raises(InputError, match=cause):
        build_wheel(spokes, segments)


@pytest.mark.parametrize(
    ("pair", "cause"), [((1, 2), "adjacent"), ((1, 1), "different"), ((1, 99), "no vertex 99")]
)
def test_what_cannot_be_identified_says_why(pair, cause):
    with pytest.raises(InputError, match=cause):
        identify(figures.FIGURE_1A, *pair)
