"""The ways of naming a step to `wheelsep export`, and the command that the app shows."""

import shlex
from dataclasses import replace

import pytest
from click.testing import CliRunner

from tests.printing import named_wheel, sample_lesson
from wheelsep.cli import main
from wheelsep.drawing.addressing import find_by_old_numbers, find_step
from wheelsep.drawing.export import export_lesson
from wheelsep.formats.samples import samples
from wheelsep.formats.write import write_instance
from wheelsep.lessons.export_command import export_command
from wheelsep.lessons.homomorphism import homomorphism_lesson
from wheelsep.lessons.walkthrough import analyse, setting_for, walkthrough_lesson
from wheelsep.model.building import wheel_graph
from wheelsep.model.view import View


@pytest.fixture
def export(tmp_path):
    """Exports a step of a sample as TikZ, and returns the file's bytes and the notes."""

    def run(sample, *options, status=0):
        graph, output = tmp_path / "graph.json", tmp_path / "step.tex"
        graph.write_bytes(write_instance(samples()[sample], "json"))
        words = ["export", graph, "-o", output, *options]
        result = CliRunner().invoke(main, [*map(str, words)], catch_exceptions=False)
        assert result.exit_code == status, result.output
        notes = result.stderr.replace(f"Wrote {output}.\n", "")
        return output.read_bytes() if status == 0 else None, notes

    return run


def tex(sample, name):
    return export_lesson(sample_lesson(sample), "tex", at=name)


@pytest.mark.parametrize("name", ["search.found", "search.round-2"])
def test_at_takes_a_name_or_the_screens_number(export, name):
    number = find_step(sample_lesson("k4"), name).number
    assert export("k4", "--at", name) == export("k4", "--at", number) == (tex("k4", name), "")


def test_an_unknown_name_is_told_the_choices(export):
    assert "the stage search has goal, round-1, " in export("k4", "--at", "search.x", status=2)[1]


def test_a_step_number_that_meant_nothing_is_read_as_the_screens(export):
    number = find_step(sample_lesson("k4"), "search.found").number
    assert export("k4", "--stage", 6, "--step", number) == (tex("k4", "search.found"), "")
    refusal = export("k4", "--stage", 6, "--step", number.key + 1, status=2)[1]
    assert f"to step {number}" in refusal


def test_a_released_step_number_wins_and_a_note_gives_the_other_reading(export):
    lesson = sample_lesson("five-wheel")
    number = find_step(lesson, "search.found").number.key
    released = find_by_old_numbers(lesson, 6, number).name
    written, note = export("five-wheel", "--stage", 6, "--step", number)
    assert written == tex("five-wheel", released) != tex("five-wheel", "search.found")
    assert f"this is {released}" in note and f"--at {number} or --at search.found" in note
    assert export("five-wheel", "--stage", 6, "--step", 2)[1] == ""
    assert export("five-wheel", "--stage", 1, "--step", 1)[1] == ""


def test_the_command_for_a_step_survives_awkward_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    instance = named_wheel(["it's $HOME", "-1", "a b", "--at"])
    view = View("A", "it's $HOME", "--at")
    (tmp_path / "my graph.json").write_bytes(write_instance(instance, "json"))
    drawing = {"alternative": True, "picture": 1, "theme": "dark"}
    place = replace(view, at="potentials.seeds")
    command = export_command("my graph.json", "out.svg", "walkthrough", place, **drawing)
    result = CliRunner().invoke(main, shlex.split(command)[1:])
    assert result.exit_code == 0, result.output
    lesson = walkthrough_lesson(analyse(instance), view)
    assert (tmp_path / "out.svg").read_bytes() == export_lesson(
        lesson, "svg", at=place.at, **drawing
    )


def test_the_command_for_theorem_7_draws_the_wheel_of_the_walkthrough(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    instance, view = samples()["five-wheel"], View(hub=3, at="lift.arc-2")
    (tmp_path / "graph.json").write_bytes(write_instance(instance, "json"))
    command = export_command("graph.json", "out.svg", "theorem-7", view, alternative=True)
    result = CliRunner().invoke(main, shlex.split(command)[1:])
    assert result.exit_code == 0, result.output
    setting = setting_for(analyse(instance), view)
    wheel = setting.trace.wheel
    lesson = homomorphism_lesson(wheel_graph(wheel), setting.x, wheel, setting.family)
    drawn = export_lesson(lesson, "svg", at=view.at, alternative=True)
    assert (tmp_path / "out.svg").read_bytes() == drawn
