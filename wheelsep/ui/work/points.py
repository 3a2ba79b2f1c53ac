"""The point that the app chooses for an instance whose user has chosen none."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from wheelsep.lessons.gallery import first_point
from wheelsep.model.errors import NotInCstab
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.polytope.optimum import default_point
from wheelsep.separation import fast
from wheelsep.ui.work.changes import OPTIMISING_NOTE, ByContent, with_point

# In a larger graph, a search after every edge would hold up the drawing.
_MOST_VERTICES_FOLLOWED = 30
_CHOSEN = "x̄ was chosen for you"
_INSTEAD_OF_OPTIMUM = f"{_CHOSEN}, since the optimum over CSTAB violates no wheel."
_WHILE_DRAWING = f"{_CHOSEN}, since you have set no value."
_CHOOSING_NOTE = "x̄ is being chosen for the changed graph."


def needs_point(instance: Instance) -> bool:
    """Whether `with_chosen_point` has work to do."""
    return instance.point is None or _CHOOSING_NOTE in instance.notes


def following_graph(before: Instance, after: Instance) -> Instance:
    """The instance after a change, marked to get a new point if an edge has been added.

    That is only for a point that is 0 everywhere or that the app chose, so no value is lost.
    """
    old, new = before.point, after.point
    if not (old and new) or len(new) > _MOST_VERTICES_FOLLOWED:
        return after
    is_chosen = any(note.startswith((_CHOSEN, _CHOOSING_NOTE)) for note in before.notes)
    is_untouched = all(old.get(v, value) == value for v, value in new.items())
    is_same_graph = ByContent(before.graph) == ByContent(after.graph)
    if is_same_graph or not is_untouched or (any(old.values()) and not is_chosen):
        return after
    if needs_point(before) or not all(before.graph.has_edge(*edge) for edge in after.graph.edges):
        return with_point(after, new, _CHOOSING_NOTE)
    return with_point(after, new, _WHILE_DRAWING) if is_chosen else after


def with_chosen_point(
    instance: Instance,
    progress: Callable[[object], None] | None = None,
    should_stop: ShouldStop | None = None,
) -> Instance:
    """The instance with a point that violates a wheel, if one is found.

    Without a point it gets an optimum over CSTAB first, and keeps that if the user asked for it.
    """
    graph, x, note = instance.graph, instance.point, _WHILE_DRAWING
    if x is None:
        x, origin = default_point(instance, progress=progress, should_stop=should_stop)
        kept = otherwise = with_point(instance, x, origin)
        if OPTIMISING_NOTE in instance.notes:
            return kept
        note = _INSTEAD_OF_OPTIMUM
    else:
        kept = with_point(instance, x, note)
        otherwise = with_point(instance, dict.fromkeys(graph, Fraction(0)))
    with suppress(NotInCstab):
        if fast.all_hubs(graph, x, should_stop=should_stop):
            return kept
    if should_stop and should_stop():
        return otherwise
    if progress:
        progress("Looking for a point that violates a wheel.")
    found = first_point(graph, should_stop)
    return with_point(instance, found, note) if found else otherwise
