"""A lesson as the browser player reads it; `browser/types.js` describes the result."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Callable, Hashable, Iterator
from dataclasses import asdict, replace
from functools import partial
from typing import Any, TypeVar

from wheelsep.drawing import style
from wheelsep.drawing.old_numbers import old_stage_order, old_step_order
from wheelsep.drawing.outline import full_names, key_step_count, stage_names, step_numbers
from wheelsep.drawing.scene import (
    Block,
    Buttons,
    Edge,
    HandsOn,
    Key,
    Label,
    Lesson,
    Mark,
    Meter,
    Note,
    Pad,
    Picture,
    Question,
    Region,
    Scene,
    Slider,
    Step,
    Term,
)
from wheelsep.drawing.text import Text
from wheelsep.model.stopping import ShouldStop, stop_if_asked, unless_stopped

Json = dict[str, Any]
T = TypeVar("T")
_ITEMS_A_PIECE = 500
_compact = partial(json.dumps, separators=(",", ":"), check_circular=False)
_KIND_LETTERS = {
    "text": "t",
    "strong": "b",
    "math": "m",
    "var": "v",
    "bar": "o",
    "sub": "_",
    "sup": "^",
    "frac": "/",
    "layer": "L",
}


def text_json(line: Text) -> list[str]:
    """A line of text as the browser reads it."""
    return [_KIND_LETTERS[kind] + content for kind, content in line]


def _paint(role: str, shade: float = 0) -> Json:
    """CSS colours for a node and its label that follow the page's colour scheme."""
    light, dark = (style.fill_colour(role, theme, shade) for theme in style.PALETTE)
    ink = f"light-dark({style.label_colour(light)},{style.label_colour(dark)})"
    return {"fill": f"light-dark({light},{dark})", "ink": ink}


def _vessel(role: str) -> Json:
    """The CSS colours of a node with a level."""
    empty, full = zip(*(style.vessel(role, theme)[:2] for theme in style.PALETTE), strict=True)
    parts = {"fill": empty, "liquid": full, "ink": map(style.label_colour, empty)}
    colours = {part: f"light-dark({','.join(pair)})" for part, pair in parts.items()}
    return colours | {"wall": style.NODE_STYLES[role].wall}


def styles_json() -> Json:
    """The look of every role, for both themes."""
    return {
        "nodes": {role: asdict(look) | _paint(role) for role, look in style.NODE_STYLES.items()},
        "vessels": {role: _vessel(role) for role in style.NODE_STYLES},
        "edges": {role: asdict(look) for role, look in style.EDGE_STYLES.items()},
        "regions": style.REGION_FILLS,
        "regionOpacity": style.REGION_OPACITY,
    }


def _mark(mark: Mark) -> Json:
    if isinstance(mark, Edge):
        return {
            "type": "edge",
            "id": mark.id,
            "tail": mark.tail,
            "head": mark.head,
            "role": mark.role,
            "arrow": mark.arrow,
            "over": mark.over,
            "bend": round(mark.bend, 1),
            "tags": mark.tags,
            "tip": text_json(mark.tip),
            "pick": mark.pick,
        }
    if isinstance(mark, Region):
        shape = {"id": mark.id, "corners": mark.corners, "role": mark.role}
        return {
            "type": "region",
            **shape,
            "tags": mark.tags,
            "tip": text_json(mark.tip),
            "pick": mark.pick,
        }
    placed = {"id": mark.id, "x": round(mark.x, 1), "y": round(mark.y, 1)}
    if isinstance(mark, Label):
        look = {"size": mark.size, "colour": mark.colour, "anchor": mark.anchor}
        return {"type": "label", **placed, "text": text_json(mark.text), **look}
    return {
        "type": "node",
        **placed,
        "label": mark.label,
        "role": mark.role,
        "radius": mark.radius,
        "paint": _paint(mark.role, mark.shade) if mark.shade else None,
        "level": mark.level,
        "tags": mark.tags,
        "tip": text_json(mark.tip),
        "pick": mark.pick,
        "offered": mark.offered,
    }


