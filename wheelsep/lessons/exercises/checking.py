"""The verdict on any answer: a wheel of either family, plain or not, simple or not, or "none"."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import Literal

import networkx as nx

from wheelsep.drawing.text import Text, text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.marking import Marking, Walk
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.building import even_faces
from wheelsep.model.instance import Point
from wheelsep.model.wheel import FAMILIES, Cut, Family, Spoke, Wheel
from wheelsep.model.wording import counted, format_number

Problem = Exercise | Analysis
Finding = Literal[
    "missing edge",
    "even rim",
    "loose spoke",
    "spoke count",
    "shared end",
    "even face",
    "not violated",
    "not most violated",
    "violated",
    "overlooked",
    "right",
]


@dataclass(frozen=True)
class MarkingVerdict:
    """What is said of an answer.

    `culprit` is the walk to blame. `wheel` is there once every spoke has a rim position. A wheel is
    merely "violated" where the largest violation is not known.
    """

    finding: Finding
    sentence: Text
    culprit: Walk = ()
    wheel: Wheel | None = None


def check_none(exercise: Exercise) -> MarkingVerdict:
    """The verdict on the answer that no wheel is violated."""
    if not exercise.cuts:
        return MarkingVerdict(
            "right",
            text(
                "**Right.** For all {n} hubs and both families, $x̄$ satisfies "
                "every wheel inequality.",
                n=len(exercise.graph),
            ),
        )
    return MarkingVerdict(
        "overlooked",
        text(
            "**There is one.** Some wheel inequality is violated by ${amount}$. Keep looking, or "
            "take a hint.",
            amount=exercise.largest_violation,
        ),
    )


def check_marking(problem: Problem, marking: Marking) -> MarkingVerdict:
    """The verdict on a marking whose rim is closed."""
    if gap := missing_edge(problem.graph, marking):
        part = "rim" if gap in set(pairwise(marking.rim_walk)) else "spoke"
        template = "your {part} steps from {u} to {v}, but $G$ has no such edge"
        return _no_wheel("missing edge", text(template, part=part, u=gap[0], v=gap[1]), gap)
    if flaw := _miscount(marking):
        return flaw
    wheel = arranged(marking)
    if even := even_faces(wheel):
        face = wheel.faces()[even[0]]
        reason = text(
            "the face {face} between two neighbouring spokes has {n} edges, and every face must "
            "be odd",
            face=walk_text((*face, face[0]), most=16),
            n=len(face),
        )
        return _no_wheel("even face", reason, (*face, face[0]), wheel)
    return _weighed(problem, wheel)


def _no_wheel(
    finding: Finding, reason: Text, culprit: Walk = (), wheel: Wheel | None = None
) -> MarkingVerdict:
    return MarkingVerdict(finding, text("**No wheel:** {reason}.", reason=reason), culprit, wheel)


def missing_edge(graph: nx.Graph, marking: Marking) -> Walk:
    """The first marked step that is no edge of the graph, or nothing."""
    return next((step for step in marking.steps if not graph.has_edge(*step)), ())


def _miscount(marking: Marking) -> MarkingVerdict | None:
    rim, spokes = marking.rim, marking.spokes
    if len(rim) % 2 == 0:
        reason = text(
            "the rim {rim} has {n} edges, and a rim must be odd",
            rim=walk_text(marking.rim_walk),
            n=len(rim),
        )
        return _no_wheel("even rim", reason, marking.rim_walk)
    if loose := marking.open_spoke:
        reason = text(
            "the spoke {walk} is unfinished; it must end on the rim", walk=walk_text(loose)
        )
        return _no_wheel("loose spoke", reason, loose)
    if len(spokes) < 3 or len(spokes) % 2 == 0:
        reason = text(
            "you marked {spokes}, and a wheel has an odd number of them, at least 3",
            spokes=counted(len(spokes), "spoke"),
        )
        return _no_wheel("spoke count", reason)
    for end, count in Counter(walk[-1] for walk in spokes).items():
        if count > rim.count(end):
            reason = text(
                "{count} spokes end at {end}, but the rim passes there {times}, and each pass "
                "takes at most one spoke",
                count=count,
                end=end,
                times={1: "once", 2: "twice"}.get(rim.count(end), f"{rim.count(end)} times"),
            )
            last = next(walk for walk in reversed(spokes) if walk[-1] == end)
            return _no_wheel("shared end", reason, last)
    return None


def arranged(marking: Marking) -> Wheel:
    """The marking as a wheel: each spoke on a rim position, with every face odd if possible.

    There is a choice only where the rim repeats a vertex, and it never changes the inequalities.
    A face is odd when position plus length has different parity for its two spokes. On an odd
    rim with an odd number of spokes, the last face is odd when all others are.
    """
    rim = marking.rim

    @cache
    def best(
        position: int, waiting: tuple[Walk, ...], parity: int | None
    ) -> tuple[int, tuple[Spoke, ...]] | None:
        """The fewest even faces from this position on, with the spokes that achieve it."""
        if not waiting:
            return 0, ()
        if any(walk[-1] not in rim[position:] for walk in waiting):
            return None
        options = []
        for index, walk in enumerate(waiting):
            own = (position + len(walk)) % 2
            others = waiting[:index] + waiting[index + 1 :]
            if walk[-1] == rim[position] and (rest := best(position + 1, others, own)):
                options.append((rest[0] + (own == parity), (Spoke(position, walk), *rest[1])))
        if skipped := best(position + 1, waiting, parity):
            options.append(skipped)
        return min(options, key=lambda option: option[0], default=None)

    found = best(0, marking.spokes, None)
    assert found, "no vertex ends more spokes than it has rim positions"
    return Wheel(marking.hub, rim, found[1])


def stronger_cut(wheel: Wheel, x: Point) -> Cut:
    """The more violated of a wheel's two inequalities; if both hold, the one for its spokes."""
    cuts = (Cut.of(wheel, family, x) for family in FAMILIES)
    return max(cuts, key=lambda c: (max(c.violation, 0), wheel.is_plain(c.family), c.violation))


