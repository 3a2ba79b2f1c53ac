"""The walkthrough tells the truth about its trace, and its pictures can be read."""

import json
import math
import random
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import networkx as nx
import pytest

from tests.lessons.scenes import on_screen, stage_named, step_named
from tests.support import ROOT, uniform
from wheelsep.drawing.addressing import find_by_old_numbers
from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.layout.captions import label_box
from wheelsep.drawing.old_numbers import old_stage_order, old_step_order
from wheelsep.drawing.scene import Edge, Label, Meter, Node, Table
from wheelsep.formats.samples import samples
from wheelsep.lessons.plan import PLAN
from wheelsep.lessons.released_numbers import WALKTHROUGH
from wheelsep.lessons.walkthrough import analyse, analysis, walkthrough_lesson
from wheelsep.lessons.walkthrough import lesson as lesson_module
from wheelsep.lessons.walkthrough.lesson import setting_for
from wheelsep.model.instance import Instance
from wheelsep.model.numbers import parse_number
from wheelsep.model.stopping import Stopped
from wheelsep.model.view import View
from wheelsep.model.wording import format_number

# The names are part of links, so they must stay.
WORKED = {
    "first-wheel": ("A", "1/6"),
    "five-wheel": ("A", "2/5"),
    "k4": ("A", "1/3"),
    "figure-2a": ("A", "1/3"),
    "figure-3": ("A", "1/3"),
    "even-spokes": ("B", "1/5"),
    "wagner": ("A", "1/5"),
    "chvatal": ("A", "1/5"),
    "antihole": None,
    "petersen": None,
}
SMALL = [name for name, sample in samples().items() if len(sample.graph) <= 12]
RELEASED = json.loads(Path(__file__).with_name("released_steps.json").read_text(encoding="utf-8"))


@cache
def sample_lesson(name):
    return walkthrough_lesson(analyse(samples()[name]), View())


def told(lesson, stage):
    return " ".join(str(step.sentence) for step in stage_named(lesson, stage).steps)


def pictures(lesson):
    steps = (step for stage in lesson.stages for step in stage.steps)
    scenes = (scene for step in steps for scene in (step.scene, step.alternative) if scene)
    return (picture for scene in scenes for picture in scene.pictures())


def cards(step, kind):
    return [
        block for column in step.scene.columns for block in column.blocks if isinstance(block, kind)
    ]


def evaluate(sum_):
    """A sum of fractions as the lesson prints it."""
    terms = sum_.replace("−", "-").replace("·", "*").replace("2(", "2*(")
    return eval(re.sub(r"\d+", r"F(\g<0>)", terms), {"F": Fraction})


@pytest.mark.parametrize("name", WORKED)
def test_each_sample_gives_its_worked_value(name):
    found, lesson = analyse(samples()[name]), sample_lesson(name)
    assert len(lesson.stages) == 8
    if WORKED[name] is None:
        assert not found.cuts and "satisfies every wheel inequality" in told(lesson, "inequality")
    else:
        family, violation = WORKED[name]
        assert found.choose(View())[:2] == (family, 0)
        assert f"(threshold − weight)/4 = {violation}." in told(lesson, "inequality")


def test_figure_3_finds_the_inequality_of_example_6():
    inequality = setting_for(analyse(samples()["figure-3"]), View()).trace.wheel.inequality("A")
    assert inequality.coefficients == dict.fromkeys([0, 1, 3, 4, 5, 6, 8, 9], 1) | {2: 2}
    assert inequality.rhs == 4


