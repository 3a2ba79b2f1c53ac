"""What a lesson shows, free of any renderer.

A scene is a row of columns about WIDTH × HEIGHT in all, which a 1366×768 screen shows near full
size. Inside a picture the origin is at the top left and y points down. Roles name the styles of
`style.py`, and colours are names in its palette.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from wheelsep.drawing.text import Text, text
from wheelsep.model.wording import counted

WIDTH, HEIGHT = 1280, 420
NO_TEXT = Text()

Place = tuple[float, float]
# For each stage's name, the patterns of its steps' names; see `old_numbers.py`.
NumberTable = Mapping[str, str]


@dataclass(frozen=True, slots=True)
class Node:
    """A vertex. The player glides it when the next step has the same id somewhere else.

    Pointing at a mark shows its `tip` and lights every mark whose `tags` contain its own or are
    contained in them. A node, edge or region with a `pick` can be clicked. That string goes to the
    page, or in a hands-on step names the situation that comes next. A node whose pick only brings a
    refusal is not `offered`: it takes clicks, but is no tab stop and does not invite the pointer.

    `level` is the vertex's value of x̄, shown as how full the node is; beyond 0 or 1 it is drawn as
    empty or full. `shade` reddens a node that has no level.
    """

    id: str
    x: float
    y: float
    label: str = ""
    role: str = "vertex"
    radius: float = 17
    shade: float = 0
    tags: tuple[str, ...] = ()
    tip: Text = NO_TEXT
    pick: str = ""
    offered: bool = True
    level: float | None = None


@dataclass(frozen=True, slots=True)
class Edge:
    """A line between two nodes, given by id. Its middle lies `bend` to the left of straight.

    Among crowded nodes it runs `over` them, since under a node it would seem to end there.
    """

    id: str
    tail: str
    head: str
    role: str = "edge"
    arrow: bool = False
    bend: float = 0
    tags: tuple[str, ...] = ()
    tip: Text = NO_TEXT
    pick: str = ""
    over: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text, centred vertically on y, with a halo that keeps it clear of edges."""

    id: str
    x: float
    y: float
    text: Text
    size: float = 16
    colour: str = "ink"
    anchor: Literal["start", "middle", "end"] = "middle"


@dataclass(frozen=True, slots=True)
class Region:
    """A tinted polygon behind everything else."""

    id: str
    corners: tuple[Place, ...]
    role: str = "face"
    tip: Text = NO_TEXT
    pick: str = ""
    tags: tuple[str, ...] = ()


Mark = Node | Edge | Label | Region


@dataclass(frozen=True, eq=False)
class Pad:
    """Places, each with a pick, among which the node `handle` is dragged or moved by arrow keys."""

    handle: str
    spots: tuple[tuple[float, float, str], ...]


@dataclass(frozen=True)
class Picture:
    """Marks over a backdrop. A mark replaces any earlier one of the same id.

    `latent` edges are drawn only while the user points at their tail, or at a mark whose one tag
    they have. Steps that share one backdrop, pad or tuple of latent edges send it only once.
    """

    id: str
    title: Text
    width: float
    height: float
    marks: tuple[Mark, ...]
    backdrop: tuple[Mark, ...] = ()
    pad: Pad | None = None
    latent: tuple[Edge, ...] = ()

    def visible(self) -> list[Mark]:
        """The marks from back to front: regions, areas, edges, nodes, edges over them, labels."""
        own = {mark.id: mark for mark in self.marks}
        kept = [mark for mark in self.backdrop if mark.id not in own]
        return sorted([*kept, *own.values()], key=_depth)


def _depth(mark: Mark) -> int:
    if isinstance(mark, Node):
        return 0 if mark.role == "area" else 2
    if isinstance(mark, Edge):
        return 3 if mark.over else 1
    return 0 if isinstance(mark, Region) else 4


@dataclass(frozen=True)
class Table:
    """A table with some rows highlighted. About twelve rows fit a full column."""

    title: Text
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    highlight: tuple[int, ...] = ()


@dataclass(frozen=True)
class Note:
    """Lines that wrap: prose, large formulas, or pseudocode whose leading spaces are kept."""

    title: Text
    lines: tuple[Text, ...]
    kind: Literal["prose", "formula", "code"] = "prose"
    highlight: tuple[int, ...] = ()


@dataclass(frozen=True)
class Meter:
    """A bar from 0 to `value` against a mark at `limit`, on a scale that ends at `maximum`."""

    title: Text
    value: Fraction
    limit: Fraction
    maximum: Fraction
    value_text: Text
    limit_text: Text


@dataclass(frozen=True)
class Button:
    """One of some `Buttons`. Without a pick it is greyed out."""

    label: Text
    pick: str
    pressed: bool = False


@dataclass(frozen=True)
class Buttons:
    """Things to choose in a hands-on step: side by side, or `stacked` where they are sentences."""

    title: Text
    buttons: tuple[Button, ...]
    stacked: bool = False


@dataclass(frozen=True)
class Slider:
    """A slider in a hands-on step, with a pick for each stop. It stands at index `at`."""

    title: Text
    picks: tuple[str, ...]
    at: int
    reading: Text


Block = Picture | Table | Note | Meter | Buttons | Slider


