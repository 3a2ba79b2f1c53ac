"""The Theorem 7 lesson, the wheels a class can build, and the game."""

import random
import re
from fractions import Fraction

import pytest

from tests.lessons.scenes import check_pictures, shown, stage_named, step_named
from wheelsep.drawing.scene import Label, Node
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.homomorphism import homomorphism_lesson
from wheelsep.lessons.homomorphism.game import MAX_MOVES, game_lesson, legal_part
from wheelsep.lessons.homomorphism.setups import PRESETS, from_link, preset_name, to_link
from wheelsep.lessons.teaching_point import teaching_point, uneven_point
from wheelsep.model import figures
from wheelsep.model.building import (
    build_wheel,
    even_faces,
    lay_out,
    random_wheel,
    rename,
    wheel_graph,
)
from wheelsep.model.errors import InputError
from wheelsep.model.plain import unrepairable_spokes
from wheelsep.model.wheel import FAMILIES
from wheelsep.model.wording import format_number
from wheelsep.separation.reference.cstab import cstab_violation

SWAPPED = {"spokes": "4,1,1,2,1", "segments": "2,1,2,2,2", "identify": "10-1,13-12"}


def titles(lesson):
    return [str(stage.title) for stage in lesson.stages]


def all_steps(lesson):
    return [step for stage in lesson.stages for step in stage.steps]


@pytest.mark.slow
def test_every_preset_ends_where_the_sums_meet():
    for lesson in (preset.setup.lesson() for preset in PRESETS.values()):
        assert "5 of the 5 properties" in str(step_named(lesson, "map.closed").sentence)
        assert "The sums meet" in str(step_named(lesson, "lift.sums-meet").sentence)
        check_pictures(all_steps(lesson))


def test_phi_has_one_value_at_each_rim_position():
    steps = stage_named(PRESETS["figure-3"].setup.lesson(), "map").steps
    assert str(definition("homomorphism")) in shown(steps[0])
    labels = [m.text for m in steps[-1].scene.pictures()[0].marks if isinstance(m, Label)]
    for lines in ([step.sentence for step in steps], labels):
        images = set(re.findall(r"φ\((\w+)\) ?= ?(\d)", " ".join(map(str, lines))))
        assert images == {(f"v_{i}", layer) for i, layer in enumerate("01230123", 1)}


def test_a_long_rim_has_few_key_steps_that_still_show_every_case():
    lesson = from_link({"spokes": "1 1 1 1 1 1 1", "segments": "7 1 5 3 7 1 5"}).lesson()
    keys = [step for step in all_steps(lesson) if step.key]
    assert len(keys) <= 20 < 60 < len(all_steps(lesson))
    assert set(re.findall(r"Case (\d)", " ".join(str(step.sentence) for step in keys))) == {*"1234"}


def evaluations(step, x):
    """Each whole inequality on a step's cards, with its two sides as recomputed from its text."""
    for left, rhs in re.findall(r"^((?:\d*x_\d+(?: \+ )?)+)\s≤\s(\d+)$", shown(step), re.M):
        terms = re.findall(r"(\d*)x_(\d+)", left)
        yield sum(int(a or 1) * x[int(v)] for a, v in terms), int(rhs)


def test_a_swap_of_spokes_is_shown_and_both_inequalities_get_their_verdict():
    first, *_, last = stage_named(from_link(SWAPPED).lesson(), "lift").steps
    assert "another wheel and inequality" in str(first.sentence)
    assert "41/6 ≤ 7" in shown(first)
    assert "violates the new wheel's inequality, by 1/6" in str(last.sentence)
    assert "as built gives 41/6 ≤ 7" in str(last.sentence)


@pytest.mark.slow
def test_the_last_verdict_is_about_the_inequality_on_screen():
    rng, seen = random.Random(12), set()
    drawn = [
        (random_wheel(rng, rng.choice((family, None)), 3, identified=i % 4), family)
        for i, family in enumerate(rng.choices(FAMILIES, k=40))
    ]
    for i, (wheel, family) in enumerate([*drawn, *[(from_link(SWAPPED).wheel(), "A")] * 2]):
        if unrepairable_spokes(wheel, family):
            continue
        graph = wheel_graph(wheel)
        x = uneven_point(graph, wheel, family)
        x = {v: value - Fraction(rng.randrange(400) * (i % 2), 10_000) for v, value in x.items()}
        lesson = homomorphism_lesson(graph, x, wheel, family)
        first, last = lesson.stages[0].steps[0], lesson.stages[-1].steps[-1]
        said, built = str(last.sentence), wheel.inequality(family)
        assert all(sides == (built.value(x), built.rhs) for sides in evaluations(first, x))
        for left, rhs in evaluations(last, x):
            swapped = "new wheel" in said
            seen.add((swapped, left > rhs))
            assert f"{format_number(left)} {'>' if left > rhs else '≤'} {rhs}" in shown(last)
            assert (f"by {format_number(left - rhs)}." if left > rhs else "satisfies") in said
            if swapped:
                assert f"as built gives {format_number(built.value(x))} " in said
                assert left - rhs > built.violation(x)
            else:
                assert (left, rhs) == (built.value(x), built.rhs)
    assert len(seen) == 4


