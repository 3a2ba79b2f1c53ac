"""A lesson on paper: for each stage, its summary scene over its key sentences."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from wheelsep.drawing.export.pages import Page, height_of, room_for_lines, write_pages
from wheelsep.drawing.export.sentences import printed_sentence
from wheelsep.drawing.outline import StepNumber, key_step_count, step_numbers
from wheelsep.drawing.scene import Lesson, Stage
from wheelsep.drawing.style import Theme
from wheelsep.drawing.text import Text, text
from wheelsep.model.stopping import ShouldStop

# Steps that open with the same words repeat a move of the algorithm with other numbers.
_TELLING_WORDS = 6


def _kind(sentence: Text) -> tuple[str, ...]:
    prose = " ".join(run.content for run in sentence if run.kind in ("text", "strong"))
    words = re.findall(r"(?<![\w–])[A-Za-z]{2,}(?![\w–])", prose)
    # A bold lead, such as "Case 2", sets a step apart by its number too.
    lead = [run.content for run in sentence[:1] if run.kind == "strong"]
    return (*lead, *words[:_TELLING_WORDS])


def _by_importance(stage: Stage, shown: int) -> Iterator[int]:
    """The pictured step, the key steps where there are others, then the first of each kind."""
    keys = [index for index, step in enumerate(stage.steps) if step.key]
    ends = (0, len(stage.steps) - 1)
    yield from dict.fromkeys((shown, *(keys if len(keys) < len(stage.steps) else ends)))
    kinds = [_kind(step.sentence) for step in stage.steps]
    first_of_kind = {kind: index for index, kind in reversed([*enumerate(kinds)])}
    yield from sorted(first_of_kind.values())


def _pages(lesson: Lesson, alternative: bool) -> Iterator[Page]:
    """A page for each stage; but a course, whose steps each hold a new idea, gets one a step."""
    total = key_step_count(lesson)
    for n, (stage, numbers) in enumerate(zip(lesson.stages, step_numbers(lesson), strict=True), 1):
        heading = text("{n}. {title}", n=n, title=stage.title)
        if any(step.hands_on for step in stage.steps):
            for number, step in zip(numbers, stage.steps, strict=True):
                title = text("{heading} · {label}", heading=heading, label=number.label(total))
                yield Page(title, step.scene, [printed_sentence(step)])
        else:
            # The player shows no number in a lesson of a single step.
            is_alone = len(lesson.stages) == len(stage.steps) == 1
            yield _summary_page(heading, stage, () if is_alone else numbers, alternative)


def _summary_page(
    heading: Text, stage: Stage, numbers: Sequence[StepNumber], alternative: bool
) -> Page:
    shown = stage.summary % len(stage.steps)
    step = stage.steps[shown]
    page = Page(heading, (alternative and step.alternative) or step.scene)
    room = room_for_lines(page)
    lines: dict[int, Text] = {}
    for index in _by_importance(stage, shown):
        lead = f"{numbers[index].label()}{', pictured' * (index == shown)}. " if numbers else ""
        line = text("**{lead}**{rest}", lead=lead, rest=printed_sentence(stage.steps[index]))
        if index not in lines and (height_of(line) <= room or not lines):
            lines[index] = line
            room -= height_of(line)
    return page._replace(lines=[lines[index] for index in sorted(lines)])


def handout(
    lesson: Lesson, theme: Theme, alternative: bool = False, should_stop: ShouldStop | None = None
) -> bytes:
    """A PDF with a page for each stage, or for each step of a hands-on course."""
    return write_pages(_pages(lesson, alternative), lesson.title, theme, should_stop)
