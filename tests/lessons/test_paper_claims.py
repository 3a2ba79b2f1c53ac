"""The verdicts, and that each check fails when the thing it checks is wrong."""

import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from click.testing import CliRunner

from tests.support import needs_cases, separation_cases, uniform
from wheelsep.cli.verify_paper import verify_paper_command
from wheelsep.lessons.paper import verify_paper
from wheelsep.lessons.paper.checks import bench as benches
from wheelsep.lessons.paper.checks import examples, parity, polytopes, searches
from wheelsep.lessons.paper.checks import products as product_checks
from wheelsep.lessons.paper.checks import wheels as wheel_checks
from wheelsep.lessons.paper.checks.evidence import Check
from wheelsep.lessons.paper.checks.oracles import DenseMethod
from wheelsep.lessons.paper.claims import CLAIMS
from wheelsep.lessons.paper.verdicts import FAILS, HOLDS, MISPRINT, UNCHECKED, judge, own_bench
from wheelsep.model import figures
from wheelsep.model.building import build_wheel, identify
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import Stopped
from wheelsep.model.wheel import FAMILIES, Wheel, threshold
from wheelsep.separation.reference.gadget import ARCS
from wheelsep.separation.reference.product import Product

pytestmark = pytest.mark.slow

BY_ID = {claim.id: claim for claim in CLAIMS}
FINDINGS = {
    "size": MISPRINT,
    "even-wheels": MISPRINT,
    "example-6-name": MISPRINT,
    "example-6": MISPRINT,
    "example-6-weights": MISPRINT,
    "lemma-13": FAILS,
    "lemma-14-procedure": FAILS,
}


@pytest.fixture(scope="module")
def results():
    return {result.id: result for result in verify_paper()}


def test_the_verdicts(results):
    assert {id: r.verdict for id, r in results.items() if r.verdict != HOLDS} == FINDINGS
    assert not any("Nothing here" in r.evidence or "prove" in r.evidence for r in results.values())


@pytest.mark.parametrize(
    ("id", "witness"),
    [
        ("size", "120 arcs, and 9|E| = 54"),
        ("example-6", "{1, 3, 5, 8}, gives 5 > 4"),
        ("even-wheels", "64 are wheels, and 0 of those have even"),
        ("lemma-13", "(2,3), at distance −1/3"),
        ("lemma-14-procedure", "−1/3, on (1,2) → (2,3)"),
        ("lemma-10-hypothesis", "of weight −4/5"),
    ],
)
def test_the_witnesses(results, id, witness):
    assert witness in results[id].evidence


def bent(patch, owner, name, change):
    """Make a function return `change(its result, *its arguments)`."""
    right = getattr(owner, name)
    patch.setattr(owner, name, lambda *arguments: change(right(*arguments), *arguments))


def arcs_off_by(error):
    return lambda patch: bent(
        patch, Product, "weight", lambda w, _, tail, head: w + error * (tail[1] in (0, 3))
    )


def gadget(arcs):
    return lambda patch: patch.setattr(benches, "ARCS", arcs)


def k4_as(figure):
    return lambda patch: patch.setattr(figures, figure, build_wheel([1] * 3, [1] * 3))


def another_figure_3(patch):
    """Plain, nonsimple and valid like the right one."""
    patch.setattr(figures, "FIGURE_3", identify(build_wheel([1, 3, 1], [3, 1, 3]), 3, 7))


def right_side_too_low(patch):
    bent(patch, Wheel, "inequality", lambda row, *_: replace(row, rhs=row.rhs - 1))


def families_swapped(patch):
    right = Wheel.inequality
    patch.setattr(Wheel, "inequality", lambda wheel, family: right(wheel, "AB"[family == "A"]))


def no_weight_or_repair(patch):
    patch.setattr(Wheel, "weight", lambda wheel, x: Fraction(0))
    patch.setattr(wheel_checks, "make_plain", lambda wheel, family: wheel)


def spokes_with_detours(patch):
    def longer(spokes, *_):
        return {v: replace(s, walk=s.walk + s.walk[-2:]) for v, s in spokes.items()}

    bent(patch, benches, "shortest_spokes", longer)


def zero_potentials(patch):
    bent(patch, benches, "find_potentials", lambda p, d: replace(p, p=dict.fromkeys(d.nodes(), 0)))
    bent(patch, searches, "printed_potential", lambda p, _: dict.fromkeys(p, 0))


