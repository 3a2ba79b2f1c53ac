"""The one way in: a lesson and a format give the bytes of a file."""

from __future__ import annotations

from collections.abc import Mapping

from wheelsep.drawing.addressing import FoundStep, find_by_old_numbers, find_step, summary_step
from wheelsep.drawing.scene import Lesson, Picture, Scene
from wheelsep.drawing.style import PALETTE, Theme
from wheelsep.model.errors import InputError

EXPORT_EXTENSIONS = {
    "html": "html",
    "handout": "pdf",
    "svg": "svg",
    "png": "png",
    "pdf": "pdf",
    "tex": "tex",
}


def format_for(ending: str, options: Mapping[str, object]) -> str:
    """The format of a file with this ending: a PDF is the handout, unless one step is named."""
    one_step = any(options.get(key) is not None for key in ("at", "stage", "step", "picture"))
    return "handout" if ending == "pdf" and not one_step else ending


def chosen_step(
    lesson: Lesson, format: str, at: str | int | None, stage: int | None, step: int | None
) -> FoundStep:
    """The step that `export_lesson` draws for these arguments, or opens its HTML page on."""
    opens_page = format == "html"
    if stage is None and step is None:
        if at is not None:
            return find_step(lesson, at)
        last = len(lesson.stages) - 1
        return FoundStep(lesson, 0, 0) if opens_page else summary_step(lesson, last)
    if at is not None:
        raise InputError("name the step either with 'at' or with 'stage' and 'step', not both")
    if stage is None:
        stage = 1 if opens_page else -1
    return find_by_old_numbers(lesson, stage, 1 if opens_page and step is None else step)


def _picture(scene: Scene, wanted: str | int) -> Picture:
    pictures = scene.pictures()
    named = {picture.id: picture for picture in reversed(pictures)}
    named |= {str(number): picture for number, picture in enumerate(pictures, 1)}
    if str(wanted) in named:
        return named[str(wanted)]
    choices = ", ".join(f"{n} ({picture.id})" for n, picture in enumerate(pictures, 1))
    raise InputError(f"this step has no picture {str(wanted)!r}; it has {choices or 'none'}")


def export_lesson(
    lesson: Lesson,
    format: str,
    *,
    at: str | int | None = None,
    stage: int | None = None,
    step: int | None = None,
    alternative: bool = False,
    theme: Theme = "light",
    picture: str | int | None = None,
    bare: bool = False,
) -> bytes:
    """A lesson, or one of its steps, as the bytes of a file.

    Args:
        lesson: such as `show(graph, x).lesson`.
        format: "html" or "handout" for the whole lesson; "svg", "png", "pdf" or "tex" for a step.
        at: a step's name, such as "search.found"; a stage's, for its first key step; or the number
            on the screen, such as 28, or "28.2" for a detail. One step is by default the summary of
            the last stage; the HTML page opens by default on the first step.
        stage, step: in place of `at`, the numbers of releases 0.1 and 0.2, which count from 1 and
            back from −1. A stage alone means its summary.
        alternative: the other side of the stage's switch, such as reduced weights.
        theme: "light" or "dark".
        picture: an id or a number, to draw that picture alone and cropped.
        bare: leave the document around a TikZ picture out.

    Raises InputError for an unknown format, theme, stage, step or picture.

    >>> import networkx as nx, wheelsep
    >>> lesson = wheelsep.show(nx.complete_graph(4), dict.fromkeys(range(4), "1/3")).lesson
    >>> export_lesson(lesson, "html")[:15]
    b'<!doctype html>'
    """
    if format not in EXPORT_EXTENSIONS:
        raise InputError(
            f"a lesson is written as {', '.join(EXPORT_EXTENSIONS)}, not as {format!r}"
        )
    if theme not in PALETTE:
        raise InputError(f"the theme is {' or '.join(PALETTE)}, not {theme!r}")
    # The other modules are imported here so that the app starts without matplotlib.
    if format == "html":
        from wheelsep.drawing.browser.webpage import lesson_page

        start = chosen_step(lesson, format, at, stage, step)
        return lesson_page(lesson, start.name, alternative).encode(errors="replace")
    if format == "handout":
        from wheelsep.drawing.export.handout import handout

        return handout(lesson, theme, alternative)

    from wheelsep.drawing.export import compose, painter, tikz

    found = chosen_step(lesson, format, at, stage, step)
    scene = found.scene(alternative)
    if picture is None:
        sheet = compose.step_sheet(found.step, scene)
    else:
        sheet = compose.picture_sheet(_picture(scene, picture))
    if format == "tex":
        return (tikz.tikz_picture if bare else tikz.tikz_document)(sheet, theme).encode("ascii")
    return painter.paint(sheet, format, theme)
