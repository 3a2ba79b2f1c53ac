"""Printed pages: a heading, a scene and some lines, on A4 landscape."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from wheelsep.drawing.export.compose import scene_sheet
from wheelsep.drawing.export.painter import paint_pages
from wheelsep.drawing.export.paragraphs import paragraph, wrap
from wheelsep.drawing.export.sheet import Line, Sheet, stack
from wheelsep.drawing.scene import WIDTH, Scene
from wheelsep.drawing.style import Theme
from wheelsep.drawing.text import Text, literal
from wheelsep.model.errors import InputError
from wheelsep.model.stopping import ShouldStop, unless_stopped

_INCHES, _ASPECT = 297 / 25.4, 210 / 297
_MARGIN = 60
_PAGE_WIDTH = WIDTH + 2 * _MARGIN
_PAGE_HEIGHT = _PAGE_WIDTH * _ASPECT
_ROOM = _PAGE_HEIGHT - 2 * _MARGIN
_HEADING_SIZE, _TEXT_SIZE, _FOOTER_SIZE = 28, 18.5, 14
_GAP, _PARAGRAPH_GAP = 14, 6


class Page(NamedTuple):
    """A printed page: a heading, a scene and paragraphs. An empty one leaves a blank line."""

    heading: Text
    scene: Scene | None
    lines: Sequence[Text] = ()


def _top(page: Page) -> Sheet:
    heading = paragraph(page.heading, WIDTH, _HEADING_SIZE, bold=True)
    scene = scene_sheet(page.scene) if page.scene else Sheet(0, 0)
    top = stack([heading, Sheet(WIDTH, 1.5).on("accent"), scene], _GAP)
    return Sheet(WIDTH, top.height + _GAP, top.items)


def _rows(line: Text) -> list[Sheet]:
    if not line:
        return [Sheet(WIDTH, _PARAGRAPH_GAP + 1.35 * _TEXT_SIZE)]
    first, *rest = (paragraph(part, WIDTH, _TEXT_SIZE) for part in wrap(line, WIDTH, _TEXT_SIZE))
    return [stack([Sheet(WIDTH, _PARAGRAPH_GAP), first]), *rest]


def room_for_lines(page: Page) -> float:
    """The height that the heading and the scene leave."""
    return _ROOM - _top(page).height


def height_of(line: Text) -> float:
    """The height of a paragraph on a page."""
    return stack(_rows(line)).height


def _bodies(page: Page) -> list[Sheet]:
    """Lines that do not fit run on to further pages."""
    bodies = [[_top(page)]]
    used = bodies[0][0].height
    for row in (row for line in page.lines for row in _rows(line)):
        if used + row.height > _ROOM:
            if not row.items:
                continue
            bodies.append([])
            used = 0
        bodies[-1].append(row)
        used += row.height
    return [*map(stack, bodies)]


def _framed(body: Sheet, title: str, number: str) -> Sheet:
    """A scene too tall for the page makes the sheet larger, and so is printed smaller."""
    height = max(_PAGE_HEIGHT, body.height + 2 * _MARGIN)
    width = height / _ASPECT
    left, y = (width - WIDTH) / 2, height - 0.62 * _MARGIN
    name = wrap(literal(title), WIDTH - 120, _FOOTER_SIZE)[0]
    footer = (
        Line(left, y, name, _FOOTER_SIZE, WIDTH, "muted"),
        Line(left + WIDTH, y, literal(number), _FOOTER_SIZE, WIDTH, "muted", anchor="end"),
    )
    return Sheet(width, height, (*body.at(left, _MARGIN), *footer))


def write_pages(
    pages: Iterable[tuple[Text, Scene | None, Sequence[Text]]],
    title: str = "",
    theme: Theme = "light",
    should_stop: ShouldStop | None = None,
) -> bytes:
    """A PDF of (heading, scene, lines), each starting a page. `title` stands in every footer."""
    bodies = [body for page in unless_stopped(pages, should_stop) for body in _bodies(Page(*page))]
    if not bodies:
        raise InputError("there is no page to write")
    sheets = [_framed(body, title, f"{n} / {len(bodies)}") for n, body in enumerate(bodies, 1)]
    return paint_pages(unless_stopped(sheets, should_stop), _INCHES, title, theme)
