"""`wheelsep.show`: what it takes, what it saves, and how its results print."""

import json
import re
from fractions import Fraction

import networkx as nx
import pytest

import wheelsep
from tests.support import ROOT
from wheelsep.drawing.addressing import find_step

K4 = ROOT / "sample_graphs" / "02-k4.json"


def test_a_path_an_instance_and_a_graph_show_the_same_cuts():
    instance = wheelsep.read_instance(K4)
    sources = (K4, str(K4), instance, nx.MultiGraph(instance.graph))
    assert {wheelsep.show(source).cuts[0].violation for source in sources} == {Fraction(1, 3)}


@pytest.mark.parametrize("rim", [0.4, 0.4 + 1e-12, 0.4 + 1e-7])
def test_a_solvers_floats_are_shown_as_a_point_of_cstab(rim):
    shown = wheelsep.show(nx.wheel_graph(6), {v: rim if v else 0.2 for v in range(6)})
    assert shown.cuts[0].violation == pytest.approx(0.4, abs=1e-5)


def test_floats_that_really_break_an_odd_cycle_stay_outside():
    shown = wheelsep.show(nx.cycle_graph(5), dict.fromkeys(range(5), 0.5))
    assert set(shown.instance.point.values()) == {Fraction(1, 2)}
    assert len(shown.lesson.stages) == 1


def test_names_and_titles_stay_inside_the_frame():
    graph = nx.complete_graph([(0, 0), '"><b>', "</iframe>", frozenset("a")])
    graph.name = '"><script>'
    frame = wheelsep.show(graph, hub=(0, 0))._repr_html_()
    assert frame.count("<") == 2 and 'sandbox="allow-scripts"' in frame


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (nx.path_graph([1, "1"]), {}, "both be drawn"),
        (nx.path_graph(2), {"hub": 7}, "hub '7'"),
        (nx.path_graph(2), {"family": "C"}, "family"),
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        ([(0, 1)], {}, "networkx"),
    ],
)
def test_bad_input_names_its_cause(graph, options, cause):
    with pytest.raises(wheelsep.InputError, match=cause):
        wheelsep.show(graph, **options)


def test_save_writes_what_the_ending_says(tmp_path):
    shown = wheelsep.show(K4)
    shown.save(tmp_path / "a.html")
    shown.save(tmp_path / "a.json")
    shown.save(tmp_path / "a.tex", cuts=True)
    assert (tmp_path / "a.html").read_bytes() == wheelsep.export_lesson(shown.lesson, "html")
    assert json.loads((tmp_path / "a.json").read_text())["cuts"][0]["violation"] == "1/3"
    assert "align" in (tmp_path / "a.tex").read_text()
    with pytest.raises(wheelsep.InputError, match="must end in"):
        shown.save(tmp_path / "a.doc")


def final_inequality(shown):
    """The terms and the right side on the card of the last stage, in any order."""
    card = find_step(shown.lesson, "inequality.at-x").step.scene.columns[1].blocks[0]
    return sorted(re.split(r"\s[+≤]\s", str(card.lines[0])))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_the_walkthrough_leads_to_a_given_cut_among_its_ties(seed):
    graph = nx.gnm_random_graph(14, 40, seed=seed)
    x = dict.fromkeys(graph, "1/3")
    for cut in [*wheelsep.separate(graph, x)[::2], wheelsep.find_cuts(graph, x)[0]]:
        terms = [f"{a if a > 1 else ''}x_{v}" for v, a in cut.coefficients.items()]
        assert final_inequality(wheelsep.show(graph, x, cut)) == sorted([*terms, str(cut.rhs)])


def test_a_cut_that_cannot_be_shown_says_why():
    graph, x = nx.complete_graph(5), dict.fromkeys(range(5), "1/3")
    cut = wheelsep.separate(graph, x)[0]
    (edge,) = wheelsep.find_cuts(nx.path_graph(2), {0: 1, 1: 1})
    for arguments, options, cause in [
        ((graph, x, edge), {}, "only a wheel"),
        ((graph, x, "A"), {}, "not be a str"),
        ((nx.path_graph(5), x, cut), {}, "does not lie in this graph"),
        ((graph, x, cut), {"hub": 0}, "not both"),
    ]:
        with pytest.raises(wheelsep.InputError, match=cause):
            wheelsep.show(*arguments, **options)
    with pytest.warns(UserWarning, match="a lighter diwalk"):
        wheelsep.show(graph, x | {cut.wheel.rim[1]: "1/5"}, cut)
