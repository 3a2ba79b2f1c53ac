"""Changes to an instance. Each returns another instance, and leaves the given one as it is."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

import networkx as nx

from wheelsep.formats.canonical import canonical_graph, graph_of_sorted_pairs
from wheelsep.formats.checks import check_edges
from wheelsep.model.denominators import USUAL_DECIMALS, rounded_point
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, Point, Vertex
from wheelsep.model.numbers import parse_number
from wheelsep.model.wording import format_number

THIRD = Fraction(1, 3)
# Notes that start so are dropped when the point or the weights change.
_POINT_NOTE, _WEIGHTS_NOTE = "x̄ ", "The weights are from "
_OPTIMUM_NOTE = "x̄ is an optimum"
OPTIMISING_NOTE = "x̄ is being optimised."
_EDITED = " (edited)"
_PROGRAM_DROPPED = "The program is detached, since this is no longer its conflict graph."
READ_NOTE = "Read "


@dataclass(frozen=True, eq=False)
class ByContent:
    """A graph as part of a key. Two are equal if their vertices, in order, and edges are."""

    graph: nx.Graph

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ByContent) and (
            self.graph is other.graph or [*self.graph.adjacency()] == [*other.graph.adjacency()]
        )

    def __hash__(self) -> int:
        return len(self.graph)


def problem_of(instance: Instance) -> tuple[object, ...]:
    """All that a verdict on the instance depends on, to be compared with `==`."""
    return ByContent(instance.graph), instance.point, instance.weights


def is_unchanged(before: Instance, after: Instance) -> bool:
    """Whether a change made no difference that is worth a step of Undo."""

    def parts(instance: Instance) -> tuple[object, ...]:
        texts = instance.title, instance.notes
        return *problem_of(instance), instance.positions, instance.program, texts

    return before is after or parts(before) == parts(after)


def edited_title(title: str) -> str:
    """The title with one mark that its graph is no longer the original."""
    return title and title.removesuffix(_EDITED) + _EDITED


def with_point(instance: Instance, point: Point | None, note: str = "") -> Instance:
    """The instance with another point. What was said of the old one goes."""
    notes = [old for old in instance.notes if not old.startswith(_POINT_NOTE)]
    return replace(instance, point=point, notes=(*notes, note) if note else tuple(notes))


def with_weights(instance: Instance, weights: Point, note: str = "") -> Instance:
    """The instance with other weights, for which its point is no longer known to be optimal."""
    notes = [old for old in instance.notes if not old.startswith((_OPTIMUM_NOTE, _WEIGHTS_NOTE))]
    return replace(instance, weights=weights, notes=(*notes, note) if note else tuple(notes))


def with_graph(instance: Instance, graph: nx.Graph) -> Instance:
    """The instance on another graph, without what was true only of the old one."""
    was_read = any(note.startswith(READ_NOTE) for note in instance.notes)
    detached = instance.program is not None or _PROGRAM_DROPPED in instance.notes
    return replace(
        instance,
        graph=graph,
        title=edited_title(instance.title) if was_read else instance.title,
        notes=(_PROGRAM_DROPPED,) if detached else (),
        program=None,
    )


def has_optimal_point(instance: Instance) -> bool:
    """Whether the app found the instance's point by optimising."""
    return any(note.startswith(_OPTIMUM_NOTE) for note in instance.notes)


