"""The server's half of the Editor: sketches, verdicts and the rows behind an edge."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from tests.support import largest_value, uniform
from wheelsep.formats.read import parse_instance
from wheelsep.formats.samples import samples
from wheelsep.lessons.walkthrough import analyse
from wheelsep.lessons.walkthrough.lesson import setting_for
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.view import View
from wheelsep.separation.reference.violated_wheels import separate_readably
from wheelsep.ui.editor.rows import edge_causes
from wheelsep.ui.editor.verdict import Outline, verdict_on
from wheelsep.ui.work.sketch import edited, sketch_of

PROGRAM = parse_instance(
    "Minimize\n obj: a\nSubject To\n cover: - a - b + c >= 0\n one: b + c = 1\n"
    "Binary\n a b c\nEnd\n",
    "p.lp",
)
INSIDE = [n for n, sample in samples().items() if n != "outside-cstab" and len(sample.graph) <= 12]


def after(instance, **edit):
    nothing = {part: [] for part in ("renamed", "removed", "vertices", "parted", "joined")}
    return edited(instance, nothing | edit)


@pytest.mark.parametrize("name", samples())
def test_an_empty_edit_leaves_a_sample_as_it_is(name):
    sample = samples()[name]
    assert vars(after(sample)) == vars(sample)


def test_only_a_change_of_the_graph_detaches_a_program():
    moved = after(PROGRAM, vertices=[{"name": "a", "at": [9, 9], "weight": "0,5"}])
    assert (moved.program, moved.weights["a"]) == (PROGRAM.program, Fraction(1, 2))
    cut = after(PROGRAM, parted=[["b", "a"]])
    assert cut.program is None
    assert cut.notes == ("The program is detached, since this is no longer its conflict graph.",)


def test_a_note_on_the_point_goes_when_the_values_change():
    instance = replace(samples()["k4"], notes=("Dropped a loop.", "x̄ is an optimum."))
    for change in ({"x": "0"}, {"weight": "2"}):
        assert after(instance, vertices=[{"name": "0", **change}]).notes == ("Dropped a loop.",)


@pytest.mark.parametrize("name", ["1", " 1"])
def test_names_that_would_collide_are_refused(name):
    with pytest.raises(InputError, match="name of its own"):
        after(samples()["k4"], renamed=[["0", name]])


def test_an_edit_leaves_out_vertices_that_have_gone_meanwhile():
    late = after(samples()["k4"], vertices=[{"name": "9", "x": "1"}], joined=[["0", "9"]])
    assert nx.utils.graphs_equal(late.graph, nx.complete_graph(4))


def test_a_big_graph_is_not_sent_and_takes_no_edit():
    big = Instance(nx.complete_graph(101))
    assert sketch_of(big) == {"big": True, "vertices": [], "edges": []}
    with pytest.raises(InputError, match="too big for the canvas"):
        after(big, removed=["0"])


@pytest.mark.slow
@pytest.mark.parametrize("name", INSIDE)
def test_the_outlined_wheel_is_the_most_violated_and_the_walkthroughs_own(name):
    instance = samples()[name]
    analysis = analyse(instance)
    verdict = verdict_on(analysis)
    cuts = separate_readably(instance.graph, instance.point)
    assert verdict.kind == ("violated" if cuts else "clean")
    if cuts:
        row = verdict.inequality
        assert row.violation(instance.point) == cuts[0].violation
        assert largest_value(instance.graph, row.coefficients) <= row.rhs
        assert list(row.coefficients) == [v for v in instance.graph if v in row.coefficients]
        assert verdict.outline == Outline.of(setting_for(analysis, View()).trace.wheel)
        assert all(instance.graph.has_edge(u, v) for u, v, _ in verdict.outline.edges)


@pytest.mark.parametrize(
    ("value", "named", "edges", "amount"),
    [("2", "bound", 0, "1"), ("2/3", "edge", 1, "1/3"), ("1/2", "odd cycle", 5, "1/2")],
)
def test_what_breaks_cstab_is_named_and_outlined(value, named, edges, amount):
    graph = nx.cycle_graph(5)
    verdict = verdict_on(analyse(Instance(graph, uniform(graph, value))))
    assert named in str(verdict.lines[0])
    assert f"Violation {amount}:" in str(verdict.reading)
    assert (len(verdict.outline.edges), verdict.offers) == (edges, ("scale", "optimise"))


def test_a_stopped_search_does_not_claim_that_no_wheel_is_violated():
    stopped = replace(analyse(samples()["k4"]), cuts=(), complete=False)
    assert verdict_on(stopped).kind == "stopped"


def test_a_stopped_check_does_not_claim_that_the_point_lies_in_cstab():
    verdict = verdict_on(analyse(samples()["k4"], should_stop=lambda: True))
    assert (str(verdict.headline), verdict.offers) == ("The check of x̄ was stopped", ("again",))


def test_rows_are_written_with_their_signs_and_sides():
    assert edge_causes(PROGRAM.program, "a", "b")[1:] == ["cover: − a − b + c ≥ 0"]
    assert edge_causes(PROGRAM.program, "b", "c")[1:] == ["one: b + c = 1"]
    assert edge_causes(PROGRAM.program, "a", "c") == ["No row rules out a = c = 1."]
