"""The kinds of step that the chapters are made of, and short ways to write their parts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from wheelsep.drawing.hands_on import hands_on
from wheelsep.drawing.scene import (
    Block,
    Button,
    Buttons,
    Column,
    Key,
    Link,
    Note,
    Picture,
    Scene,
    Situation,
    Step,
)
from wheelsep.drawing.text import Text, join, text
from wheelsep.model.instance import Vertex

_PICTURE_WIDTH, _CARDS_WIDTH = 680, 600


def named(vertices: Iterable[Vertex], separator: str = "–") -> Text:
    """Vertices in bold, as in the pictures, so that `a` is not read as a word."""
    return join(separator, (text("**{v}**", v=v) for v in vertices))


def note(title: str, *lines: str | Text, lit: Sequence[int] = (), **values: object) -> Note:
    """A card of prose. Strings are templates, filled with `values`."""
    filled = (text(line, **values) if isinstance(line, str) else line for line in lines)
    return Note(text(title, **values), tuple(filled), highlight=tuple(lit))


def formulas(title: str, *lines: str | Text, lit: Sequence[int] = (), **values: object) -> Note:
    """A card of large formulas, written like `note`."""
    return replace(note(title, *lines, lit=lit, **values), kind="formula")


def scene(picture: Picture, *cards: Block, legend: Sequence[Key] = ()) -> Scene:
    """A picture with its cards to the right."""
    return Scene((Column(_PICTURE_WIDTH, (picture,)), Column(_CARDS_WIDTH, cards)), tuple(legend))


def controlled(control: Block, picture: Picture, *cards: Block, legend: Sequence[Key]) -> Scene:
    """As `scene`, with a control over the picture, so that a phone shows it first."""
    columns = (Column(_PICTURE_WIDTH, (control, picture)), Column(_CARDS_WIDTH, cards))
    return Scene(columns, tuple(legend))


def detail(step: Step) -> Step:
    """The step off the arrow keys' route. It opens from the next step that is on it."""
    return replace(step, key=False)


def side_by_side(*pictures: Picture, legend: Sequence[Key] = ()) -> Scene:
    """Pictures in columns of equal width."""
    return Scene(tuple(Column(_CARDS_WIDTH, (picture,)) for picture in pictures), tuple(legend))


def over_cards(*pairs: tuple[Picture, Block], legend: Sequence[Key] = ()) -> Scene:
    """Pictures side by side, each over a card."""
    return Scene(tuple(Column(_CARDS_WIDTH, pair) for pair in pairs), tuple(legend))


def toggled(members: str, v: Vertex) -> str:
    """The name of a set of letters with one added or taken out. The empty set is "-"."""
    return "".join(sorted(set(members.strip("-")) ^ {str(v)})) or "-"


def activity(
    name: str,
    setting: Text,
    task: str,
    situation: Callable[[str], Situation],
    start: str,
    worked: str,
    source: str = "",
    *,
    no_move: str,
) -> Step:
    """A hands-on step. It opens on `setting` and `task`; paper shows the situation `worked`.

    `no_move` answers a click on a mark without a pick, unless the situation has its own reply.
    """
    opening = text("{setting} **Your turn:** {task}", setting=setting, task=text(task))

    def completed(pick: str) -> Situation:
        found = situation(pick)
        shown = replace(found.scene, no_move=found.scene.no_move or text(no_move))
        return Situation(opening, shown) if pick == start else replace(found, scene=shown)

    play = hands_on(start, completed)
    solved = play.situations[worked]
    sentence = text("{setting} {solved}", setting=setting, solved=solved.sentence)
    return Step(sentence, solved.scene, source, hands_on=play, name=name)


def why(
    question: str,
    picture: Picture,
    answers: Sequence[tuple[str, str]],
    right: int,
    link: Link,
    legend: Sequence[Key] = (),
) -> Step:
    """A chapter's closing question. Each answer comes with what is said when it is chosen."""

    @cache
    def situation(name: str) -> Situation:
        buttons = tuple(
            Button(text(label), str(i), str(i) == name) for i, (label, _) in enumerate(answers)
        )
        # The answers come first: on a phone they then stand right under the sentence.
        columns = (
            Column(_CARDS_WIDTH, (Buttons(text(question), buttons, stacked=True),)),
            Column(_PICTURE_WIDTH, (picture,)),
        )
        shown = Scene(columns, tuple(legend))
        if name == "-":
            return Situation(Text(), shown)
        reply = text(answers[int(name)][1])
        return Situation(reply, shown, "right" if int(name) == right else "wrong")

    step = activity(
        "why",
        text(f"**{question}**"),
        "choose an answer.",
        situation,
        "-",
        str(right),
        no_move="The picture is only to look at. Choose one of the answers.",
    )
    return replace(step, links=(link,))
