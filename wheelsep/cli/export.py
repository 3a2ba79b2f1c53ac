"""`wheelsep export`: write a lesson, a step or the cuts."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, get_args

import click

from wheelsep.cli.options import (
    graph_options,
    point_options,
    read_with_point,
)
from wheelsep.cli.output import note
from wheelsep.cli.running import cliques_option, output_ending, output_option, write_output
from wheelsep.cli.separate import wheel_cuts
from wheelsep.drawing.addressing import FoundStep, screen_step_in_stage
from wheelsep.drawing.scene import Lesson
from wheelsep.formats.cuts import CUT_EXTENSIONS, renamed_columns, write_cuts
from wheelsep.formats.link import decode_view
from wheelsep.lessons.export_command import LessonName
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.model.found_cuts import FoundCut
from wheelsep.model.instance import Instance, name_some
from wheelsep.model.wheel import Cut
from wheelsep.polytope.any_point import as_a_solver_meant, find_cuts


def _lesson(instance: Instance, name: LessonName, picks: dict[str, str]) -> Lesson:
    from wheelsep.lessons.homomorphism import homomorphism_lesson
    from wheelsep.lessons.walkthrough import analyse, setting_for, walkthrough_lesson

    for key in ("hub", "start"):
        if key in picks and instance.vertex_named(picks[key]) is None:
            raise InputError(f"--{key}: the graph has no vertex {picks[key]!r}")
    view, analysis = decode_view(picks, instance), analyse(instance)
    if analysis.outside:
        raise NotInCstab(analysis.outside)
    if name == "walkthrough":
        return walkthrough_lesson(analysis, view)
    setting = setting_for(analysis, view) if analysis.graph else None
    if not (setting and setting.trace.wheel):
        raise InputError(
            "the search finds no wheel here to show Theorem 7 on; try another point or hub"
        )
    return homomorphism_lesson(analysis.graph, analysis.x, setting.trace.wheel, setting.family)


def _note_other_reading(written: FoundStep, step: int) -> None:
    """Say so if the screen gives the number after --step to another step of the same stage."""
    on_screen = screen_step_in_stage(written.lesson, written.stage_index, step)
    if on_screen and on_screen.step_index != written.step_index:
        note(
            f"--step {step} counts within the stage, so this is {written.name}, which the screen "
            f'calls "{written.number.label()}". For the screen\'s step {step}, use --at {step} or '
            f"--at {on_screen.name} in place of --stage and --step."
        )


def _cuts(instance: Instance, families: str, cliques: bool) -> Sequence[Cut | FoundCut]:
    """Each hub's wheel where those are all that can be violated; else the cuts of every kind."""
    assert instance.point is not None
    found: Sequence[Cut | FoundCut] | None = None
    try:
        found = None if cliques else wheel_cuts(instance, families=families)
    except NotInCstab as error:
        if error.violation.kind == "bound":
            raise
        note("The point lies outside CSTAB, so the cuts include edges or odd cycles.")
    if found is None:
        x = as_a_solver_meant(instance.point)
        found = find_cuts(instance.graph, x, cliques, families=families)
    if not found:
        note("None of the inequalities sought is violated, so the file holds no cut.")
    return found


@click.command()
@click.argument("graph")
@output_option
@point_options
@click.option(
    "--lesson",
    type=click.Choice(get_args(LessonName)),
    default="walkthrough",
    show_default=True,
)
@click.option("--family", type=click.Choice(["A", "B"], False), help="Default: the most violated.")
@click.option("--hub", metavar="VERTEX", help="Default: the most violated.")
@click.option("--start", metavar="VERTEX", help="Default: the most violated.")
@click.option(
    "--at",
    metavar="STEP",
    help="A step's name (search.found), or its number on the screen (28, or 28.2 for a detail).",
)
@click.option("--stage", type=int, help="In place of --at: a stage, from 1; default: the last.")
@click.option(
    "--step",
    type=int,
    help="Its step as old links count it, or back from -1; default: its summary.",
)
@click.option(
    "--reduced", "alternative", is_flag=True, help="Reduced weights in the potentials stage."
)
@click.option("--picture", metavar="NUMBER", help="Only this picture of the step, from 1.")
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light", show_default=True)
@click.option("--bare", is_flag=True, help="TikZ without a document around it, for beamer.")
@click.option("--cuts", is_flag=True, help="Write the cuts to a .tex file, not a picture.")
@cliques_option
@graph_options
def export(graph: str, output: Path, lesson: LessonName, cuts: bool, **options: Any) -> None:
    """Write the lesson, one step or the cuts; the ending of the output file says which.

    \b
    .html           the whole lesson, playing without a server
    .pdf            a handout, or with --at or --stage one step
    .svg .png .tex  one step (.tex is TikZ)
    .json .lp       the cuts, at any LP point (as LaTeX: .tex with --cuts)
    """
    from wheelsep.drawing.export import chosen_step, export_lesson, format_for

    cut_formats = {ending: name for name, ending in CUT_EXTENSIONS.items()}
    endings = [*cut_formats] if cuts else ["html", "pdf", "svg", "png", "tex", "json", "lp"]
    kind = output_ending(output, endings, graph)
    instance = read_with_point(graph, options)
    if cuts or kind in ("json", "lp"):
        found = _cuts(instance, options["family"] or "AB", options["cliques"])
        if kind == "lp" and (renamed := renamed_columns(found, instance)):
            note(f"An LP file cannot hold the name {name_some(renamed)}; see the file's comments.")
        data = write_cuts(found, cut_formats[kind], instance).encode(errors="replace")
    else:
        picks = {
            key: options[key] for key in ("family", "hub", "start") if options[key] is not None
        }
        drawing = {
            key: options[key]
            for key in ("at", "stage", "step", "alternative", "theme", "picture", "bare")
        }
        built, format = _lesson(instance, lesson, picks), format_for(kind, drawing)
        data = export_lesson(built, format, **drawing)
        if (step := options["step"]) is not None and step > 0:
            _note_other_reading(chosen_step(built, format, None, options["stage"], step), step)
    write_output(output, data)
