"""What the page says after each edit, and what it outlines."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, pairwise
from typing import Any

from wheelsep.drawing.browser.payload import text_json
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND, wheel_roles
from wheelsep.drawing.scene import Key
from wheelsep.drawing.text import Text, inequality_text, text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.walkthrough.analysis import Analysis, analyse
from wheelsep.model.errors import CstabViolation
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Instance, Point, Vertex
from wheelsep.model.limits import MAX_DENOMINATOR_DIGITS
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wheel import Cut
from wheelsep.model.wording import counted

_MOST_TERMS = 200


@dataclass(frozen=True)
class Finding:
    """The result of the search. `view` opens the walkthrough on `cut`, the most violated."""

    analysis: Analysis
    cut: Cut | None
    view: View


@dataclass(frozen=True)
class EditorVerdict:
    """What the panel says and offers, and what the canvas outlines.

    `offers` are names of `actions.BUTTONS`; `nodes` and `edges` give roles to outline.
    """

    kind: str
    headline: Text
    lines: tuple[Text, ...] = ()
    formula: Text | None = None
    offers: tuple[str, ...] = ()
    nodes: tuple[tuple[Vertex, str], ...] = ()
    edges: tuple[tuple[Vertex, Vertex, str], ...] = ()
    legend: tuple[Key, ...] = ()

    def as_json(self) -> dict[str, Any]:
        """The verdict as the canvas takes it."""
        return {
            "kind": self.kind,
            "headline": text_json(self.headline),
            "lines": [text_json(line) for line in self.lines],
            "formula": self.formula and text_json(self.formula),
            "offers": self.offers,
            "nodes": [list(map(str, node)) for node in self.nodes],
            "edges": [list(map(str, edge)) for edge in self.edges],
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
            "Try four vertices, all joined, with x̄ = 1/3 at each. After every edit, this panel "
            "says whether x̄ violates a wheel inequality."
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


def examine(
    instance: Instance,
    progress: Callable[[int, int], None] | None = None,
    should_stop: ShouldStop | None = None,
) -> Finding:
    """What the search of all hubs finds for an instance that has a point."""
    analysis = analyse(instance, progress, should_stop)
    if not analysis.cuts:
        return Finding(analysis, None, View())
    choice, cut = analysis.as_shown(analysis.cuts[0])
    return Finding(analysis, cut, View(*choice))


def verdict_on(finding: Finding, optimised: bool) -> EditorVerdict:
    """The verdict on a finding. `optimised` says that x̄ is an optimum over CSTAB already."""
    analysis = finding.analysis
    if analysis.outside:
        return _outside(analysis.outside, analysis.x)
    if not analysis.checked:
        line = text("It is not known yet whether x̄ lies in CSTAB.")
        headline = text("The check of x̄ was stopped")
        return EditorVerdict("stopped", headline, (line,), offers=("again",))
    if finding.cut:
        return _violated(finding.cut, analysis)
    if not analysis.complete:
        line = text("The search was stopped before it found a violated wheel.")
        return EditorVerdict("stopped", text("x̄ lies in CSTAB"), (line,), offers=("again",))
    headline = text("x̄ lies in CSTAB and violates no wheel")
    if analysis.odd_cycle is None:
        line = text("The graph has no odd cycle, so it has no wheel.")
        return EditorVerdict("clean", headline, (line,), offers=() if optimised else ("optimise",))
    if optimised:
        line = text("The optimum for other weights may violate one.")
        return EditorVerdict("clean", headline, (line,), offers=("search", "thirds"))
    line = text("CSTAB is where every bound, edge and odd cycle holds. Try another point.")
    return EditorVerdict("clean", headline, (line,), offers=("optimise", "thirds", "search"))


def _formula(inequality: Inequality) -> Text:
    terms = inequality.coefficients
    if len(terms) <= _MOST_TERMS:
        return inequality_text(inequality)
    first = inequality_text(Inequality(dict(islice(terms.items(), _MOST_TERMS)), inequality.rhs))
    return text(
        "{first} ({more} left out)", first=first, more=counted(len(terms) - _MOST_TERMS, "term")
    )


def _breach(inequality: Inequality, x: Point) -> Text:
    return text(
        "**Violation {amount}**: at x̄, the left side is {value}.",
        value=inequality.value(x),
        amount=Fraction(inequality.violation(x)),
    )


def _with_role(
    edges: Iterable[tuple[Vertex, Vertex]], role: str
) -> tuple[tuple[Vertex, Vertex, str], ...]:
    return tuple({frozenset((u, v)): (u, v, role) for u, v in edges}.values())


def _outside(violation: CstabViolation, x: Point) -> EditorVerdict:
    walk = violation.vertices
    closed = (*walk, walk[0]) if violation.kind == "odd cycle" else walk
    what = "bound at vertex" if violation.kind == "bound" else violation.kind
    meaning = text("violated {kind}", kind=violation.kind)
    return EditorVerdict(
        "outside",
        text("x̄ is outside CSTAB"),
        (
            text("It breaks the {what} {walk}.", what=what, walk=walk_text(walk)),
            _breach(violation.inequality, x),
        ),
        _formula(violation.inequality),
        ("scale", "optimise"),
        tuple((v, "violated") for v in walk),
        _with_role(pairwise(closed), "violated"),
        (Key("node" if violation.kind == "bound" else "edge", "violated", meaning),),
    )


def _violated(cut: Cut, analysis: Analysis) -> EditorVerdict:
    wheel, roles = cut.wheel, wheel_roles(cut.wheel)
    line = text(
        "{which}: hub {hub}, {spokes} spokes, family {family}{repeats}.",
        which="Most violated" if analysis.complete else "Best before the stop",
        hub=wheel.hub,
        spokes=len(wheel.spokes),
        family=cut.family,
        repeats="" if wheel.is_simple else ", with repeated vertices",
    )
    return EditorVerdict(
        "violated",
        text("x̄ lies in CSTAB and violates a wheel"),
        (line, *_tie(analysis), _breach(cut.inequality, analysis.x)),
        _formula(cut.inequality),
        () if analysis.complete else ("again",),
        tuple(roles.items()),
        _with_role(wheel.rim_edges(), "rim") + _with_role(wheel.spoke_edges(), "spoke"),
        tuple(key for key in WHEEL_LEGEND if key.kind == "edge" or key.role in roles.values()),
    )


def _tie(analysis: Analysis) -> list[Text]:
    hubs = analysis.tied_hubs
    if len(hubs) < 2 or not analysis.complete:
        return []
    sentence = "{n} hubs tie. We prefer a smaller wheel, then family A, then the first hub listed."
    return [text(sentence, n=len(hubs))]