class _Pool:
    """Things sent once and referred to by index."""

    def __init__(self) -> None:
        self.items: list[Any] = []
        self._index: dict[Hashable, int] = {}

    def add(self, key: Hashable, thing: T, encode: Callable[[T], Any]) -> int:
        index = self._index.setdefault(key, len(self.items))
        if index == len(self.items):
            self.items.append(encode(thing))
        return index


class _Encoder:
    def __init__(self, should_stop: ShouldStop | None) -> None:
        self._should_stop = should_stop
        self.marks, self.backdrops, self.blocks, self.legends = _Pool(), _Pool(), _Pool(), _Pool()
        self.pads, self.latents = _Pool(), _Pool()
        self._mark_by_id: dict[int, int] = {}

    def mark_indices(self, marks: tuple[Mark, ...]) -> list[int]:
        # Hashing a mark with its tip is slow, and most marks are the same object again and again.
        known = self._mark_by_id
        for mark in marks:
            if id(mark) not in known:
                known[id(mark)] = self.marks.add(mark, mark, _mark)
        return [known[id(mark)] for mark in marks]

    def block(self, block: Block) -> Json:
        title: Json = {"title": text_json(block.title)}
        if isinstance(block, Picture):
            backdrop = self.backdrops.add(id(block.backdrop), block.backdrop, self.mark_indices)
            latent = self.latents.add(id(block.latent), block.latent, _latent)
            size = {"id": block.id, "width": block.width, "height": block.height}
            marks = {
                "backdrop": backdrop,
                "latent": latent,
                "marks": self.mark_indices(block.marks),
            }
            pad = self.pads.add(block.pad, block.pad, _pad) if block.pad else None
            return {"type": "picture", **title, **size, **marks, "pad": pad}
        if isinstance(block, Buttons):
            buttons = [vars(b) | {"label": text_json(b.label)} for b in block.buttons]
            return {"type": "buttons", **title, "buttons": buttons, "stacked": block.stacked}
        if isinstance(block, Slider):
            stops = {"picks": block.picks, "at": block.at, "reading": text_json(block.reading)}
            return {"type": "slider", **title, **stops}
        if isinstance(block, Meter):
            scale = block.maximum or 1
            shares = {"value": float(block.value / scale), "limit": float(block.limit / scale)}
            texts = {
                "valueText": text_json(block.value_text),
                "limitText": text_json(block.limit_text),
            }
            return {"type": "meter", **title, **shares, **texts, "below": block.value < block.limit}
        title["highlight"] = block.highlight
        if isinstance(block, Note):
            return {
                "type": "note",
                **title,
                "kind": block.kind,
                "lines": [*map(text_json, block.lines)],
            }
        rows = [[*map(text_json, row)] for row in block.rows]
        return {"type": "table", **title, "header": [*map(text_json, block.header)], "rows": rows}

    def scene(self, scene: Scene | None) -> Json | None:
        if scene is None:
            return None
        columns = [
            {
                "width": c.width,
                "atTop": c.at_top,
                "blocks": [self.blocks.add(id(b), b, self.block) for b in c.blocks],
            }
            for c in scene.columns
        ]
        legend = self.legends.add(keys := scene.full_legend(), keys, _legend)
        return {"columns": columns, "legend": legend, "noMove": text_json(scene.no_move)}

    def question(self, question: Question | None) -> Json | None:
        if question is None:
            return None
        choices = [
            {
                "node": c.node,
                "label": text_json(c.label),
                "correct": c.correct,
                "reason": text_json(c.reason),
            }
            for c in question.choices
        ]
        return {
            "prompt": text_json(question.prompt),
            "reason": text_json(question.reason),
            "choices": choices,
            "value": None if question.value is None else str(question.value),
            "tolerance": str(question.tolerance),
            "scene": self.scene(question.scene),
        }

    def hands_on(self, hands_on: HandsOn | None) -> Json | None:
        if hands_on is None:
            return None
        situations = {
            name: {
                "sentence": text_json(s.sentence),
                "scene": self.scene(s.scene),
                "outcome": s.outcome,
            }
            for name, s in hands_on.situations.items()
        }
        return {"start": hands_on.start, "situations": situations, "sharedAs": hands_on.shared_as}

    def stages(self, lesson: Lesson) -> Iterator[Json]:
        names, total = stage_names(lesson), key_step_count(lesson)
        # The count is not known while a stage is missing.
        is_counted = not any(stage.pending for stage in lesson.stages)
        for index, numbers in enumerate(step_numbers(lesson)):
            stage = lesson.stages[index]
            steps = [
                {
                    "name": names[index] if stage.pending else name,
                    "number": number.key,
                    "detail": number.detail,
                    "label": number.label(total) if is_counted else "Step …",
                    **self.step(step),
                }
                for step, name, number in zip(
                    stage.steps, full_names(lesson, index), numbers, strict=True
                )
            ]
            yield {
                "name": names[index],
                "title": text_json(stage.title),
                "switch": stage.switch,
                "pending": stage.pending,
                "steps": steps,
            }

    def step(self, step: Step) -> Json:
        stop_if_asked(self._should_stop)
        return {
            "line": step.line,
            "links": [*map(asdict, step.links)],
            "handsOn": self.hands_on(step.hands_on),
            "sentence": text_json(step.sentence),
            "source": step.source,
            "pickHint": step.pick_hint,
            "scene": self.scene(step.scene),
            "alternative": self.scene(step.alternative),
            "question": self.question(step.question),
        }


