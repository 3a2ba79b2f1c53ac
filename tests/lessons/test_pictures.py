"""Pictures of x̄ are filled to its values, and D_h and its search can be read."""

import math
import re
from fractions import Fraction
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest

from tests.lessons.scenes import stage_named, step_named
from tests.support import uniform
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.layout.captions import label_box, short_names
from wheelsep.drawing.marks.graphs import vertex_id
from wheelsep.drawing.scene import Edge, Label, Node, Region
from wheelsep.formats.samples import samples
from wheelsep.lessons.learn.course import course_lesson
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.lessons.walkthrough.lesson import setting_for
from wheelsep.model.instance import Instance
from wheelsep.model.numbers import parse_number
from wheelsep.model.view import View
from wheelsep.separation.reference.gadget import ARCS

EXAMS = (
    "Algebra-Analysis Algebra-Economics Algebra-Logic Analysis-Physics Analysis-Economics "
    "Physics-Chemistry Physics-Databases Chemistry-Biology Biology-Statistics Biology-Networks "
    "Statistics-Economics Statistics-Databases Logic-Databases Logic-Networks Databases-Networks"
)
CASES = ["exams", "exams-b", "start-here", "chvatal", "petersen", "wheel-21"]


@cache
def case(name):
    """A search and its lesson."""
    view = View("B", "Biology") if name == "exams-b" else View()
    if name.startswith("exams"):
        graph = nx.Graph(edge.split("-") for edge in EXAMS.split())
        x = dict.fromkeys(["Biology", "Databases"], Fraction(2, 3))
        x |= dict.fromkeys(["Chemistry", "Networks"], Fraction(0))
        instance = Instance(graph, uniform(graph, "1/3") | x)
    elif name == "wheel-21":
        instance = Instance(nx.wheel_graph(22), uniform(range(22), "1/3"))
    else:
        instance = samples()[name]
    found = analyse(instance)
    return setting_for(found, view), walkthrough_lesson(found, view)


def marks(picture, kind):
    return [mark for mark in picture.visible() if isinstance(mark, kind)]


def picture(step, name):
    return next(p for p in step.scene.pictures() if p.id == name)


@pytest.mark.parametrize(
    "name",
    [
        "point.goal",
        "point.odd-cycles",
        "hub.inequality",
        "hub.start",
        "product.layers",
        "potentials.face",
        "wheel.unfolded",
        "inequality.at-x",
    ],
)
def test_the_walkthrough_fills_each_vertex_to_its_value(name):
    setting, lesson = case("exams")
    values = {(vertex_id(v),): float(x) for v, x in setting.x.items()}
    nodes = [n for n in marks(step_named(lesson, name).scene.pictures()[0], Node) if n.tags]
    assert [n.level for n in nodes] == pytest.approx([values[n.tags] for n in nodes], abs=1e-3)
    assert len({n.level for n in nodes}) > 1


@pytest.mark.parametrize("name", ["hub.choice", "wheel.repeats"])
def test_no_level_shows_where_colour_means_something_else(name):
    pictures = step_named(case("exams-b")[1], name).scene.pictures()
    assert {node.level for p in pictures for node in marks(p, Node)} == {None}


@pytest.mark.parametrize(
    "name",
    [
        "problem.relaxation",
        "cuts.odd-cycle",
        "cuts.wheel",
        "trick.lengths",
        "weight.shares",
        "weight.lightest-wheel",
        "gadget.one-spoke",
        "negative-arcs.arc-weights",
    ],
)
def test_the_course_fills_each_vertex_to_the_number_beside_it(name):
    shown = picture(step_named(course_lesson(), name), "G")
    numbers = {label.id: str(label.text) for label in marks(shown, Label)}
    nodes = marks(shown, Node)
    wanted = [float(parse_number(numbers[f"label:{node.id}"])) for node in nodes]
    assert nodes and [node.level for node in nodes] == pytest.approx(wanted, abs=1e-3)


def test_each_arc_of_f_is_a_band_that_points_from_its_disc_to_the_next():
    shown = picture(step_named(case("exams")[1], "product.layers"), "D")
    discs = [(n.x, n.y, n.radius) for n in marks(shown, Node) if n.role == "area"]
    bands = {band.tags: band.corners for band in marks(shown, Region)}
    assert len(bands) == len(ARCS) == 10 and not marks(shown, Edge) and len(shown.latent) == 300
    for i, j in ARCS:
        corners = bands[f"a:{i}{j}",]
        for (*centre, radius), end in ((discs[i], corners[0]), (discs[j], corners[3])):
            assert radius < math.dist(centre, end) < radius + 4


@pytest.mark.parametrize("name", CASES)
def test_no_step_draws_a_mass_of_arcs_and_labels_are_large(name):
    setting, lesson = case(name)
    degree = max(d for _, d in setting.shown.degree)
    for stage in ("product", "potentials", "search"):
        for step in stage_named(lesson, stage).steps:
            for shown in (p for p in step.scene.pictures() if p.id == "D"):
                # A round of the search draws its diwalk, and the arcs out of one node.
                most = 2 * degree + len(setting.trace.found.diwalk) if stage == "search" else 20
                assert len(marks(shown, Edge)) <= most, step.name
    assert len(setting.shown) > 12 or setting.view.layers.radius >= 14