@pytest.mark.parametrize(
    ("x", "name", "said"),
    [
        ("3/2", "bounds", "not between 0 and 1"),
        ("3/5", "edges", "6/5, more than 1"),
        ("1/2", "odd-cycles", "carries 5/2"),
    ],
)
def test_a_point_outside_cstab_ends_on_what_it_breaks(x, name, said):
    graph = nx.cycle_graph(5)
    (stage,) = walkthrough_lesson(analyse(Instance(graph, uniform(graph, x))), View()).stages
    assert stage.steps[-1].name == name and said in str(stage.steps[-1].sentence)
    assert any(
        getattr(mark, "role", "") == "violated"
        for mark in stage.steps[-1].scene.pictures()[0].marks
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", SMALL)
def test_nothing_overlaps_in_the_samples(name):
    distinct = {(p.marks, id(p.backdrop)): p for p in pictures(sample_lesson(name))}
    for picture in distinct.values():
        marks = picture.visible()
        nodes = [m for m in marks if isinstance(m, Node) and m.label]
        boxes = [label_box(m) for m in marks if isinstance(m, Label)]
        for a, b in combinations(nodes, 2):
            gap = math.dist((a.x, a.y), (b.x, b.y))
            assert gap >= a.radius + b.radius, (picture.id, a.id, b.id)
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        assert all(box.gap_to(n.x, n.y) >= 0.9 * n.radius for box in boxes for n in nodes)


@pytest.mark.parametrize("name", SMALL)
def test_every_vertex_of_a_sample_shows_its_value(name):
    picture = step_named(sample_lesson(name), "point.goal").scene.pictures()[0]
    shown = {m.id: str(m.text) for m in picture.marks if isinstance(m, Label)}
    assert shown == {f"label:v:{v}": format_number(x) for v, x in samples()[name].point.items()}


@pytest.mark.parametrize("name", ["figure-3", "even-spokes"])
def test_the_arithmetic_on_every_arc_is_right(name):
    picture = step_named(sample_lesson(name), "search.goal").scene.pictures()[-1]
    arcs = picture.latent
    assert len(arcs) == 20 * samples()[name].graph.number_of_edges()
    for arc in arcs:
        for line in str(arc.tip).split("\n"):
            *_, numbers, result = line.split(" = ")
            assert evaluate(numbers) == parse_number(result), line


@pytest.mark.parametrize("name", ["start-here", "five-wheel", "figure-3"])
def test_dijkstra_settles_the_head_of_its_queue(name):
    steps = stage_named(sample_lesson(name), "search").steps
    distances = [cards(step, Meter)[0].value for step in steps]
    assert distances == sorted(distances)
    settling = [
        (a, b) for a, b in pairwise(steps) if re.match(r"\(\S+\s\d\) is settled", str(b.sentence))
    ]
    assert len(settling) > 20
    for step, after in settling:
        head = cards(step, Table)[0].rows[0]
        assert str(after.sentence).startswith(str(head[0]))
        assert parse_number(str(head[1])) == cards(after, Meter)[0].value


def key_steps(lesson):
    return [step for stage in lesson.stages for step in stage.steps if step.key]


def test_the_default_sample_is_short_and_its_distances_differ():
    name, sample = next(iter(samples().items()))
    lesson = sample_lesson(name)
    assert len(key_steps(lesson)) <= 40
    assert all(v.isalpha() and v.isupper() and v not in "ABCDFGISP" for v in sample.graph)
    assert len({cards(step, Meter)[0].value for step in stage_named(lesson, "search").steps}) >= 4
    assert [link.address for link in key_steps(lesson)[0].links] == ["Learn"]
    assert {step.line for step in key_steps(lesson)} == {None, *range(len(lesson.algorithm))}
    assert key_steps(lesson)[0].question
    assert all(any(s.key and s.question for s in stage.steps) for stage in lesson.stages)


def test_the_unfolded_wheel_turns_the_same_way_as_the_wheel_in_g():
    def area(places):
        return sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*places, places[0]]))

    for name in ("start-here", "first-wheel", "five-wheel", "figure-3"):
        setting = setting_for(analyse(samples()[name]), View())
        wheel = setting.trace.wheel
        drawing = setting.unfolded(wheel, 600)
        unfolded = [(drawing.nodes[i].x, drawing.nodes[i].y) for i in drawing.rim_ids]
        assert area(unfolded) * area([setting.large.places[v] for v in wheel.rim]) > 0


def test_the_example_rim_uses_each_arc_of_f_and_no_other():
    marks = step_named(sample_lesson("k4"), "gadget.rim-as-walk").scene.pictures()[1].visible()
    states = {m.id: m.label for m in marks if isinstance(m, Node)}
    walked = {states[m.tail] + states[m.head] for m in marks if isinstance(m, Edge) and m.arrow}
    assert walked == {"03", "30", "01", "12", "21", "23", "34", "45", "54", "50"}