def _latent(edges: tuple[Edge, ...]) -> list[Json]:
    """These are many and occur nowhere else, so they are not looked up among the marks."""
    return [*map(_mark, edges)]


def _pad(pad: Pad) -> Json:
    spots = [{"x": round(x, 1), "y": round(y, 1), "pick": pick} for x, y, pick in pad.spots]
    return {"handle": pad.handle, "spots": spots}


def _term(term: Term) -> Json:
    return {"words": term.words, "symbol": term.symbol, "definition": text_json(term.definition)}


def _legend(keys: tuple[Key, ...]) -> list[Json]:
    return [
        {
            "kind": key.kind,
            "role": key.role,
            "meaning": text_json(key.meaning),
            "paint": _paint(key.role, key.shade) if key.shade else None,
            "level": key.level,
        }
        for key in keys
    ]


def lesson_json(lesson: Lesson, should_stop: ShouldStop | None = None) -> Json:
    """A lesson as JSON. Marks, blocks and legends that recur are sent once."""
    encoder = _Encoder(should_stop)
    # Held until the end, since the pools know their things by id.
    lesson = replace(lesson, stages=list(lesson.stages))
    return {
        "title": lesson.title,
        "stages": [*encoder.stages(lesson)],
        "oldNumbers": [
            {"stage": index, **old_step_order(lesson, index)._asdict()}
            for index in old_stage_order(lesson)
        ],
        "algorithm": [*map(text_json, lesson.algorithm)],
        "terms": [*map(_term, lesson.terms)],
        "citations": dict(lesson.citations),
        "styles": styles_json(),
        **{name: pool.items for name, pool in vars(encoder).items() if type(pool) is _Pool},
    }


def _in_pieces(document: Json) -> Iterator[str]:
    """The document as JSON. One long call of the encoder would hold up every other thread."""
    for place, (name, value) in enumerate(document.items()):
        yield f"{',' if place else '{'}{_compact(name)}:"
        if isinstance(value, list) and len(value) > _ITEMS_A_PIECE:
            for at in range(0, len(value), _ITEMS_A_PIECE):
                yield ("," if at else "[") + _compact(value[at : at + _ITEMS_A_PIECE])[1:-1]
            yield "]"
        else:
            yield _compact(value)
    yield "}"


def pack_lesson(lesson: Lesson, should_stop: ShouldStop | None = None) -> str:
    """A lesson as deflated JSON in base64: a tenth of the size, and safe in an HTML file."""
    packer, packed = zlib.compressobj(4), bytearray()
    for piece in unless_stopped(_in_pieces(lesson_json(lesson, should_stop)), should_stop):
        packed += packer.compress(piece.encode())
    return base64.b64encode(packed + packer.flush()).decode()