def copies_swapped(patch):
    patch.setattr(parity, "COPIES", {"A": 3, "B": 2})


def all_in_conflict(patch):
    bent(patch, polytopes.PackingProgram, "conflict_graph", lambda g, _: nx.complete_graph(g))


def cycles_ignored(patch):
    patch.setattr(polytopes, "cstab_violation", polytopes.bound_or_edge_violation)


def wheels_ignored(patch):
    patch.setattr(DenseMethod, "lightest_wheels", lambda *_: {})


def no_shape_is_a_wheel(patch):
    patch.setattr(examples, "even_faces", lambda wheel: [0])


ANSWERS = "corollary-11 theorem-12 theorem-15 chosen-pairs"
# Each fault, and the claims that it must bring down.
MUTATIONS = {
    "an arc less": (gadget(ARCS[1:]), f"size figure-4 theorem-7 lemma-9 {ANSWERS}"),
    "an arc more": (
        gadget((*ARCS, (1, 3))),
        f"size figure-4 lemma-8a lemma-8c lemma-8d lemma-9 {ANSWERS}",
    ),
    "heavy arcs": (arcs_off_by(Fraction(1, 7)), f"example-6-weights lemma-8b lemma-9 {ANSWERS}"),
    "light arcs": (
        arcs_off_by(Fraction(-1, 7)),
        f"lemma-8b lemma-8c lemma-8d lemma-9 lemma-10 lemma-13-odd lemma-14 {ANSWERS}",
    ),
    "very heavy arcs": (arcs_off_by(5), "lemma-10-hypothesis"),
    **{
        f"K4 as Figure {part}": (k4_as(f"FIGURE_{part}"), f"figure-{part[0]}")
        for part in ("1A", "1B", "1C", "2A", "2B", "2C")
    },
    "K4 as Figure 3": (k4_as("FIGURE_3"), "figure-3"),
    "five rim positions": (
        lambda patch: patch.setattr(figures, "FIGURE_3", figures.FIGURE_1A),
        "example-6-name",
    ),
    "another Figure 3": (another_figure_3, "figure-3"),
    "a low right side": (
        right_side_too_low,
        "figure-1 inequality-a inequality-b proposition-1 example-2 figure-2 lemma-3 lemma-4 "
        "equation-1 equation-2 example-6 figure-3 theorem-15",
    ),
    "families swapped": (families_swapped, "facet-condition"),
    "no weight or repair": (no_weight_or_repair, "equation-1 equation-2 lemma-3 lemma-4"),
    "detours": (spokes_with_detours, "lemma-5"),
    "zero potentials": (zero_potentials, "lemma-14 lemma-14-procedure-odd"),
    "copies swapped": (copies_swapped, "odd-cycles odd-spokes even-spokes"),
    "all in conflict": (all_in_conflict, "conflict-graph"),
    "cycles ignored": (cycles_ignored, "estab-cstab"),
    "wheels ignored": (wheels_ignored, "wheel-polytopes"),
    "no wheels": (no_shape_is_a_wheel, "even-wheels"),
}


@pytest.mark.parametrize("name", MUTATIONS)
def test_a_fault_brings_its_claims_down(monkeypatch, name):
    standard, (mutate, ids) = benches.standard_bench(), MUTATIONS[name]
    mutate(monkeypatch)
    fresh = benches.Bench(standard.trials[:5], standard.built, benches.ARCS)
    assert [id for id in ids.split() if judge(BY_ID[id], fresh).verdict != FAILS] == []


def test_every_check_that_passes_can_fail(results):
    brought_down = {id for _, ids in MUTATIONS.values() for id in ids.split()}
    assert brought_down == {id for id, result in results.items() if result.verdict != FAILS}


def test_without_an_observation_nothing_holds():
    nothing = benches.Bench(())
    silent = replace(BY_ID["figure-1"], check=Check(lambda bench: ()))
    for claim in (silent, *(claim for claim in CLAIMS if claim.is_general)):
        assert judge(claim, nothing).verdict == UNCHECKED


def test_a_correction_that_observes_nothing_makes_no_misprint():
    claim = replace(BY_ID["size"], corrected=Check(lambda bench: ()))
    assert judge(claim, benches.standard_bench()).verdict == FAILS