@dataclass(frozen=True)
class Column:
    """Blocks from top to bottom. Pictures share the height that the other blocks leave.

    The player centres cards in the column, or keeps them `at_top` so that they never move.
    """

    width: float
    blocks: tuple[Block, ...]
    at_top: bool = False


@dataclass(frozen=True)
class Key:
    """One entry of a legend."""

    kind: Literal["node", "edge", "region"]
    role: str
    meaning: Text
    shade: float = 0
    level: float | None = None


LEVEL_KEY = Key("node", "vertex", text("filled to $x̄_v$"), level=0.5)


@dataclass(frozen=True)
class Scene:
    """All that one step shows: columns from left to right, over a legend.

    `no_move` is the reply to a click on a mark that has no pick. It leaves the scene as it is.
    """

    columns: tuple[Column, ...]
    legend: tuple[Key, ...] = ()
    no_move: Text = NO_TEXT

    def pictures(self) -> list[Picture]:
        return [b for column in self.columns for b in column.blocks if isinstance(b, Picture)]

    def full_legend(self) -> tuple[Key, ...]:
        """The legend, led by a key for levels if a picture has some and no key explains them."""
        marks = (mark for p in self.pictures() for part in (p.marks, p.backdrop) for mark in part)
        if any(key.level is not None for key in self.legend) or not any(
            isinstance(mark, Node) and mark.level is not None for mark in marks
        ):
            return self.legend
        return (LEVEL_KEY, *self.legend)


@dataclass(frozen=True)
class Choice:
    """An answer given by its button or by clicking the node `node`. No label, no button."""

    node: str
    label: Text
    correct: bool
    reason: Text


@dataclass(frozen=True)
class Question:
    """Asked in predict mode before leaving its step: pick a choice, or type `value`.

    `reason` explains the right answer; it is shown for a typed one and for a click on no choice.
    `scene` stands in for the step's own while the question is open, if that gives the answer away.
    A typed answer may miss `value` by `tolerance`, for screens that show rounded numbers.
    """

    prompt: Text
    reason: Text
    choices: tuple[Choice, ...] = ()
    value: Fraction | None = None
    scene: Scene | None = None
    tolerance: Fraction = Fraction(0)


@dataclass(frozen=True)
class Situation:
    """One state of a hands-on step. An `outcome` puts a tick or a cross before its sentence."""

    sentence: Text
    scene: Scene
    outcome: Literal["", "right", "wrong"] = ""


@dataclass(frozen=True)
class HandsOn:
    """Every state that a student can reach in a step, computed beforehand; see `hands_on.py`.

    The player remembers the situation in which a step was left. Steps with the same `shared_as`
    have situations of the same names, and a choice in one of them holds in all.
    """

    start: str
    situations: Mapping[str, Situation]
    shared_as: str = ""


@dataclass(frozen=True)
class Link:
    """A way into another page, by an address below the app's home: `Paper?claim=lemma-9`."""

    label: str
    address: str


@dataclass(frozen=True)
class Step:
    """One scene with its sentence (two lines at most) and the `source` in the paper behind it.

    `alternative` is the same step seen the other way of its stage's switch. `pick_hint` follows
    the sentence only where nodes can be clicked, so not in exports.

    The arrow keys follow the `key` steps. Any other is a detail of the next key step in its
    stage, or failing one, of the last. `line` is the index that it lights in the lesson's
    algorithm. On screen, `hands_on` takes the place of sentence and scene, which are then the
    worked version for paper.

    `name` says what the step teaches, as a lower-case slug that no other step of its stage has.
    Links hold it, so it never changes. Steps that repeat add a number, as in `round-7`.
    """

    sentence: Text
    scene: Scene
    source: str = ""
    question: Question | None = None
    alternative: Scene | None = None
    pick_hint: str = ""
    key: bool = True
    line: int | None = None
    hands_on: HandsOn | None = None
    links: tuple[Link, ...] = ()
    name: str = ""


@dataclass(frozen=True)
class Stage:
    """A titled run of steps, in playing order.

    `switch` names a step's scene and its alternative. `summary` is the index of the step that a
    handout prints. `name` is like a step's, and comes before it in the full name `search.found`.
    A `pending` stage stands in for one that is still being built.
    """

    title: Text
    steps: tuple[Step, ...]
    switch: tuple[str, str] | None = None
    summary: int = -1
    name: str = ""
    pending: bool = False


@dataclass(frozen=True)
class Term:
    """A notion whose definition shows on pointing at one of its `words` or at its `symbol`."""

    words: tuple[str, ...]
    definition: Text
    symbol: str = ""


@dataclass(frozen=True, repr=False)
class Lesson:
    """A titled sequence of stages, which the player and every export take.

    `algorithm` holds the lines of a card that is at hand in every step. `citations` gives the
    address behind each phrase, such as "Lemma 9", that a step's source may hold. `released` says
    which steps the numbers in old links mean; without it, they count in playing order.
    """

    title: str
    stages: Sequence[Stage]
    algorithm: tuple[Text, ...] = ()
    terms: tuple[Term, ...] = ()
    citations: Mapping[str, str] = field(default_factory=dict)
    released: NumberTable | None = None

    def __repr__(self) -> str:
        return f"<Lesson {self.title[:60]!r}: {counted(len(self.stages), 'stage')}>"
