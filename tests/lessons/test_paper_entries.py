"""Every claim has a sound picture, its button opens what is pictured, and the overview has all."""

import random
import re
from collections import Counter
from fractions import Fraction
from itertools import islice, pairwise, product
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.lessons.scenes import check_pictures, shown, step_named
from wheelsep.drawing.marks.graphs import edge_id, vertex_id
from wheelsep.drawing.marks.products import layer_id, node_id
from wheelsep.drawing.marks.wheels import HUB_ID, WheelDrawing
from wheelsep.drawing.scene import Edge, Node
from wheelsep.drawing.text import literal
from wheelsep.formats.link import decode_link, encode_link
from wheelsep.lessons.glossary import CITATIONS
from wheelsep.lessons.homomorphism.setups import from_link
from wheelsep.lessons.paper.claims import CLAIMS
from wheelsep.lessons.paper.entries import ENTRIES, PresetLink, entry_lesson, opening, part_openings
from wheelsep.lessons.paper.overview import overview
from wheelsep.lessons.paper.overview_html import overview_html
from wheelsep.lessons.paper.verdicts import standard_result
from wheelsep.lessons.walkthrough import analyse, setting_for, walkthrough_lesson
from wheelsep.model import figures
from wheelsep.model.building import wheel_graph
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.trace import trace_separation

BY_ID = {claim.id: claim for claim in CLAIMS}
RELEASED_IDS = """size figure-1 inequality-a inequality-b proposition-1 example-2 figure-2 lemma-3
lemma-4 even-wheels equation-1 equation-2 lemma-5 example-6-name example-6 example-6-weights
figure-3 figure-4 theorem-7 lemma-8a lemma-8b lemma-8c lemma-8d lemma-9 lemma-10
lemma-10-hypothesis corollary-11 theorem-12 lemma-13-odd lemma-13 lemma-14-procedure lemma-14
theorem-15"""


def steps_of(claim):
    return entry_lesson(claim, standard_result(claim)).stages[0].steps


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)
def test_an_entry_has_a_picture_and_its_verdict(claim):
    steps = steps_of(claim)
    assert all(step.scene.pictures() for step in steps)
    assert any(f"Verdict: {standard_result(claim).verdict}" in shown(step) for step in steps)
    assert ("reconstruction" in str(steps[0].sentence)) == claim.id.startswith("figure")
    check_pictures(steps)


def shape(marks):
    """A drawn wheel, position by position: the vertex at each node, and which nodes are joined."""
    nodes = {m.id: m.tags for m in marks if isinstance(m, Node) and m.tags}
    return nodes, {m.id for m in marks if isinstance(m, Edge) and m.role != "same"}


def assert_opens_on(pictures, instance, view):
    setting = setting_for(analyse(instance), view)
    drawn = [picture.visible() for picture in pictures]
    marks = [mark for one in drawn for mark in one if isinstance(mark, Node | Edge)]
    tags = {tag for mark in marks for tag in mark.tags}
    vertices, edges = ({tag for tag in tags if tag[0] == kind} for kind in "ve")
    in_graph = {vertex_id(v) for v in instance.graph}
    if wheels := [shape(one) for one in drawn if any(mark.id == HUB_ID for mark in one)]:
        assert shape(WheelDrawing(setting.trace.wheel, 400, 400).backdrop) in wheels
    elif setting is None:
        assert vertices == in_graph and analyse(instance).outside
    elif unrolled := [mark.tags for mark in marks if mark.id.startswith("position:")]:
        found = [(vertex_id(v), layer_id(layer)) for v, layer in setting.trace.found.diwalk]
        assert unrolled in (found[: len(unrolled)], found[-len(unrolled) :])
    elif vertices:
        assert vertices == in_graph and edges <= {edge_id(*e) for e in instance.graph.edges}
        trace = setting.trace
        weights = {(node_id(a), node_id(b)): literal(w) for a, b, w in trace.product.arcs()}
        arcs = [m for m in marks if isinstance(m, Edge) and m.tip and (m.tail, m.head) in weights]
        assert all(arc.tip == weights[arc.tail, arc.head] for arc in arcs)
        if diwalk := [(arc.tail, arc.head) for arc in arcs if arc.role == "rim"]:
            assert set(diwalk) == set(pairwise(map(node_id, trace.found.diwalk)))
    else:
        assert {picture.id[0] for picture in pictures} == {"F"}


