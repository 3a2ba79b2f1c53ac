"""Scenes laid out on sheets. Where the player would scroll, a sheet grows."""

from __future__ import annotations

from collections.abc import Sequence

from wheelsep.drawing.export.cards import breaks_words, card
from wheelsep.drawing.export.geometry import Extent, bounds
from wheelsep.drawing.export.paragraphs import paragraph, width_of
from wheelsep.drawing.export.sentences import printed_sentence
from wheelsep.drawing.export.sheet import Inset, Panel, Sheet, beside, stack
from wheelsep.drawing.scene import (
    HEIGHT,
    NO_TEXT,
    WIDTH,
    Column,
    Edge,
    Key,
    Mark,
    Node,
    Picture,
    Region,
    Scene,
    Step,
)

_TYPE_SIZE, _LEGEND_SIZE, _SENTENCE_SIZE = 16.5, 16, 21
_FITS = (1, 0.92, 0.84, 0.76)
_GAP, _MARGIN = 10, 14
# A full picture and its title.
_SCENE_HEIGHT = HEIGHT + 36
# Cards may squeeze the pictures of their column down to this share of their size.
_LEAST_PICTURE_SCALE = 0.6


def _frame(picture: Picture) -> Extent:
    """The picture's own rectangle, widened by whatever sticks out of it."""
    left, top, right, bottom = bounds(picture)
    return Extent(min(left, 0), min(top, 0), max(right, picture.width), max(bottom, picture.height))


def _fitted(picture: Picture, width: float, height: float) -> Sheet:
    left, top, right, bottom = _frame(picture)
    scale = min(width / (right - left), height / (bottom - top))
    inset = Inset((width - scale * (left + right)) / 2, -scale * top, picture, scale)
    return Sheet(width, scale * (bottom - top), (inset,))


def _column_at(column: Column, width: float, size: float) -> Sheet:
    texts = [
        paragraph(block.title, width, size, "muted", bold=True, anchor="middle")
        if isinstance(block, Picture)
        else card(block, width, size)
        for block in column.blocks
    ]
    natural = sum(block.height for block in column.blocks if isinstance(block, Picture))
    left = _SCENE_HEIGHT - stack(texts, _GAP).height
    share = max(_LEAST_PICTURE_SCALE, left / (natural or 1))
    blocks = (
        stack([sheet, _fitted(block, width, share * block.height)])
        if isinstance(block, Picture)
        else sheet
        for block, sheet in zip(column.blocks, texts, strict=True)
    )
    whole = stack(blocks, _GAP)
    return Sheet(width, whole.height, whole.items)


def _column(column: Column, width: float) -> Sheet:
    cards = [block for block in column.blocks if not isinstance(block, Picture)]
    for fit in _FITS:
        size = fit * _TYPE_SIZE
        sheet = _column_at(column, width, size)
        cramped = any(breaks_words(block, width, size) for block in cards)
        if sheet.height <= _SCENE_HEIGHT + _GAP and not cramped:
            break
    return sheet


def _title_on_top(column: Column, sheet: Sheet, height: float) -> Sheet:
    """A lone picture stays in the middle, while its title rises to the level of its neighbours'."""
    if len(column.blocks) != 1 or not isinstance(column.blocks[0], Picture):
        return sheet
    return Sheet(
        sheet.width, height, (*sheet.items[:-1], sheet.at(0, (height - sheet.height) / 2)[-1])
    )


def _swatch(key: Key) -> Sheet:
    marks: tuple[Mark, ...]
    if key.kind == "node":
        marks = (Node("key", 11, 11, role=key.role, radius=8, shade=key.shade, level=key.level),)
    elif key.kind == "edge":
        ends = (Node(name, x, 11, radius=0) for name, x in (("from", 1), ("to", 29)))
        marks = (*ends, Edge("key", "from", "to", key.role))
    else:
        marks = (Region("key", ((2, 3), (20, 3), (20, 19), (2, 19)), key.role),)
    width = 30 if key.kind == "edge" else 22
    return Sheet(width, 22, (Inset(0, 0, Picture("key", NO_TEXT, width, 22, marks)),))


def _legend(keys: Sequence[Key]) -> Sheet:
    rows: list[list[Sheet]] = [[]]
    for key in keys:
        room = min(WIDTH - 40, width_of(key.meaning, _LEGEND_SIZE) + 6)
        entry = beside([_swatch(key), paragraph(key.meaning, room, _LEGEND_SIZE, "muted")], 4)
        if beside([*rows[-1], entry], _GAP).width > WIDTH:
            rows.append([])
        rows[-1].append(entry)
    lines = (beside(row, _GAP) for row in rows)
    return stack((line.padded((WIDTH - line.width) / 2, 0) for line in lines), 2)


def scene_sheet(scene: Scene) -> Sheet:
    """A scene's columns over its legend, on a sheet that is WIDTH wide."""
    room = WIDTH - _GAP * (len(scene.columns) - 1)
    total = sum(column.width for column in scene.columns)
    sheets = [_column(column, room * column.width / total) for column in scene.columns]
    height = beside(sheets).height
    columns = (_title_on_top(*pair, height) for pair in zip(scene.columns, sheets, strict=True))
    return stack([beside(columns, _GAP), _legend(scene.full_legend())], _GAP)


def step_sheet(step: Step, scene: Scene) -> Sheet:
    """A scene, its legend and its sentence."""
    words = paragraph(printed_sentence(step), WIDTH - 40, _SENTENCE_SIZE)
    box = words.padded(20, 10).on("card")
    box = Sheet(WIDTH, box.height, (*box.items, Panel(0, 0, 6, box.height, "accent")))
    parts = [scene_sheet(scene), box] if step.sentence else [scene_sheet(scene)]
    return stack(parts, _GAP).padded(_MARGIN, _MARGIN)


def picture_sheet(picture: Picture) -> Sheet:
    """A picture alone on a sheet, cropped to its marks."""
    left, top, right, bottom = bounds(picture)
    return Sheet(right - left, bottom - top, (Inset(-left, -top, picture),)).padded(5, 5)
