"""The server's half of exploring a graph: chosen points, what changed, and the distinct cuts."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from tests.support import exam_clashes, exam_corner, uniform
from wheelsep import Instance
from wheelsep.formats.samples import samples
from wheelsep.lessons.gallery import gallery_of
from wheelsep.lessons.walkthrough import analyse
from wheelsep.lessons.walkthrough.distinct_cuts import are_retraced, distinct_cuts
from wheelsep.lessons.walkthrough.lesson import setting_for
from wheelsep.model.errors import InputError
from wheelsep.model.view import View
from wheelsep.separation.reference.violated_wheels import separate_readably
from wheelsep.ui.editor.cards import cuts_json, gallery_json
from wheelsep.ui.work.changes import with_edge_toggled, with_point, with_values_set
from wheelsep.ui.work.differences import what_changed
from wheelsep.ui.work.points import needs_point, with_chosen_point
from wheelsep.ui.work.user_work import UserWork
from wheelsep.ui.work.walkthrough import follow_change


def violates(instance):
    return bool(separate_readably(instance.graph, instance.point))


def settle(work):
    if needs_point(work.instance):
        work.complete(work.instance, with_chosen_point(work.instance))
    return work.instance


def toggle(work, u, v):
    work.change("Changed an edge", lambda old: with_edge_toggled(old, u, v))
    return settle(work)


@pytest.mark.slow
def test_a_graph_whose_optimum_violates_nothing_gets_a_found_point_unless_it_is_optimised():
    work = UserWork(Instance(exam_clashes()), "made")
    assert violates(settle(work))
    assert "since the optimum over CSTAB violates no wheel" in work.instance.notes[-1]
    work.take_offer("optimise")
    assert not violates(settle(work))
    assert work.instance.notes == ("x̄ is an optimum over CSTAB for unit weights.",)


@pytest.mark.slow
@pytest.mark.parametrize("graph", [nx.complete_graph(4), nx.cycle_graph(5)])
def test_an_optimum_stays_if_it_violates_a_wheel_or_no_point_does(graph):
    assert with_chosen_point(Instance(graph)).notes[-1].startswith("x̄ is an optimum")


def test_a_drawing_gets_a_point_as_soon_as_one_violates_a_wheel():
    graph = nx.empty_graph(5)
    work = UserWork(Instance(graph, uniform(graph, 0)), "made")
    *first, last = nx.complete_graph(4).edges
    for edge in first:
        assert not any(toggle(work, *edge).point.values())
    chosen = toggle(work, *last)
    assert violates(chosen) and "chosen for you" in chosen.notes[-1]
    assert len(work.history.past) == 6
    for v in range(4):
        assert violates(toggle(work, v, 4))
    # Taking an edge away is an experiment on this very point.
    before = work.instance.point
    assert toggle(work, 0, 1).point == before


def test_a_users_own_values_outlast_every_edge():
    graph = nx.empty_graph(4)
    x = uniform(graph, 0) | {0: Fraction(1, 9)}
    work = UserWork(Instance(graph, uniform(graph, 0)), "made")
    work.change("Set a value", lambda old: with_point(old, x))
    for edge in nx.complete_graph(4).edges:
        assert toggle(work, *edge).point == x


@pytest.mark.parametrize(
    ("before", "after", "effect"),
    [
        ("1/5", "1/10", "The largest violation fell from 2/5 to 1/5."),
        ("1/10", "1/5", "The largest violation rose from 1/5 to 2/5."),
        ("1/5", "0", "No wheel is violated any more."),
        ("0", "1/5", "Now x̄ violates a wheel with hub 0 by 2/5."),
        ("1/5", "1/2", "That took x̄ out of CSTAB."),
        ("1", "1/2", "x̄ is still outside CSTAB."),
        ("1", "0", "x̄ is back in CSTAB, and violates no wheel."),
        ("1", "1/5", "x̄ is back in CSTAB, and violates a wheel with hub 0 by 2/5."),
    ],
)
def test_a_moved_value_is_told_with_its_effect(before, after, effect):
    wheel = samples()["five-wheel"]
    old, new = (
        analyse(replace(wheel, point={**wheel.point, 0: Fraction(x)})) for x in (before, after)
    )
    assert what_changed(old, new) == f"x̄ at vertex 0 went from {before} to {after}. {effect}"


def test_the_last_change_is_told_until_the_next_or_another_graph():
    work = UserWork(samples()["k4"], "sample")
    assert follow_change(work, analyse(work.instance)) == ""
    told = "The edge 0–1 was removed. No wheel is violated any more."
    assert follow_change(work, analyse(toggle(work, 0, 1))) == told
    assert follow_change(work, analyse(work.instance)) == told
    work.open(samples()["five-wheel"], "sample")
    assert follow_change(work, analyse(work.instance)) == ""


def test_hubs_with_the_same_inequality_are_one_entry():
    analysis = analyse(Instance(exam_clashes(), exam_corner()))
    entries = distinct_cuts(analysis)
    assert (len(analysis.cuts), len(entries)) == (8, 2)
    assert sum(len(entry.hubs) for entry in entries) == 8
    assert "8 wheels, with 2 different inequalities" in cuts_json(analysis, entries)["lead"]


def test_the_list_says_when_all_wheels_give_one_inequality():
    analysis = analyse(samples()["k4"])
    lead = cuts_json(analysis, distinct_cuts(analysis))["lead"]
    assert lead.endswith("It found 4 wheels, all with the same inequality.")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_each_entry_opens_on_its_own_inequality_with_the_terms_in_order(seed):
    graph = nx.gnm_random_graph(12, 36, seed=seed)
    analysis = analyse(Instance(graph, uniform(graph, "1/3")))
    entries = distinct_cuts(analysis)
    assert are_retraced(analysis) and len(entries) > 1
    for entry in entries:
        wheel = setting_for(analysis, View(*entry.search)).trace.wheel
        assert wheel.inequality(entry.search.family) == entry.inequality
        assert list(entry.inequality.coefficients) == sorted(entry.inequality.coefficients)


@pytest.mark.parametrize("graph", [exam_clashes(), nx.diamond_graph()])
def test_every_button_of_a_gallery_leads_to_a_violated_wheel(graph):
    listing = gallery_json(graph, gallery_of(graph))
    buttons = [*listing["buttons"], *(b for card in listing["cards"] for b in card["buttons"])]
    assert buttons
    for button in buttons:
        changed = with_values_set(Instance(graph), button["request"])
        assert violates(changed)
        assert nx.utils.graphs_equal(
            with_values_set(changed, button["request"]).graph, changed.graph
        )


def test_a_point_for_a_vertex_that_has_gone_is_refused():
    request = {"column": "x", "values": [["9", "1/3"]], "rest": "0"}
    with pytest.raises(InputError, match="lost one of its vertices"):
        with_values_set(samples()["k4"], request)


def test_the_walkthrough_stays_with_the_last_violated_hub():
    wheel = samples()["five-wheel"]
    work = UserWork(wheel, "sample")
    follow_change(work, analyse(wheel))
    for hub_value, picks in (("0", ("A", 0)), ("1/100", (None, None))):
        x = {**wheel.point, 0: Fraction(hub_value)}
        work.change("Moved the hub", lambda old, x=x: with_point(old, x))
        follow_change(work, analyse(work.instance))
        assert (work.view.family, work.view.hub) == picks