def complemented(instance: Instance) -> Instance:
    """The instance with edges and non-edges swapped. Raises InputError if that makes too many."""
    graph = instance.graph
    check_edges(len(graph) * (len(graph) - 1) // 2 - graph.number_of_edges(), "in the complement")
    pairs = combinations(enumerate(graph), 2)
    absent = ((i, j) for (i, u), (j, v) in pairs if not graph.has_edge(u, v))
    return with_graph(instance, graph_of_sorted_pairs(list(graph), absent))


def with_edge_toggled(instance: Instance, u: Vertex, v: Vertex) -> Instance:
    """The instance without the edge uv if it has it, and with it otherwise."""
    graph = instance.graph
    edges = [edge for edge in graph.edges() if edge not in ((u, v), (v, u))]
    added = [] if graph.has_edge(u, v) else [(u, v)]
    return with_graph(instance, canonical_graph(graph, edges + added))


def with_values_set(instance: Instance, request: Mapping[str, Any]) -> Instance:
    """The instance after a browser's request that sets a whole `column`, "x" or "weight".

    The vertices that `values` does not name get `rest`. First an edge may be `joined` or `parted`.
    """
    named = {str(v): v for v in instance.graph}
    edge = request.get("joined") or request.get("parted") or ()
    if not named.keys() >= {*edge, *(name for name, _ in request["values"])}:
        raise InputError("the graph has lost one of its vertices meanwhile")
    ends = [named[name] for name in edge]
    if ends and instance.graph.has_edge(*ends) != ("joined" in request):
        instance = with_edge_toggled(instance, *ends)
    values = dict.fromkeys(instance.graph, parse_number(request["rest"]))
    values |= {named[name]: parse_number(typed) for name, typed in request["values"]}
    return (with_point if request["column"] == "x" else with_weights)(instance, values)


def read_again(new: Instance, old: Instance, current: Instance) -> Instance:
    """A new reading of a graph, with what the user has changed since the old reading.

    `current` is the old reading with those changes. Point, weights and positions carry over if the
    vertices have the same names, unless the new reading gives other ones than the old did. An
    optimum that the app found holds for its own edges and weights only.
    """
    named = {str(v): v for v in new.graph}
    if named.keys() != set(map(str, current.graph)):
        return new

    def carried(values: Point) -> Point:
        by_name = {str(v): value for v, value in values.items()}
        return {v: by_name[name] for name, v in named.items()}

    def is_as_before(first: Point | None, second: Point | None) -> bool:
        return {str(v): x for v, x in (first or {}).items()} == {
            str(v): x for v, x in (second or {}).items()
        }

    if is_as_before(new.weights, old.weights):
        new = replace(new, weights=carried(current.weights))
    if not new.positions or new.positions == old.positions:
        new = replace(new, positions={named[str(v)]: at for v, at in current.positions.items()})
    same_problem = ByContent(new.graph) == ByContent(current.graph) and is_as_before(
        new.weights, current.weights
    )
    brings_point = new.point is not None and not is_as_before(new.point, old.point)
    if current.point is None or brings_point or (has_optimal_point(current) and not same_problem):
        return new
    notes = [note for note in current.notes if note.startswith(_POINT_NOTE) and same_problem]
    return with_point(new, carried(current.point), " ".join(notes))


def _scaled(instance: Instance) -> Instance:
    from wheelsep.polytope.optimum import scale_into_cstab

    if instance.point is None:
        return instance
    point, factor = scale_into_cstab(instance.graph, instance.point)
    clamped = (
        "kept within 0 and 1, and " if any(not 0 <= x <= 1 for x in instance.point.values()) else ""
    )
    note = f"x̄ was {clamped}scaled by {format_number(factor)} into CSTAB."
    return with_point(instance, point, note)


def _rounded(instance: Instance) -> Instance:
    if instance.point is None:
        return instance
    note = f"x̄ was rounded down to {USUAL_DECIMALS} decimals."
    return with_point(instance, rounded_point(instance.point), note)


class Offer(NamedTuple):
    """A change that one button makes: the button's text, the history's, and the change."""

    button: str
    label: str
    change: Callable[[Instance], Instance]


OFFERS = {
    "scale": Offer("Scale x̄ into CSTAB", "Scaled x̄ into CSTAB", _scaled),
    # Without a point, an instance gets an optimum when it is next shown, by work that can stop.
    "optimise": Offer(
        "Optimise over CSTAB",
        "Optimised over CSTAB",
        lambda i: with_point(i, None, OPTIMISING_NOTE),
    ),
    # This point lies in CSTAB of every graph, and violates each K4.
    "thirds": Offer(
        "Set x̄ to 1/3", "Set x̄ to 1/3", lambda i: with_point(i, dict.fromkeys(i.graph, THIRD))
    ),
    "round": Offer(f"Round x̄ down to {USUAL_DECIMALS} decimals", "Rounded x̄", _rounded),
}