@pytest.mark.parametrize("claim", list(filter(opening, CLAIMS)), ids=lambda claim: claim.id)
def test_the_button_opens_what_is_pictured_and_so_does_a_reload(claim):
    pictures, opened = ENTRIES[claim.id].picture().pictures(), opening(claim)
    assert_opens_on(pictures, *opened)
    assert step_named(walkthrough_lesson(analyse(opened[0]), opened[1]), opened[1].at).key
    assert_opens_on(pictures, *decode_link(encode_link(*opened)))


def drawn_wheel(picture):
    """The vertices with their roles, and the edges of rim and spokes, each as often as drawn."""
    marks = picture.visible()
    nodes = {m.id: m for m in marks if isinstance(m, Node) and m.tags and m.role != "idle"}
    edges = [m for m in marks if isinstance(m, Edge) and m.role in ("rim", "spoke")]
    return (
        {node.tags[0] for node in nodes.values()},
        Counter((e.role, *sorted(nodes[end].tags[0] for end in (e.tail, e.head))) for e in edges),
    )


@pytest.mark.parametrize(("name", "letters"), [("1", "abc"), ("2", "abc"), ("3", "ab")])
def test_each_part_of_a_figure_opens_on_the_pictured_wheel(name, letters):
    claim = BY_ID[f"figure-{name}"]
    parts = part_openings(claim)
    assert "".join(parts) == letters
    for letter, pictured in zip(letters, ENTRIES[claim.id].picture().pictures(), strict=True):
        assert str(pictured.title).startswith(f"({letter})")
        if isinstance(part := parts[letter], PresetLink):
            link = dict(parse_qsl(urlsplit(part.address).query))
            step = step_named(from_link(link).lesson(), link["at"])
        else:
            instance, view = decode_link(encode_link(*part))
            step = step_named(walkthrough_lesson(analyse(instance), view), view.at)
        vertices, edges = drawn_wheel(pictured)
        assert edges.total() >= 7
        assert drawn_wheel(step.scene.pictures()[0]) == (vertices, edges)


def test_figure_1c_always_has_a_lighter_or_shorter_rival():
    wheel, rng = figures.FIGURE_1C, random.Random(1)
    graph = wheel_graph(wheel)
    points = ({v: Fraction(rng.choice((0, 2, 2, 2, 3, 4)), 6) for v in graph} for _ in range(5000))
    inside = [*islice((x for x in points if not cstab_violation(graph, x)), 40)]
    assert len(inside) == 40
    for x, start in product(inside, wheel.spoke_ends):
        found = trace_separation(graph, x, "A", wheel.hub, start).found
        assert (found.weight, len(found.diwalk) - 1) < (wheel.weight(x), len(wheel.rim))


def test_another_wheel_in_the_same_graph_would_be_noticed():
    instance, view = opening(BY_ID["lemma-3"])
    pictures = ENTRIES["lemma-3"].picture().pictures()
    with pytest.raises(AssertionError):
        assert_opens_on(pictures, instance, type(view)("A", hub=0, start=1))


def test_entries_released_ids_and_citations_all_name_claims():
    assert list(ENTRIES) == list(BY_ID)
    for claim in map(BY_ID.get, RELEASED_IDS.split()):
        assert claim.check and (opening(claim) or part_openings(claim))
    cited = {address.removeprefix("Paper?claim=") for address in CITATIONS.values()}
    assert cited <= set(BY_ID)


def test_the_printed_and_the_corrected_potentials_stand_side_by_side():
    lesson = entry_lesson(claim := BY_ID["lemma-13"], standard_result(claim))
    printed, corrected = shown(step_named(lesson, "claim.both-potentials")).split("Corrected")
    assert "−1/3 + 0 − 0 = −1/3\nNegative arcs left: 4" in printed
    assert "−1/3 + 1/3 − 0 = 0\nNegative arcs left: 0" in corrected


def test_the_overview_has_each_claim_once_and_each_correction_with_a_witness():
    whole = overview()
    assert [f.claim for section in whole.sections for f in section.findings] == list(CLAIMS)
    assert sum(whole.tally.values()) == len(CLAIMS)
    assert {f.claim for f in whole.corrections} == {claim for claim in CLAIMS if claim.correction}
    assert all(finding.result.witness for finding in whole.corrections)


def test_the_overview_links_every_claim_and_escapes_its_text():
    html = overview_html("{}.html?a&b".format)
    assert set(re.findall(r'href="([\w-]+)\.html\?a&amp;b"', html)) == set(BY_ID)
    assert "m &lt; 17n" in html and "{0}" not in html
