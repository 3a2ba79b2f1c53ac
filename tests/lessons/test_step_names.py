"""Steps have names and one number each, and the numbers of old links keep their meaning."""

import json
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest

from tests.printing import named_lesson, sample_lesson
from tests.support import uniform
from wheelsep.drawing.addressing import find_by_old_numbers, find_step
from wheelsep.drawing.export import export_lesson
from wheelsep.drawing.old_numbers import old_stage_order, old_step_order
from wheelsep.drawing.outline import full_names, step_numbers
from wheelsep.drawing.scene import Lesson, Scene, Stage, Step
from wheelsep.drawing.text import text
from wheelsep.formats.link import decode_link, decode_view, encode_link, encode_view
from wheelsep.formats.samples import samples
from wheelsep.lessons.cutting.run import Settings, run_cutting
from wheelsep.lessons.cutting.steps import moment_at, solved_lesson
from wheelsep.lessons.exercises import exercise_lesson
from wheelsep.lessons.homomorphism.setups import from_link
from wheelsep.lessons.learn import course_lesson
from wheelsep.lessons.paper.claims import CLAIMS
from wheelsep.lessons.paper.entries import entry_lesson
from wheelsep.lessons.paper.verdicts import standard_result
from wheelsep.lessons.race.courses import wheel_course
from wheelsep.lessons.race.run import Race
from wheelsep.lessons.race.steps import RaceLesson
from wheelsep.lessons.site.contents import COURSE, claim_lessons, shelves
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.view import PLACE_NAME, View

# For each lesson and stage, the steps that release 0.2 gave for the numbers 1, 2, and so on. They
# were named by looking their sentences up. A second list holds the order in which they played.
RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_text(encoding="utf-8"))
GRAPHS = {
    "wheel-45": (lambda: nx.wheel_graph(46), "1/3"),
    "circulant-40": (lambda: nx.circulant_graph(40, [1, 2, 9]), "1/3"),
    "empty": (lambda: nx.empty_graph(4), "1/2"),
    "edge-broken": (lambda: nx.complete_graph(4), "2/3"),
    "huge": (lambda: nx.disjoint_union(nx.complete_graph(4), nx.cycle_graph(30_000)), "1/3"),
    "huge-no-cut": (lambda: nx.cycle_graph(30_000), "1/3"),
}
NEW_STEP = Step(text("A new idea."), Scene(()), name="new-idea")


def walkthrough(name, *picks):
    if name in GRAPHS:
        build, value = GRAPHS[name]
        instance = Instance(graph := build(), uniform(graph, value))
    else:
        instance = samples()[name]
    return walkthrough_lesson(analyse(instance), View(*picks))


def paper(name):
    (claim,) = (claim for claim in CLAIMS if claim.id == name)
    return entry_lesson(claim, standard_result(claim))


BUILDERS = {
    "walkthrough": walkthrough,
    "learn": course_lesson,
    "homomorphism": lambda link: from_link(link).lesson(),
    "paper": paper,
    "cutting": lambda name, cliques: solved_lesson(samples()[name], cliques),
    "exercise": exercise_lesson,
    "race": lambda _: RaceLesson(wheel_course()).of(Race()),
}
SITE = [COURSE, *(lesson for shelf in shelves(()) for lesson in shelf.lessons), *claim_lessons()]


def check_names(lesson):
    names = [f"{stage.name}.{step.name}" for stage in lesson.stages for step in stage.steps]
    assert [name for name in names if not PLACE_NAME.fullmatch(name)] == []
    assert len(set(names)) == len(names)
    assert len({stage.name for stage in lesson.stages}) == len(lesson.stages)


def check_old_numbers(lesson, stages):
    assert len(old_stage_order(lesson)) == len(stages)
    for number, (stage, orders) in enumerate(stages.items(), 1):
        numbered, played = (orders, orders) if isinstance(orders, str) else orders
        for step, name in enumerate(numbered.split(), 1):
            assert find_by_old_numbers(lesson, number, step).name == f"{stage}.{name}"
        for step, name in enumerate(reversed(played.split()), 1):
            found = find_by_old_numbers(lesson, number - 1 - len(stages), -step)
            assert found.name == f"{stage}.{name}"
        assert len(old_step_order(lesson, found.stage_index).numbered) == len(numbered.split())