def about(step):
    """The vertex or node that a step rings, or in an unrolled picture says is settled."""
    picture = step.scene.pictures()[-1]
    if picture.id == "unrolled":
        v, layer = re.search(r"\((\d+),\s(\d)\)", str(step.sentence)).groups()
        return f"{layer}:{v}"
    token = next((mark for mark in picture.marks if mark.id == "token"), None)
    nodes = (m for m in picture.visible() if isinstance(m, Node) and m.tags)
    under = token and next(m.id for m in nodes if (m.x, m.y) == (token.x, token.y))
    return under.removeprefix("v:").removeprefix("n") if under else "-"


def added_in_second_release(stage):
    return sum(f"+{step.name}" in WALKTHROUGH[stage.name].split() for step in stage.steps)


@pytest.mark.parametrize("case", RELEASED, ids=lambda case: f"{case['instance']}{case['picks']}")
def test_a_released_link_lands_on_the_same_moment(case):
    """The fixture was recorded from release 0.1. A dash is a step about no one vertex or node."""
    graphs = {"wheel-45": nx.wheel_graph(46), "circulant-40": nx.circulant_graph(40, [1, 2, 9])}
    name, view = case["instance"], View(*case["picks"])
    if name in graphs:
        instance = Instance(graphs[name], uniform(graphs[name], "1/3"))
    else:
        instance = samples()[name]
    is_plain = name in samples() and view == View()
    lesson = sample_lesson(name) if is_plain else walkthrough_lesson(analyse(instance), view)
    counts = [
        len(old_step_order(lesson, index).numbered) - added_in_second_release(lesson.stages[index])
        for index in old_stage_order(lesson)
    ]
    assert counts == case["steps"]
    for stage, expected in case["about"].items():
        for number, subject in enumerate(expected.split(), 1):
            step = find_by_old_numbers(lesson, int(stage), number).step
            assert subject == "-" or about(step) == subject


AWKWARD = {
    "one vertex": (nx.empty_graph(1), "1"),
    "no edges": (nx.empty_graph(4), "1/2"),
    "one edge": (nx.path_graph(2), "1/2"),
    "bipartite": (nx.complete_bipartite_graph(3, 3), "1/2"),
    "zero": (nx.complete_graph(4), "0"),
    "parts": (
        nx.disjoint_union_all([nx.empty_graph(1), nx.path_graph(3), nx.complete_graph(4)]),
        "1/3",
    ),
    "names": (nx.complete_graph(["a_1", "b&c", "$d", "<b>e", "{v}", "Müller"]), "1/3"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("graph", "x"), AWKWARD.values(), ids=AWKWARD)
def test_any_choice_on_an_awkward_instance_gives_eight_drawable_stages(graph, x):
    found, rng = analyse(Instance(graph, uniform(graph, x))), random.Random(0)
    vertices = list(graph)
    views = [View(rng.choice("AB"), hub, rng.choice(vertices)) for hub in vertices[:5]]
    for view in [View(), *views]:
        lesson = walkthrough_lesson(found, view)
        assert len(lesson.stages) == 8 and pack_lesson(lesson)
        for picture in pictures(lesson):
            marks = picture.visible()
            ends = {end for m in marks if isinstance(m, Edge) for end in (m.tail, m.head)}
            assert ends <= {m.id for m in marks if isinstance(m, Node)}


def test_a_large_graph_is_searched_whole_and_drawn_around_its_wheel():
    graph = nx.gnm_random_graph(60, 200, seed=2)
    found = analyse(Instance(graph, uniform(graph, "1/3")))
    setting, lesson = setting_for(found, View()), walkthrough_lesson(found, View())
    assert setting.trace.violation == found.cuts[0].violation
    assert set(setting.shown) == set(setting.trace.wheel.occurrences)
    assert "of the 60 vertices" in str(step_named(lesson, "search.goal").scene.pictures()[-1].title)
    assert f"{20 * 200:,} arcs" in on_screen(step_named(lesson, "product.diwalk").scene)


@pytest.mark.slow
@pytest.mark.parametrize("size", [60, 500])
def test_the_wheel_is_located_in_all_of_a_large_graph(size):
    graph = nx.disjoint_union(nx.grid_2d_graph(size // 10, 10), nx.complete_graph(4))
    graph.add_edge(0, size)
    lesson = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "1/3"))), View())
    marks = step_named(lesson, "wheel.located").scene.pictures()[0].visible()
    nodes = [mark for mark in marks if isinstance(mark, Node)]
    assert len({(node.x, node.y) for node in nodes}) == len(graph)
    on_wheel = {node.id for node in nodes if node.role in ("hub", "spoke-end")}
    assert on_wheel == {f"v:{size + i}" for i in range(4)}
    assert len(key_steps(lesson)) <= 42


