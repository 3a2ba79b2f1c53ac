"""Chapter 1: stable sets, and the bound that an LP gives."""

from __future__ import annotations

from wheelsep.drawing.scene import Link, Picture, Situation, Stage, Step
from wheelsep.drawing.text import text
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.learn import plane
from wheelsep.lessons.learn.diagrams import Diagram
from wheelsep.lessons.learn.examples import FIVE_WHEEL, FIVE_WHEEL_GRAPH, HUB
from wheelsep.lessons.learn.stable_sets import (
    PICKING_LEGEND,
    clashes,
    largest_stable_set,
    not_stable,
    picking_marks,
)
from wheelsep.lessons.learn.steps import activity, formulas, named, note, scene, why
from wheelsep.model.wording import counted

_G = Diagram.of(FIVE_WHEEL)
_BEST = largest_stable_set(FIVE_WHEEL_GRAPH)
_HALVES = plane.optimum()
_PROBLEM = note(
    "The stable set problem",
    definition("stable set"),
    "We want a largest one in a graph $G$, and a proof that none is larger. De Vries’s algorithm "
    "helps with such proofs; tags such as “Lemma 9” refer to its paper.",
)


def _picking(members: str) -> Situation:
    size = len(members.strip("-"))
    title = text("Pick as many talks as you can: {size} picked", size=size)
    shown = scene(_G.picture(title, picking_marks(_G, members)), _PROBLEM, legend=PICKING_LEGEND)
    if clash := clashes(_G.graph, set(members)):
        return Situation(not_stable(clash[0]), shown, "wrong")
    if size == len(_BEST):
        sentence = text(
            "The talks {talks} form a stable set of {size}, and no stable set is larger. But how "
            "would you prove that, with a thousand talks?",
            talks=named(members, " and "),
            size=size,
        )
        return Situation(sentence, shown, "right")
    more = (
        "But **h** is joined to every other talk. Put it back and try again."
        if members == HUB
        else "Can you add another?"
    )
    return Situation(text(f"A stable set of {{n}}. {more}", n=counted(size, "talk")), shown)


def _halves() -> Picture:
    title = text("The LP’s optimum x̄: total {total}", total=plane.total(_HALVES))
    x = plane.point_at(_HALVES)
    return _G.picture(title, _G.beside(x), x=x)


def _relaxed() -> Step:
    total, size = plane.total(_HALVES), len(_BEST)
    program = formulas(
        "The LP (linear program)",
        "maximise the total $x_h + x_a + x_b + x_d + x_e + x_g$",
        "with $x_u + x_v ≤ 1$ for each edge $uv$",
        "and each $x_v$ from 0 to 1",
    )
    where = note(
        "Where this turns up",
        "In any 0/1 program that packs things: two variables that cannot both be 1 are an edge.",
    )
    sentence = text(
        "Write 1 for picked and 0 for not. Allow fractions too, and this is an LP, quick to "
        "solve. But its optimum x̄ cheats with {value} everywhere: it proves “at most {total}”, "
        "where the truth is {size}.",
        value=_HALVES[0],
        total=total,
        size=size,
    )
    return Step(sentence, scene(_halves(), program, where), name="relaxation")


def chapter() -> Stage:
    """The problem."""
    pick = activity(
        "stable-set",
        text(
            "**How many of these six talks can run at the same time?** An edge joins two talks "
            "that share a speaker, so they exclude each other."
        ),
        "click talks to pick as many as you can.",
        _picking,
        "-",
        "".join(map(str, _BEST)),
        no_move="Click a talk to pick it, or to put it back.",
    )
    question = why(
        "Why can no stable set be larger than the LP’s optimum?",
        _halves(),
        [
            (
                "Rounding x̄ gives a largest stable set.",
                "Round these halves up and every edge has both ends picked. Round them down and "
                "nothing is picked. The LP gives a bound, and no set.",
            ),
            (
                "Every stable set is one of the LP’s solutions.",
                "In zeros and ones, a stable set obeys all the LP’s inequalities. So the lower we "
                "can push the optimum, the more it proves.",
            ),
            (
                "A stable set never holds more than half of the vertices.",
                "In a graph without edges it holds them all. The bound has to come from the LP’s "
                "inequalities: which points obey them?",
            ),
        ],
        1,
        Link("See LP bounds", "Cutting_planes?sample=five-wheel"),
    )
    return Stage(text("The problem"), (pick, _relaxed(), question), name="problem")