def marked_wheel(graph: nx.Graph, marking: Marking) -> Wheel | None:
    """The wheel that the marks make, if they make one."""
    if not marking.closed or missing_edge(graph, marking) or _miscount(marking):
        return None
    wheel = arranged(marking)
    return None if even_faces(wheel) else wheel


def marked_family(problem: Problem, marking: Marking) -> Family | None:
    """The family that the marks belong to, or None while they leave it open.

    For a whole wheel it is the family of its verdict, and until then that of most of its spokes.
    """
    if wheel := marked_wheel(problem.graph, marking):
        return stronger_cut(wheel, problem.x).family
    odd = sum((len(walk) - 1) % 2 for walk in marking.spokes)
    even = len(marking.spokes) - odd
    return None if odd == even else "A" if odd > even else "B"


def best_known(problem: Problem) -> Text:
    """What the separator knows about the largest violation on the user's own graph."""
    if isinstance(problem, Analysis) and (outside := problem.outside):
        return text(
            "The point is outside CSTAB: it breaks the {kind} inequality of {where}, so the "
            "search has no best wheel to compare with.",
            kind=outside.kind,
            where=walk_text(outside.vertices),
        )
    stopped = isinstance(problem, Analysis) and not problem.complete
    if not problem.cuts:
        if stopped:
            return text("The search was stopped before it found a violated wheel.")
        return text("No wheel of this graph is violated at $x̄$.")
    return text(
        "The best wheel{found} has hub {hub} and is violated by ${amount}$.",
        found=" found before the search was stopped" if stopped else "",
        hub=problem.cuts[0].hub,
        amount=Fraction(problem.cuts[0].violation),
    )


def _weighed(problem: Problem, wheel: Wheel) -> MarkingVerdict:
    cut, own = stronger_cut(wheel, problem.x), isinstance(problem, Analysis)
    amount = Fraction(cut.violation)
    largest = Fraction(problem.cuts[0].violation if problem.cuts else 0)
    violated = "Your inequality of family {family} is violated by ${left} − {rhs} = {amount}$"
    finding: Finding
    if amount <= 0:
        finding = "not violated"
        template = (
            "**A wheel, but not violated.** Its inequality of family {family} reads "
            "${left} ≤ {rhs}$ at $x̄$, and that of family {other} holds too."
        ) + (" {best}" if own else "")
    elif amount < largest:
        finding = "not most violated"
        template = f"**Violated, but not the most.** {violated}"
        template += ". {best}" if own else "; another wheel reaches ${largest}$."
        if format_number(amount) == format_number(largest):
            template += " That is ${gap}$ more."
    elif isinstance(problem, Analysis) and (problem.outside or not problem.complete):
        finding, template = "violated", f"**A cut.** {violated}. {{best}}"
    else:
        finding = "right"
        template = "**A best wheel.**" if own else "**Right.**"
        template += f" {violated}, and no wheel is violated by more."
    sentence = text(
        template,
        family=cut.family,
        other="B" if cut.family == "A" else "A",
        left=cut.inequality.value(problem.x),
        rhs=cut.rhs,
        amount=amount,
        largest=largest,
        gap=largest - amount,
        best=best_known(problem),
    )
    return MarkingVerdict(finding, sentence, wheel=wheel)
