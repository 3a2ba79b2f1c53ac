"""What the page says after each edit, and what it outlines."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any, NamedTuple

from wheelsep.drawing.browser.payload import text_json
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND, wheel_roles
from wheelsep.drawing.scene import NO_TEXT, Key
from wheelsep.drawing.text import Text, inequality_text, text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.formulas import in_order
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.errors import CstabViolation
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.limits import MAX_DENOMINATOR_DIGITS
from wheelsep.model.wheel import Cut, Wheel
from wheelsep.model.wording import counted

_MOST_TERMS = 200
# How x̄ stands to an inequality. The browser fills these in too, while a value is dragged.
READINGS = {
    "violated": "**Violation {amount}**: at x̄, the left side is {value}.",
    "tight": "**Tight**: at x̄, the left side is exactly {value}.",
    "slack": "**Slack {amount}**: at x̄, the left side is only {value}.",
}


class Outline(NamedTuple):
    """The vertices and edges that a picture of the graph highlights, each with its role."""

    nodes: tuple[tuple[Vertex, str], ...] = ()
    edges: tuple[tuple[Vertex, Vertex, str], ...] = ()

    @classmethod
    def of(cls, wheel: Wheel) -> Outline:
        edges = _with_role(wheel.rim_edges(), "rim") + _with_role(wheel.spoke_edges(), "spoke")
        return cls(tuple(wheel_roles(wheel).items()), edges)

    def as_json(self) -> dict[str, Any]:
        return {name: [[*map(str, row)] for row in rows] for name, rows in self._asdict().items()}


@dataclass(frozen=True)
class EditorVerdict:
    """What the panel says and offers, and what the canvas outlines.

    `reading` says how x̄ stands to the `inequality`. `afterwards` introduces a wheel once it is no
    longer violated. `offers` are names of `actions.BUTTONS`.
    """

    kind: str
    headline: Text
    lines: tuple[Text, ...] = ()
    inequality: Inequality | None = None
    reading: Text = NO_TEXT
    afterwards: Text = NO_TEXT
    offers: tuple[str, ...] = ()
    outline: Outline = field(default_factory=Outline)
    legend: tuple[Key, ...] = ()

    def as_json(self) -> dict[str, Any]:
        """The verdict as the canvas takes it."""
        row = self.inequality
        return {
            "kind": self.kind,
            "headline": text_json(self.headline),
            "lines": [text_json(line) for line in self.lines],
            "inequality": row and inequality_json(row),
            "reading": text_json(self.reading),
            "afterwards": text_json(self.afterwards),
            "offers": self.offers,
            **self.outline.as_json(),
            "legend": [
                {"kind": key.kind, "role": key.role, "meaning": text_json(key.meaning)}
                for key in self.legend
            ],
        }


EMPTY = EditorVerdict(
    "empty",
    text("Nothing is drawn yet"),
    (
        text(
            "Draw any graph, for example four vertices that are all joined. While you add edges, "
            "the app looks for a point x̄ that violates a wheel inequality. You can then drag its "
            "values."
        ),
    ),
)
NO_POINT = EditorVerdict(
    "pointless",
    text("There is no point x̄ yet"),
    (text("The optimisation reports below. You can also set the values yourself."),),
    offers=("thirds",),
)
TOO_FINE = EditorVerdict(
    "too fine",
    text("x̄ is too fine to check exactly"),
    (
        text(
            "Its values have a common denominator of more than {digits} digits. Rounding down "
            "keeps a point of CSTAB inside, and Undo brings the exact values back.",
            digits=f"{MAX_DENOMINATOR_DIGITS:,}",
        ),
    ),
    offers=("round",),
)
CLEAN = EditorVerdict("clean", text("x̄ lies in CSTAB and violates no wheel"))


def verdict_on(analysis: Analysis) -> EditorVerdict:
    """The verdict on an analysis. Its wheel is the one on which the walkthrough opens."""
    if not analysis.checked:
        line = text("It is not known yet whether x̄ lies in CSTAB.")
        headline = text("The check of x̄ was stopped")
        return EditorVerdict("stopped", headline, (line,), offers=("again",))
    if not (analysis.outside or analysis.cuts):
        if analysis.complete:
            return CLEAN
        line = text("The search was stopped before it found a violated wheel.")
        return EditorVerdict("stopped", text("x̄ lies in CSTAB"), (line,), offers=("again",))
    broken = analysis.outside or analysis.as_shown(analysis.cuts[0])[1]
    verdict = verdict_about(broken, analysis.graph)
    verdict = replace(verdict, reading=_reading(broken.inequality, analysis.x))
    if isinstance(broken, Cut) and not analysis.complete:
        line = text("Best before the stop: {wheel}.", wheel=wheel_in_words(broken))
        return replace(verdict, lines=(line,), offers=("again",))
    return verdict


def verdict_about(broken: Cut | CstabViolation | None, vertices: Iterable[Vertex]) -> EditorVerdict:
    """The verdict wherever this is what x̄ breaks, without the numbers that depend on x̄."""
    if broken is None:
        return CLEAN
    verdict = _violated(broken) if isinstance(broken, Cut) else _outside(broken)
    return replace(verdict, inequality=in_order(broken.inequality, vertices))


def wheel_in_words(cut: Cut) -> Text:
    """A wheel's hub, size and family."""
    return text(
        "hub {hub}, {spokes} spokes, family {family}{repeats}",
        hub=cut.hub,
        spokes=len(cut.wheel.spokes),
        family=cut.family,
        repeats="" if cut.wheel.is_simple else ", with repeated vertices",
    )