def test_a_graph_too_big_to_trace_replays_its_best_cut_under_another_name(monkeypatch):
    monkeypatch.setattr(analysis, "MOST_EDGES_TRACED", 10)
    graph = nx.disjoint_union(nx.cycle_graph(20), nx.complete_graph(5))
    found = analyse(Instance(graph, uniform(graph, "1/3")))
    lesson = walkthrough_lesson(found, View())
    assert "the part G′" in told(lesson, "hub") and "a copy of G′'s vertices" in told(
        lesson, "product"
    )
    assert "= 1/3." in told(lesson, "inequality") and "not of STAB(G)" in told(lesson, "inequality")
    assert "STAB(G)\n25" in on_screen(step_named(lesson, "inequality.facet").scene)
    unviolated = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "1/4"))), View())
    assert "satisfies every wheel inequality" in told(unviolated, "point")


def test_a_stopped_search_claims_no_proof():
    stopped = replace(analyse(samples()["petersen"]), complete=False)
    assert "satisfies every" not in told(walkthrough_lesson(stopped, View()), "inequality")
    unchecked = walkthrough_lesson(analyse(samples()["k4"], should_stop=lambda: True), View())
    assert "lies in CSTAB" not in told(unchecked, "point") and len(unchecked.stages) == 1


@pytest.mark.slow
def test_a_long_wheel_costs_in_proportion_to_its_length():
    def marks(rim):
        graph = nx.wheel_graph(rim + 1)
        lesson = walkthrough_lesson(analyse(Instance(graph, uniform(graph, "1/3"))), View())
        assert len(key_steps(lesson)) <= 40
        return sum(len(picture.marks) for picture in pictures(lesson))

    assert marks(141) < 2 * marks(71)


def test_building_stops_at_any_moment_and_reads_only_the_stages_asked_for(monkeypatch):
    found, asked = analyse(samples()["k4"]), []
    list(walkthrough_lesson(found, View("A", 0, 1), lambda: asked.append(1)).stages)
    assert len(asked) > 50
    for patience in range(0, len(asked), 19):
        answers = iter([False] * patience + [True])
        with pytest.raises(Stopped):
            list(walkthrough_lesson(found, View("A", 0, 1), answers.__next__).stages)
    for name in lesson_module._STAGES.keys() - {"inequality"}:
        monkeypatch.setitem(lesson_module._STAGES, name, pytest.fail)
    lesson = walkthrough_lesson(found, View())
    assert step_named(lesson, "inequality.violation") is find_by_old_numbers(lesson, 8, 4).step


def test_the_stage_sent_ahead_is_that_of_the_whole_lesson():
    lesson = sample_lesson("k4")
    ahead = lesson_module.only_stage(lesson, 2)
    assert ahead.stages[1] == lesson.stages[1]
    assert [stage.title for stage in ahead.stages] == [stage.title for stage in lesson.stages]


def test_the_lecturers_page_lists_the_plan():
    page, minute = (ROOT / "docs/lecturers.md").read_text(encoding="utf-8"), 0
    rows = []
    for row in PLAN:
        link = f"[{row.title}](http://127.0.0.1:8501/{row.address})"
        rows.append(f"| {minute}–{minute + row.minutes} | {link} | {row.what_to_do} |")
        minute += row.minutes
    assert re.findall(r"^\| \d.*", page, re.M) == rows and minute == 45
