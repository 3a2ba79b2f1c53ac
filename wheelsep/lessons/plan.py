"""A 45-minute lesson, as the lecturers' page and the static site both list it."""

from __future__ import annotations

from typing import NamedTuple


class PlanRow(NamedTuple):
    """One part of the lesson. `address` is relative to the app's home, as a `Link`'s is."""

    minutes: int
    title: str
    what_to_do: str
    address: str


PLAN = (
    PlanRow(
        4,
        "The problem",
        "Let the class pick a stable set. Why does the LP promise more?",
        "Learn?at=problem",
    ),
    PlanRow(
        4,
        "Cuts",
        "Drag the point until it obeys every edge and odd cycle, yet breaks the wheel.",
        "Learn?at=cuts",
    ),
    PlanRow(4, "Why a wheel is valid", "Add the faces, halve, round down.", "Learn?at=validity"),
    PlanRow(
        4,
        "The trick, in small",
        "How can a shortest path be made to count its edges?",
        "Learn?at=trick",
    ),
    PlanRow(
        6,
        "From inequality to weight",
        "Turn Predict on. Once the hub and its spokes are fixed, only the rim is unknown.",
        "?sample=start-here&at=hub",
    ),
    PlanRow(
        5,
        "Building F",
        "Which two things must a walk round the rim remember?",
        "Learn?at=gadget",
    ),
    PlanRow(
        3,
        "The product",
        "Ask what an arc weighs, then point at it.",
        "?sample=start-here&at=product",
    ),
    PlanRow(
        4,
        "Potentials",
        "An arc may be negative, a face never. Switch between Raw and Reduced.",
        "?sample=start-here&at=potentials",
    ),
    PlanRow(
        5,
        "From Dijkstra to the cut",
        "Go on through stage 8. Why may a vertex count twice?",
        "?sample=start-here&at=search",
    ),
    PlanRow(
        2,
        "What the cuts gain",
        "The bound falls, but not to α: wheels are not everything.",
        "Cutting_planes?sample=chvatal",
    ),
    PlanRow(3, "Why it is faster", "A sparse product against a complete graph.", "Learn?at=speed"),
    PlanRow(1, "Homework", "Each student takes another number.", "?exercise=1&difficulty=easy"),
)