def inequality_json(inequality: Inequality) -> dict[str, Any]:
    """The formula, and the terms for the browser to add up, unless there are too many to show."""
    terms = inequality.coefficients
    first = Inequality(dict(islice(terms.items(), _MOST_TERMS)), inequality.rhs)
    formula = inequality_text(first)
    if more := len(terms) - len(first.coefficients):
        formula = text("{first} ({more} left out)", first=formula, more=counted(more, "term"))
    listed = None if more else [[str(v), a] for v, a in terms.items()]
    return {"formula": text_json(formula), "terms": listed, "rhs": inequality.rhs}


def _reading(inequality: Inequality, x: Point) -> Text:
    amount = Fraction(inequality.violation(x))
    return text(READINGS["violated"], value=inequality.value(x), amount=amount)


def _with_role(
    edges: Iterable[tuple[Vertex, Vertex]], role: str
) -> tuple[tuple[Vertex, Vertex, str], ...]:
    return tuple({frozenset((u, v)): (u, v, role) for u, v in edges}.values())


def _outside(violation: CstabViolation) -> EditorVerdict:
    walk = violation.vertices
    closed = (*walk, walk[0]) if violation.kind == "odd cycle" else walk
    what = "bound at vertex" if violation.kind == "bound" else violation.kind
    meaning = text("violated {kind}", kind=violation.kind)
    nodes = tuple((v, "violated") for v in walk)
    return EditorVerdict(
        "outside",
        text("x̄ is outside CSTAB"),
        (text("It breaks the {what} {walk}.", what=what, walk=walk_text(walk)),),
        offers=("scale", "optimise"),
        outline=Outline(nodes, _with_role(pairwise(closed), "violated")),
        legend=(Key("node" if violation.kind == "bound" else "edge", "violated", meaning),),
    )


def _violated(cut: Cut) -> EditorVerdict:
    outline, words = Outline.of(cut.wheel), wheel_in_words(cut)
    roles = {role for _, role in outline.nodes}
    return EditorVerdict(
        "violated",
        text("x̄ lies in CSTAB and violates a wheel"),
        (text("Most violated: {wheel}.", wheel=words),),
        afterwards=text("Last violated: {wheel}.", wheel=words),
        outline=outline,
        legend=tuple(key for key in WHEEL_LEGEND if key.kind == "edge" or key.role in roles),
    )