def test_a_legend_counts_the_arcs_that_it_leaves_out():
    setting, lesson = case("wheel-21")
    step = step_named(lesson, "potentials.seeds")
    drawn, seeds = marks(picture(step, "D"), Edge), setting.trace.potentials.search.seeds
    assert f"({len(drawn)} of {len(seeds)} drawn)" in str(step.scene.legend[-1].meaning)


def test_an_export_has_the_bands_and_no_latent_arc():
    tikz = export_lesson(case("exams")[1], "tex", at="product.one-arc", picture="D").decode()
    assert tikz.count(r"\path[band region]") == 10 and tikz.count(r"\draw[") == 1


@pytest.mark.parametrize("name", CASES)
def test_the_diwalk_to_the_ringed_node_stands_unrolled_at_every_step(name):
    setting, lesson = case(name)
    search, places = setting.trace.found.search, {}
    for step in stage_named(lesson, "search").steps:
        ring = next(m for m in picture(step, "D").marks if m.id == "token")
        (node,) = (
            n for n, m in setting.view.layers.nodes.items() if (m.x, m.y) == (ring.x, ring.y)
        )
        walk, column = search.walk_to(node)[-10:], picture(step, "diwalk")
        nodes = [n for n in marks(column, Node) if n.tags]
        assert [n.tags for n in nodes] == [(vertex_id(v), f"f:{i}") for v, i in walk]
        assert all(places.setdefault(n.id, (n.x, n.y)) == (n.x, n.y) for n in nodes)
        labels = marks(column, Label)
        d, w = (
            [parse_number(str(m.text).split(" = ")[1]) for m in labels if m.id.startswith(kind)]
            for kind in ("d:", "w:")
        )
        assert d == [search.settled[n].distance for n in walk]
        assert w == [setting.view.reduced(arc) for arc in pairwise(walk)]
        assert all(
            m.size >= 14 and label_box(m).x + label_box(m).half_width <= column.width
            for m in labels
        )


@pytest.mark.parametrize("name", CASES)
def test_the_key_steps_of_the_search_show_the_diwalk_growing(name):
    setting, lesson = case(name)
    found = setting.trace.found
    _, *milestones, _ = (step for step in stage_named(lesson, "search").steps if step.key)
    lengths = []
    for step in milestones:
        said = re.search(r"(\d+) settled nodes.* (\d+) arcs? and (\d+) spoke", str(step.sentence))
        settled, arcs, ends = map(int, said.groups())
        assert found.search.rounds[settled - 1].node == found.diwalk[arcs]
        assert ends == sum(layer in (0, 3) for _, layer in found.diwalk[: arcs + 1])
        is_zero = found.search.settled[found.diwalk[arcs]].distance == 0
        assert ("All its arcs have w′ = 0" in str(step.sentence)) == is_zero
        lengths.append(arcs)
    assert 2 <= len(lengths) <= 3 and lengths == sorted(set(lengths))


def test_each_node_of_layer_0_offers_its_start_throughout_the_search():
    setting, lesson = case("exams")
    for step in stage_named(lesson, "search").steps:
        picks = {node.id: node.pick for node in marks(picture(step, "D"), Node) if node.pick}
        assert picks == {f"n0:{v}": f"start:{v}" for v in setting.product.spokes}


def test_a_caption_keeps_clear_of_the_ring_around_the_hub():
    lesson = walkthrough_lesson(analyse(samples()["five-wheel"]), View("A", 3))
    shown = picture(step_named(lesson, "hub.choice"), "G")
    (ring,) = (node for node in marks(shown, Node) if node.role == "target")
    gaps = [label_box(label).gap_to(ring.x, ring.y) for label in marks(shown, Label)]
    assert len(gaps) == 6 and min(gaps) > ring.radius + 4


def test_the_spokes_of_a_triangle_stay_off_its_rim():
    shown = picture(step_named(case("exams-b")[1], "inequality.facet"), "wheel")
    at = {node.id: complex(node.x, node.y) for node in marks(shown, Node)}
    for edge in (e for e in marks(shown, Edge) if e.role == "rim"):
        side = at[edge.head] - at[edge.tail]
        for node in (n for n in marks(shown, Node) if n.role == "spoke"):
            assert abs(((at[node.id] - at[edge.tail]) / side).imag * side) >= 1.2 * node.radius


def test_names_that_begin_alike_are_told_apart_by_their_ends():
    names = short_names(["Maria", "Mario", "Martin", "Biology"])
    assert list(names.values()) == ["Mia", "Mio", "Min", "Bio"]


def test_a_vertex_has_one_label_in_every_picture():
    names = ["Maria", "Mario", "Martin", "Marta", "Marek", "Mark Twain"]
    wheel = samples()["five-wheel"]
    graph = nx.relabel_nodes(wheel.graph, dict(enumerate(names)))
    x = {names[v]: value for v, value in wheel.point.items()}
    lesson = walkthrough_lesson(analyse(Instance(graph, x)), View())
    labels = {
        (tag, mark.label)
        for stage in lesson.stages
        for step in stage.steps
        for picture in step.scene.pictures()
        for mark in picture.visible()
        if isinstance(mark, Node) and mark.label
        for tag in mark.tags
        if tag.removeprefix("v:") in names
    }
    assert labels == {(f"v:{name}", label) for name, label in short_names(names).items()}