def test_the_presets_are_the_figures():
    for name in ("1a", "1b", "1c", "2a", "2b", "2c", "3"):
        assert PRESETS[f"figure-{name}"].setup.wheel() == getattr(figures, f"FIGURE_{name.upper()}")


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_random_wheels_are_repaired_mapped_and_lifted(family):
    rng, swaps = random.Random(9), 0
    for i in range(30):
        wheel = random_wheel(rng, (family, None)[i % 2], identified=i % 3)
        graph = wheel_graph(wheel)
        x = uneven_point(graph, wheel, family)
        assert cstab_violation(graph, x) is None
        lesson = homomorphism_lesson(graph, x, wheel, family)
        if unrepairable_spokes(wheel, family):
            assert titles(lesson)[-1] == "No repair"
            continue
        lift = stage_named(lesson, "lift").steps
        assert "The sums meet" in str(lift[-1].sentence)
        assert not any(" is changed" in str(step.sentence) for step in all_steps(lesson))
        for row in shown(lift[-1]).split("The two sums\n")[1].splitlines():
            _, as_wheel, as_diwalk = row.split(" | ")
            assert as_wheel == as_diwalk
        if lift[0].source == "Lemma 5":
            swaps += 1
        else:
            asked = sum(step.question.value for step in lift if step.question)
            limit = 2 - 2 * x[0] if family == "A" else 2 * x[0]
            assert (limit - asked) / 4 == wheel.inequality(family).violation(x)
    assert swaps


def test_a_wheel_that_is_not_plain_gets_stuck_and_is_repaired():
    lesson = PRESETS["figure-2a"].setup.lesson()
    assert titles(lesson)[1:3] == ["The token gets stuck", "Repair by Lemma 3"]
    stuck = step_named(lesson, "attempt.stuck")
    assert "no arc from 1 to 0 or 3" in str(stuck.sentence)
    assert "spoke ends go to 0 or 3 | no" in shown(stuck)
    before, after = (
        line for line in shown(step_named(lesson, "repair")).split("\n") if "≤" in line
    )
    assert before == after


def test_questions_have_one_right_answer_and_reasons_for_the_others():
    lesson = PRESETS["figure-3"].setup.lesson()
    asked = [step.question for step in stage_named(lesson, "map").steps if step.question]
    right = [[str(c.label) for c in question.choices if c.correct] for question in asked]
    assert right == [[layer] for layer in "1230123"]
    reasons = [str(choice.reason) for choice in asked[0].choices]
    assert reasons[3].startswith("Only spoke ends go to 3. Case 2")
    assert reasons[4].startswith("F has no arc 0→4.")
    first = step_named(lesson, "lift.diwalk").question
    assert first.value == Fraction(-2, 3)
    assert "2(1 − 1/3 − 2/3) + 0 − 2·1/3 = −2/3" in str(first.reason)


def test_names_stay_text():
    wheel = rename(figures.FIGURE_3, {1: "a_1", 2: "$d", 3: "{v}", 4: "**b"})
    graph = wheel_graph(wheel)
    lesson = homomorphism_lesson(graph, teaching_point(graph, wheel, "A"), wheel, "A")
    assert "neither v_2 (vertex $d) nor v_3 (vertex {v}) is" in str(
        step_named(lesson, "map.edge-2").sentence
    )


@pytest.mark.parametrize(
    ("wheel", "family", "raised"),
    [
        (figures.FIGURE_2A, "A", {1}),
        (figures.FIGURE_3, "A", {2, 8}),
        (figures.EVEN_WHEEL, "B", {0}),
    ],
)
def test_the_teaching_point_violates_the_wheel(wheel, family, raised):
    x = teaching_point(wheel_graph(wheel), wheel, family)
    assert {v for v in x if x[v] == Fraction(2, 3)} == raised
    assert wheel.inequality(family).violation(x) == Fraction(1, 3)