def rearranged(lesson):
    """The lesson backwards, with a new step in the middle of each stage and a new stage."""
    stages = []
    for stage in reversed(lesson.stages):
        steps = [*reversed(stage.steps)]
        steps.insert(len(steps) // 2, NEW_STEP)
        stages.append(replace(stage, steps=tuple(steps)))
    return replace(lesson, stages=(Stage(text("New"), (NEW_STEP,), name="new"), *stages))


@pytest.mark.slow
@pytest.mark.parametrize("entry", SITE, ids=lambda entry: entry.file)
def test_every_lesson_has_unique_well_formed_names_and_links_by_name(entry):
    check_names(lesson := entry.build())
    for link in (link for stage in lesson.stages for step in stage.steps for link in step.links):
        query = dict(parse_qsl(urlsplit(link.address).query))
        assert not query.keys() & {"stage", "step", "part"}
        if "at" in query:
            assert find_step(sample_lesson(query["sample"]), query["at"]).step.key


def test_the_names_of_vertices_stay_out_of_the_names_of_steps():
    check_names(named_lesson())


@pytest.mark.parametrize(("case", "stages"), RELEASED, ids=[str(case) for case, _ in RELEASED])
def test_released_numbers_keep_their_steps_however_the_lesson_is_rearranged(case, stages):
    kind, *arguments = case
    check_names(lesson := BUILDERS[kind](*arguments))
    check_old_numbers(lesson, stages)
    check_old_numbers(rearranged(lesson), stages)


def test_a_step_inserted_in_learn_moves_the_screens_numbers_and_no_link():
    course = course_lesson()
    stages = [
        replace(stage, steps=(NEW_STEP, *stage.steps)) if stage.name == "cuts" else stage
        for stage in course.stages
    ]
    longer = replace(course, stages=stages)
    assert export_lesson(longer, "tex", stage=2, step=3) == export_lesson(
        course, "tex", at="cuts.drag-point"
    )
    before, after = (find_step(one, "cuts.drag-point").number for one in (course, longer))
    assert after.key == before.key + 1


def made_up(*stages):
    """A stage for each string, with a key step for each K and a detail for each d."""
    steps = ([Step(text("Look."), Scene(()), key=mark == "K") for mark in one] for one in stages)
    return Lesson("Made up", [Stage(text("Stage"), tuple(one)) for one in steps])


def test_a_detail_takes_the_number_of_the_next_key_step_or_else_of_the_last():
    lesson = made_up("KddKd", "dd", "K")
    numbers = [*step_numbers(lesson)]
    assert [" ".join(map(str, stage)) for stage in numbers] == ["1 2.1 2.2 2 2.3", "3 3.1", "4"]
    assert numbers[0][2].label(4) == "Step 2, detail 2 of 3"
    assert numbers[0][3].label(4) == "Step 2 of 4"


def test_each_step_is_found_by_its_name_and_by_its_number():
    lesson = sample_lesson()
    for index, numbers in enumerate(step_numbers(lesson)):
        steps = lesson.stages[index].steps
        for step, name, number in zip(steps, full_names(lesson, index), numbers, strict=True):
            assert find_step(lesson, name).step is find_step(lesson, str(number)).step is step


def test_a_stages_name_means_its_first_key_step_and_unnamed_steps_go_by_position():
    assert find_step(made_up("K", "dKK"), "stage-2").name == "stage-2.step-2"


def test_a_step_of_a_cutting_run_leads_back_to_its_round():
    run = run_cutting(samples()["five-wheel"], Settings())
    lesson = solved_lesson(samples()["five-wheel"])
    moments = [moment for level in run.moments().values() for moment in level]
    names = [name for index in range(len(lesson.stages)) for name in full_names(lesson, index)]
    assert [moment_at(run, name) for name in names] == [*moments, moments[-1]]


def test_a_link_holds_the_name_in_place_of_the_numbers():
    instance, view = samples()["k4"], View("A", 0, 1, at="search.round-2")
    link = encode_link(instance, replace(view, stage=3, step=4))
    assert link["v"] == "1" and link.keys() == {"v", "g", "family", "hub", "start", "at"}
    assert decode_link(link | {"stage": "3", "step": "nonsense"})[1] == view
    assert view.place == "search.round-2" and View(stage=3).place == (3, 1)
    assert encode_view(View(stage=3)) == {"stage": "3", "step": "1"}


@pytest.mark.parametrize("name", ["<b>", "28", "a.b.c", "search.", "x" * 500, "hub\n"])
def test_a_link_with_a_malformed_name_is_refused(name):
    with pytest.raises(InputError, match="is not a name such as"):
        decode_view({"at": name}, samples()["k4"])