def test_what_cannot_be_checked_says_so_and_why(results):
    document = json.loads(CliRunner().invoke(verify_paper_command, ["--json"]).output)
    assert [claim["id"] for claim in document["claims"]] == list(results)
    unchecked = {claim["id"]: claim for claim in document["not_checked"]}
    assert list(unchecked) == ["dense-method", "facets", "sparse-graphs", "orlib"]
    assert all(claim["verdict"] == UNCHECKED and claim["evidence"] for claim in unchecked.values())


def test_a_right_printed_constant_would_be_no_misprint():
    claim = replace(BY_ID["size"], check=product_checks.size(20))
    assert judge(claim, benches.standard_bench()).verdict == HOLDS


@pytest.mark.parametrize(
    "graph",
    [
        nx.relabel_nodes(nx.wheel_graph(6), {0: "s", 1: "$a_{1}", 2: ("t", 0)}),
        nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0)]),
        nx.path_graph(3),
        nx.empty_graph(2),
        nx.Graph(),
    ],
)
def test_a_users_instance_is_tried_too(graph):
    own, nothing = own_bench(Instance(graph)), benches.Bench(())
    for claim in (claim for claim in CLAIMS if claim.is_general):
        result = judge(claim, nothing, own)
        assert "Your instance. " in result.evidence
        assert result.verdict in (UNCHECKED, HOLDS, FINDINGS.get(claim.id))


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("", "Your instance"),
        ("**$a_1$** {b}", "Your instance, “**$a_1$** {b}”"),
        ("0123456789" * 7, f"Your instance, “{'0123456789' * 5}012345678…”"),
    ],
)
def test_the_evidence_names_the_users_instance(title, name):
    def says(graph, beginning):
        result = judge(BY_ID["lemma-5"], benches.Bench(()), own_bench(Instance(graph, title=title)))
        return any(str(line).startswith(beginning) for line in result.lines)

    assert says(nx.complete_graph(4), f"{name}. ")
    assert says(nx.path_graph(101), f"{name}{',' * bool(title)} was not tried: ")


def test_lemma_9_finds_wheels_to_compare_in_a_triangle_free_graph():
    own = own_bench(Instance(nx.chvatal_graph()))
    assert "Counterexamples: none" in judge(BY_ID["lemma-9"], own.bench).evidence


def test_a_users_instance_can_refute_a_claim_but_not_clear_it():
    witness = Instance(benches.FIVE_CYCLE.graph, benches.FIVE_CYCLE.x)
    assert judge(BY_ID["lemma-13"], benches.Bench(()), own_bench(witness)).verdict == FAILS
    harmless = own_bench(Instance(nx.complete_graph(4)))
    assert judge(BY_ID["lemma-13"], benches.standard_bench(), harmless).verdict == FAILS


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (Instance(nx.path_graph(101)), "101 vertices"),
        (Instance(nx.cycle_graph(5), uniform(nx.cycle_graph(5), "1/2")), "outside CSTAB"),
        (Instance(nx.complete_graph(30), uniform(range(30), "1e-300")), "301 digits"),
    ],
)
def test_an_instance_that_cannot_be_tried_says_why(instance, reason):
    result = judge(BY_ID["lemma-10"], benches.standard_bench(), own_bench(instance))
    assert result.verdict == HOLDS
    assert "was not tried" in result.evidence
    assert reason in result.evidence


@needs_cases
def test_the_dense_method_gives_the_shared_answers():
    small = [case for case in separation_cases() if len(case[1]) <= 10][:60]
    assert sum(bool(case[3]) for case in small) > 10
    for _, graph, x, expected in small:
        dense, found = DenseMethod(graph, x), {}
        for family in FAMILIES:
            for hub in graph:
                limit = threshold(family, x[hub])
                least = min(dense.lightest_wheels(family, hub, list(graph)).values(), default=limit)
                if least < limit:
                    found[family, hub] = (limit - least) / 4
        assert found == expected


def test_claims_that_fail_outside_cstab_name_that_hypothesis():
    needing = (
        "lemma-8c",
        "lemma-8d",
        "lemma-10",
        "corollary-11",
        "theorem-1",
        "lemma-13",
        "lemma-14",
    )
    for claim in CLAIMS:
        if claim.id.startswith(needing) and claim.id != "lemma-10-hypothesis":
            assert str(claim.statement).startswith("For x̄ in CSTAB"), claim.id


def test_trying_an_instance_can_be_stopped():
    with pytest.raises(Stopped):
        judge(
            BY_ID["lemma-10"],
            benches.Bench(()),
            own_bench(Instance(nx.wheel_graph(6))),
            lambda: True,
        )