def test_a_choice_that_is_no_wheel_names_its_even_face_and_can_be_mended():
    setup = from_link({"spokes": "1 1 1", "segments": "1,2,1"})
    (step,) = all_steps(setup.lesson())
    assert "face 2, the closed walk 0–2–3–4–0, has 4 edges" in str(step.sentence)
    assert setup.mended().simple == build_wheel([1] * 3, [1] * 3)


def test_any_sequence_of_edits_survives_its_link():
    rng, setup = random.Random(4), from_link({})
    for _ in range(300):
        words = " ".join(str(rng.randint(1, 7)) for _ in range(rng.choice((3, 5, 9))))
        pair = f"{rng.randrange(9)}={rng.randrange(9)}"
        edits = [("spokes", words), ("segments", words), ("inequality", rng.choice("AB"))]
        try:
            setup = setup.edited(*rng.choice([*edits, ("identify", pair), ("identify", "")]))
        except InputError:
            setup = rng.choice(list(PRESETS.values())).setup
        assert from_link(to_link(setup)) == setup
        for other in (setup.mended(), setup.with_plain_spokes()):
            assert not even_faces(other.simple)
            assert from_link(to_link(other)) == other
        assert setup.with_plain_spokes().simple.is_plain(setup.family)
    assert all(preset_name(from_link({"preset": name})) == name for name in PRESETS)


def test_a_vertex_that_is_gone_stands_for_the_one_it_joined():
    wheel = from_link({"preset": "figure-1b", "identify": "2=7 7=9"}).wheel()
    assert wheel.occurrences[2] == 3


@pytest.mark.parametrize(
    ("params", "cause"),
    [
        ({"preset": "figure-9"}, "no preset"),
        ({"spokes": "1 1"}, "odd number"),
        ({"spokes": "1 x 1"}, "'x' is no length"),
        ({"segments": "1 0 1"}, "'0' is no length"),
        ({"identify": "1=2"}, "adjacent"),
        ({"identify": "1=77"}, "no vertex 77"),
        ({"identify": "1 and 3"}, "in pairs"),
        ({"inequality": "C"}, "A or B"),
    ],
)
def test_bad_choices_say_why(params, cause):
    with pytest.raises(InputError, match=cause):
        from_link(params)


@pytest.mark.parametrize(
    ("walk", "said", "rim", "spokes"),
    [
        ((0,), "Click 1 or 3", 1, 1),
        ((0, 1, 2, 3), "would leave one spoke", 4, 2),
        ((0, 3, 0), "go on to reach 3", 3, 3),
        ((0, 1, 2, 3, 0, 3), "A wheel!", 5, 3),
    ],
)
def test_the_games_wheel_grows_with_the_walk(walk, said, rim, spokes):
    (step,) = all_steps(game_lesson(walk, "B"))
    ids = [mark.id for mark in step.scene.pictures()[1].visible() if isinstance(mark, Node)]
    assert said in str(step.sentence)
    assert sum(name.startswith("rim:") for name in ids) == rim
    assert sum(name.startswith("spoke:") for name in ids) == spokes
    check_pictures([step])


def test_the_game_keeps_to_the_arcs_of_f():
    assert legal_part([0, 1, 3, 0]) == (0, 1)
    longest = legal_part([0, 3] * 100)
    assert len(longest) == MAX_MOVES + 1
    assert "A wheel!" in str(all_steps(game_lesson(longest, "A"))[0].sentence)
    assert "no arc 1→3" in str(all_steps(game_lesson((0, 1), "A", refused=3))[0].sentence)


def test_a_long_rim_has_no_more_steps_than_a_shorter_one_and_says_what_it_skips():
    def lesson(rim):
        wheel = lay_out([1] * rim, [1] * rim)
        x = {v: Fraction(1 if v == wheel.hub else rim // 2, rim) for v in wheel.occurrences}
        return homomorphism_lesson(wheel_graph(wheel), x, wheel, "A")

    shorter, longer = lesson(91), lesson(131)
    assert len(all_steps(shorter)) == len(all_steps(longer))
    for stage in (stage_named(longer, "map"), stage_named(longer, "lift")):
        assert f"other {131 - (len(stage.steps) - 2)} edges" in str(stage.steps[-2].sentence)
    assert "5 of the 5 properties" in str(step_named(longer, "map.closed").sentence)
    assert "by 65/131" in str(step_named(longer, "lift.sums-meet").sentence)
