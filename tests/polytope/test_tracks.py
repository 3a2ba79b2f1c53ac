"""A value's track, against the readable separator at many values."""

import random
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

from wheelsep.formats.samples import samples
from wheelsep.model.errors import CstabViolation
from wheelsep.model.stopping import Stopped
from wheelsep.model.wheel import Cut
from wheelsep.polytope.points import scale_into_cstab
from wheelsep.polytope.tracks import value_track
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.violated_wheels import separate_readably


def assert_track_is_true(graph, x, v):
    """At each end, just past it, and in the middle. Returns how many wheels the track has."""
    track = value_track(graph, x, v)
    ends = [stretch.end for stretch in track]
    assert ends == sorted(set(ends)) and ends[0] >= 0 and ends[-1] == 1
    within = (a + (b - a) / parts for a, b in pairwise([0, *ends]) for parts in (1, 2, 1000))
    for value in {Fraction(0), *map(Fraction, within)}:
        point = {**x, v: value}
        broken = next(stretch.broken for stretch in track if value <= stretch.end)
        if cstab_violation(graph, point):
            assert isinstance(broken, CstabViolation) and broken.inequality.violation(point) > 0
        elif cuts := separate_readably(graph, point):
            assert isinstance(broken, Cut)
            assert broken.inequality.violation(point) == cuts[0].violation
        else:
            assert broken is None
    return sum(isinstance(stretch.broken, Cut) for stretch in track)


@pytest.mark.slow
def test_tracks_on_random_graphs_agree_with_the_readable_separator():
    dice, wheels = random.Random(1), []
    for seed in range(12):
        graph = nx.gnp_random_graph(6, 0.75, seed=seed)
        x = {v: Fraction(dice.randint(6, 11), 30) for v in graph}
        x = scale_into_cstab(graph, x)[0] if seed % 4 else x
        wheels.append(assert_track_is_true(graph, x, dice.randrange(6)))
    assert {0, 1, 2} <= set(wheels)


def test_the_five_wheels_hub_violates_one_wheel_from_0_to_a_fifth():
    wheel = samples()["five-wheel"]
    none, violated, cycle, edge = value_track(wheel.graph, wheel.point, 0)
    assert none == (0, None)
    assert (violated.end, violated.broken.coefficients[0]) == (Fraction(1, 5), 2)
    assert (cycle.end, cycle.broken.kind) == (Fraction(3, 5), "odd cycle")
    assert (edge.end, edge.broken.kind) == (1, "edge")


def test_a_vertex_apart_from_what_is_violated_changes_nothing():
    graph = nx.complete_graph(4)
    graph.add_node("alone")
    for value, kind in (("1/3", Cut), ("1/2", CstabViolation), ("1/4", type(None))):
        (stretch,) = value_track(graph, dict.fromkeys(graph, Fraction(value)), "alone")
        assert (stretch.end, type(stretch.broken)) == (1, kind)


def test_a_value_out_of_bounds_has_a_track_too():
    graph = nx.complete_graph(4)
    assert assert_track_is_true(graph, dict.fromkeys(graph, Fraction(1, 4)) | {0: Fraction(7)}, 0)


def test_a_stopped_track_is_never_returned_in_part():
    wheel = samples()["five-wheel"]
    with pytest.raises(Stopped):
        value_track(wheel.graph, wheel.point, 0, lambda: True)
