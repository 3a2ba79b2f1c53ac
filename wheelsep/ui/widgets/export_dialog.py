"""The dialog that turns the player's lesson, its current step or its cuts into files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import streamlit as st

from wheelsep.drawing.addressing import find_step
from wheelsep.drawing.browser.webpage import fragment_for
from wheelsep.drawing.export import EXPORT_EXTENSIONS, export_lesson
from wheelsep.drawing.scene import Lesson, Picture
from wheelsep.drawing.style import Theme
from wheelsep.drawing.text import Text
from wheelsep.formats.cuts import CUT_EXTENSIONS, write_cuts
from wheelsep.formats.write import write_instance
from wheelsep.lessons.export_command import LessonName, export_command
from wheelsep.model.found_cuts import FoundCut
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wheel import Cut
from wheelsep.polytope.any_point import as_a_solver_meant, find_cuts
from wheelsep.separation.fast import check_point
from wheelsep.ui.state.presence import while_present
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.player_position import PlayerPosition
from wheelsep.ui.widgets.sharing import file_stem
from wheelsep.ui.widgets.site_download import site_download

_STEP_FORMATS = {"SVG": "svg", "PNG": "png", "PDF": "pdf", "TikZ document": "tex"}
_CUT_FORMATS = {"LaTeX": "latex", "JSON": "json", "LP rows": "lp"}
_MEDIA_TYPES = {
    "html": "text/html",
    "json": "application/json",
    "pdf": "application/pdf",
    "png": "image/png",
    "svg": "image/svg+xml",
}
_THEMES: tuple[Theme, ...] = ("light", "dark")
_CUTS_PREVIEWED = 3
_SEARCH_SECONDS = 5
_EMBEDDING = '<iframe src="{}" title="Lesson" width="100%" height="640" allowfullscreen></iframe>'


class _Source(NamedTuple):
    """What `wheelsep export` needs to build the lesson again."""

    instance: Instance
    lesson_name: LessonName
    view: View


def download_button(
    label: str, make: Callable[[], bytes | str], name: str, tip: str | None = None
) -> None:
    """A button that saves what `make` returns, which runs only when it is pressed."""
    # An unknown type leaves the name's ending alone, where text/plain would not.
    media_type = _MEDIA_TYPES.get(name.rpartition(".")[2], "application/octet-stream")
    st.download_button(
        label, make, name, media_type, help=tip, icon=":material/download:", on_click="ignore"
    )


def _title(picture: Picture) -> str:
    """As Markdown, with indices lowered."""
    parts = []
    for run in picture.title:
        if run.kind == "sub" and run.content.isascii() and run.content.isalnum():
            parts.append(f"$_{{{run.content}}}$")
        else:
            parts.append(" ".join(map(escaped, str(Text([run])).split(" "))))
    return "".join(parts) or escaped(picture.id)


def _this_step(lesson: Lesson, spot: PlayerPosition, source: _Source | None) -> None:
    found = find_step(lesson, spot.name)
    alternative = spot.alternative and found.step.alternative is not None
    scene = found.scene(alternative)
    titles = [f"Only: {_title(picture)}" for picture in scene.pictures()]
    parts = ["The whole step", *titles]
    with st.container(horizontal=True, gap="medium"):
        part = st.radio("Show", range(len(parts)), format_func=parts.__getitem__, horizontal=True)
        theme = st.radio("Colours", _THEMES, format_func=str.capitalize, horizontal=True)
    export = partial(
        export_lesson,
        lesson,
        at=found.name,
        alternative=alternative,
        theme=theme,
        picture=part or None,
    )
    stem = f"{file_stem(lesson.title)}-{file_stem(found.name)}" + f"-picture-{part}" * bool(part)
    with st.container(horizontal=True, gap="xsmall"):
        for label, kind in _STEP_FORMATS.items():
            download_button(label, partial(export, kind), f"{stem}.{EXPORT_EXTENSIONS[kind]}")
        tip = "The picture alone, for `\\input` in a beamer frame or a figure"
        download_button(
            "TikZ for beamer", partial(export, "tex", bare=True), f"{stem}-input.tex", tip
        )
    if source:
        instance_file = f"{file_stem(source.instance.title)}.json"
        command = export_command(
            instance_file,
            f"{stem}.svg",
            source.lesson_name,
            replace(source.view, at=found.name),
            alternative=alternative,
            picture=part or None,
            theme=theme,
        )
        _command(command, source.instance, instance_file)
    else:
        st.caption(
            "The command line cannot draw this step. It draws the walkthrough at a point of CSTAB, "
            "and Theorem 7 on the wheel found there."
        )
    with st.spinner("Drawing the preview."):
        _preview(export("png"))


def _command(command: str, instance: Instance, instance_file: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.code(command, None, wrap_lines=True)
        tip = "The file that this command reads. For another format, change the ending after `-o`."
        download_button(
            "Its JSON file", partial(write_instance, instance, "json"), instance_file, tip
        )


def _preview(png: bytes) -> None:
    st.html("<style>.st-key-export-preview img { max-height: 44vh; object-fit: contain; }</style>")
    st.container(key="export-preview").image(png, width="stretch")


def _handout(lesson: Lesson, should_stop: ShouldStop) -> bytes:
    from wheelsep.drawing.export.handout import handout

    return handout(lesson, "light", should_stop=should_stop)


def _whole_lesson(lesson: Lesson, spot: PlayerPosition) -> None:
    stem = file_stem(lesson.title)
    st.markdown(
        "**One HTML file** plays every step from disk, with Predict and Present. Mail it, or embed "
        "it in a course page; the end of the address picks the step."
    )
    download_button("HTML page", partial(export_lesson, lesson, "html"), f"{stem}.html")
    address = f"{stem}.html#{fragment_for(spot.name, spot.alternative)}"
    st.code(_EMBEDDING.format(address), None, wrap_lines=True)
    st.markdown("**The handout** has an A4 page for each stage: its picture and key sentences.")
    download_button("PDF handout", while_present(partial(_handout, lesson)), f"{stem}-handout.pdf")
    site_download()


def _cuts_outside_cstab(instance: Instance) -> None:
    assert instance.point is not None
    x = as_a_solver_meant(instance.point)
    cuts = remember(
        instance,
        "cuts at any point",
        lambda: find_cuts(instance.graph, x, time_limit=_SEARCH_SECONDS),
        keep=lambda found: found.complete,
    )
    if cuts:
        st.markdown(f"x̄ lies outside CSTAB. Violated inequalities found: {cuts.summary}.")
        _cuts(cuts, instance)
    elif cuts.complete:
        st.markdown("x̄ misses CSTAB by a solver's rounding only, and violates nothing beyond that.")
    else:
        st.markdown(f"No cut was found in {_SEARCH_SECONDS} seconds. `wheelsep cuts` has no limit.")


def _cuts(cuts: Sequence[Cut | FoundCut], instance: Instance) -> None:
    label = st.radio("Format", list(_CUT_FORMATS), horizontal=True)
    kind = _CUT_FORMATS[label]
    name = f"{file_stem(instance.title)}-cuts.{CUT_EXTENSIONS[kind]}"
    amount = "the cut" if len(cuts) == 1 else "all cuts"
    download_button(f"Download {amount}", partial(write_cuts, cuts, kind, instance), name)
    if len(cuts) > _CUTS_PREVIEWED:
        st.caption(f"The first {_CUTS_PREVIEWED}:")
    preview = write_cuts(cuts[:_CUTS_PREVIEWED], kind, instance)
    st.code(preview, None, wrap_lines=True, height=320)


@st.dialog("Export", width="large")
def export_dialog(
    lesson: Lesson,
    spot: PlayerPosition,
    *,
    cuts: Sequence[Cut] = (),
    instance: Instance | None = None,
    view: View | None = None,
    lesson_name: LessonName = "walkthrough",
) -> None:
    """The Export dialog. Given the instance, it offers its cuts too, also outside CSTAB.

    Given also the `view` whose picks made the lesson, it shows the command that draws the step.
    """
    is_outside = bool(
        not cuts and instance and instance.point and check_point(instance.graph, instance.point)
    )
    # The command refuses a point outside CSTAB.
    source = _Source(instance, lesson_name, view) if instance and view and not is_outside else None
    parts = {
        "This step": partial(_this_step, lesson, spot, source),
        "The whole lesson": partial(_whole_lesson, lesson, spot),
    }
    if cuts and instance:
        parts["The cuts"] = partial(_cuts, cuts, instance)
    elif instance and is_outside:
        parts["The cuts"] = partial(_cuts_outside_cstab, instance)
    tabs = st.tabs(list(parts))
    # The preview is the slow part, so it is drawn last.
    for tab, draw in reversed([*zip(tabs, parts.values(), strict=True)]):
        with tab, messages():
            draw()
