"""The one way in: a lesson and a format give the bytes of a file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from wheelsep.drawing.scene import Lesson, Picture, Scene, Step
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
    one_step = any(options.get(key) is not None for key in ("stage", "step", "picture"))
    return "handout" if ending == "pdf" and not one_step else ending


def _index(number: int, things: Sequence[object], what: str, owner: str) -> int:
    if not 1 <= abs(number) <= len(things):
        raise InputError(f"there is no {what} {number}: {owner} has {what}s 1 to {len(things)}")
    return number - 1 if number > 0 else len(things) + number


def _position(lesson: Lesson, stage: int, step: int | None) -> tuple[int, int]:
    """Indices from 0. Without a step, the one that sums its stage up."""
    index = _index(stage, lesson.stages, "stage", "this lesson")
    steps = lesson.stages[index].steps
    if step is None:
        return index, lesson.stages[index].summary % len(steps)
    place = _index(step, steps, "step", f"stage {index + 1}")
    return index, place if step < 0 else lesson.stages[index].numbers().index(step)


def step_at(
    lesson: Lesson, stage: int | None, step: int | None, alternative: bool
) -> tuple[Step, Scene]:
    """The step that `export_lesson` draws for these arguments, and its scene."""
    stage_index, step_index = _position(lesson, -1 if stage is None else stage, step)
    found = lesson.stages[stage_index].steps[step_index]
    return found, (alternative and found.alternative) or found.scene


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
        stage, step: count from 1, and back from −1. One step is by default the summary of the last
            stage; the HTML page opens by default on the first step.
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

        start = _position(lesson, 1 if stage is None else stage, 1 if step is None else step)
        number = lesson.stages[start[0]].numbers()[start[1]]
        return lesson_page(lesson, start[0] + 1, number, alternative).encode(errors="replace")
    if format == "handout":
        from wheelsep.drawing.export.handout import handout

        return handout(lesson, theme, alternative)

    from wheelsep.drawing.export import compose, painter, tikz

    found, scene = step_at(lesson, stage, step, alternative)
    if picture is None:
        sheet = compose.step_sheet(found, scene)
    else:
        sheet = compose.picture_sheet(_picture(scene, picture))
    if format == "tex":
        return (tikz.tikz_picture if bare else tikz.tikz_document)(sheet, theme).encode("ascii")
    return painter.paint(sheet, format, theme)
