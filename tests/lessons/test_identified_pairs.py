"""Identified pairs follow their vertices through every edit of a built wheel."""

import random

import networkx as nx
import pytest

from wheelsep.lessons.homomorphism.setups import PRESETS, dropped_pairs_note, from_link, to_link
from wheelsep.model.building import wheel_graph


def built(spokes, segments, pairs):
    return from_link({"spokes": spokes, "segments": segments, "identify": pairs})


@pytest.mark.parametrize(
    ("field", "typed", "pairs"),
    [
        ("spokes", "3 3 1 1 1", ((2, 11), (7, 14))),
        ("segments", "5 1 1 5 1", ((2, 13), (9, 14))),
        ("segments", "2 1 1 5 1", ((2, 10), (6, 11))),
        ("spokes", "1 3 1 1 1 1 1", ((2, 11), (7, 14))),
        ("inequality", "B", ((2, 11), (7, 12))),
    ],
)
def test_pairs_follow_their_vertices(field, typed, pairs):
    before = built("1 3 1 1 1", "3 1 1 5 1", "2=11 7=12")
    after = before.edited(field, typed)
    assert after.pairs == pairs
    assert dropped_pairs_note(before, after) == ""
    assert from_link(to_link(after)) == after


def test_mending_and_plain_spokes_keep_pairs():
    assert built("1 1 1", "3 2 3", "2=7").mended().pairs == ((2, 6),)
    assert built("2 1 1", "4 1 4", "2=8").with_plain_spokes().pairs == ((2, 7),)


def test_a_figure_with_numbers_of_its_own_keeps_its_pair():
    # Its rim is 6, 7, 2, 3, 4, 5, 8, and 7=8 are the two neighbours of the first spoke end.
    assert PRESETS["figure-2c"].setup.edited("spokes", "3 1 1").pairs == ((2, 7),)


@pytest.mark.parametrize(
    ("pairs", "field", "typed", "left", "why"),
    [
        (
            "2=11",
            "spokes",
            "1 3 1",
            (),
            "11 is gone, as rim segment 5 was removed",
        ),
        ("7=12 2=11", "spokes", "1 1 1 1 1", ((2, 11),), "12 is gone, as spoke 2 is now shorter"),
        ("1=4", "segments", "1 1 1 5 1", (), "1=4 was dropped: its vertices are now adjacent"),
        (
            "7=2 2=11",
            "segments",
            "1 1 1 5 1",
            ((5, 9),),
            "7=2 was dropped: the former vertex 2 is gone",
        ),
    ],
)
def test_a_pair_that_cannot_stay_is_named(pairs, field, typed, left, why):
    before = built("1 3 1 1 1", "3 1 1 5 1", pairs)
    after = before.edited(field, typed)
    assert after.pairs == left
    assert why in dropped_pairs_note(before, after)
    assert dropped_pairs_note(before, after).count("dropped") == 1


def test_pairs_that_the_user_removes_get_no_note():
    before = from_link({})
    assert dropped_pairs_note(before, before.edited("identify", "")) == ""


def test_growing_and_shrinking_again_gives_the_same_wheel():
    rng = random.Random(2)
    for _ in range(40):
        spokes, segments = ([rng.randint(1, 4) for _ in range(5)] for _ in range(2))
        plain = from_link({"preset": "figure-1a"}).resized(spokes, segments)
        a, b = rng.choice(list(nx.non_edges(wheel_graph(plain.simple))))
        setup = plain.edited("identify", f"{a}={b}")
        grown = setup.resized(*([n + rng.randrange(3) for n in ns] for ns in (spokes, segments)))
        assert len(grown.pairs) == 1
        assert grown.resized(spokes, segments) == setup


def test_a_link_with_other_lengths_than_its_preset_has_only_the_pairs_that_it_lists():
    assert from_link({"preset": "figure-3", "spokes": "3,3,1"}).pairs == ()
    assert from_link({"segments": "5,1,3"}).pairs == ()
