"""What the claims are tried on: small instances, their products D_h, and wheels."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

import networkx as nx

from wheelsep.lessons.paper.checks.oracles import DenseMethod
from wheelsep.lessons.teaching_point import teaching_point
from wheelsep.model import figures
from wheelsep.model.building import random_wheel, wheel_graph
from wheelsep.model.denominators import common_denominator
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.model.instance import Instance, Point, Vertex, exact_values, require_simple_graph
from wheelsep.model.wheel import FAMILIES, Family, Wheel
from wheelsep.separation.reference.cstab import cstab_violation
from wheelsep.separation.reference.gadget import ARCS, Gadget
from wheelsep.separation.reference.parity import edge_lengths
from wheelsep.separation.reference.potentials import Potentials, find_potentials
from wheelsep.separation.reference.product import Product
from wheelsep.separation.reference.search import DiwalkSearch, shortest_diwalk, wheel_of
from wheelsep.separation.reference.spokes import shortest_spokes

# The second methods are slow by design. These sizes keep a whole run to seconds.
MAX_VERTICES, MAX_EDGES = 100, 600
_EDGE_VISITS, _EDGES_TIMES_DIGITS = 3600, 60_000


@dataclass(frozen=True, eq=False)
class Trial:
    """A graph with a point, and the hubs and start vertices to try."""

    name: str
    graph: nx.Graph
    x: Point
    hubs: Sequence[Vertex]
    starts: Sequence[Vertex]

    @cached_property
    def dense(self) -> DenseMethod:
        return DenseMethod(self.graph, self.x)


@dataclass(frozen=True, eq=False)
class Case:
    """One D_h of a trial, with what several checks need of it."""

    trial: Trial
    family: Family
    hub: Vertex
    gadget: Gadget = ARCS

    @cached_property
    def product(self) -> Product:
        x, c = self.trial.x, edge_lengths(self.trial.graph, self.trial.x)
        spokes = shortest_spokes(c, x, self.family, self.hub)
        return Product(c, x, self.family, self.hub, spokes, self.gadget)

    @cached_property
    def starts(self) -> list[Vertex]:
        return [v for v in self.trial.starts if v in self.product.spokes]

    @cached_property
    def scale(self) -> int:
        return math.lcm(*(weight.denominator for _, _, weight in self.product.arcs()))

    @cached_property
    def digraph(self) -> nx.DiGraph:
        """D_h for networkx's algorithms, its weights multiplied by `scale`."""
        digraph = nx.DiGraph()
        digraph.add_nodes_from(self.product.nodes())
        digraph.add_weighted_edges_from(
            (a, b, w.numerator * (self.scale // w.denominator)) for a, b, w in self.product.arcs()
        )
        return digraph

    @cached_property
    def spoke_costs(self) -> dict[Vertex, Fraction]:
        return self.trial.dense.spoke_costs(self.family, self.hub)

    @cached_property
    def lightest_wheels(self) -> dict[Vertex, Fraction]:
        return self.trial.dense.lightest_wheels(self.family, self.hub, self.starts)

    @cached_property
    def potentials(self) -> Potentials:
        return find_potentials(self.product)

    def search(self, start: Vertex, below: Fraction | None = None) -> DiwalkSearch:
        return shortest_diwalk(self.product, self.potentials, start, below)


@dataclass(frozen=True, eq=False)
class Specimen:
    """A wheel in a graph, with a point at which to weigh it."""

    name: str
    graph: nx.Graph
    x: Point
    wheel: Wheel


@dataclass(frozen=True, eq=False)
class Bench:
    """All that the claims are tried on.

    Without `built` wheels, those that shortest diwalks describe in the trials are used.
    """

    trials: tuple[Trial, ...]
    built: tuple[Specimen, ...] = ()
    gadget: Gadget = ARCS

    @cached_property
    def cases(self) -> list[Case]:
        return [
            Case(trial, family, hub, self.gadget)
            for trial in self.trials
            for hub in trial.hubs
            for family in FAMILIES
        ]

    @cached_property
    def specimens(self) -> Sequence[Specimen]:
        return self.built or [
            Specimen(case.trial.name, case.trial.graph, case.trial.x, wheel)
            for case in self.cases
            for start in case.starts[:2]
            if (wheel := wheel_of(case.product, case.search(start).diwalk))
        ]


def _trial(name: str, graph: nx.Graph, x: Point, hubs: Sequence[Vertex] = (0,)) -> Trial:
    return Trial(name, graph, x, hubs, [*list(graph)[1:], 0])


def _wheel_trial(
    name: str,
    wheel: Wheel,
    family: Family = "A",
    hubs: Sequence[Vertex] = (0,),
    lowered: Vertex | None = None,
) -> Trial:
    """A wheel's graph at a point that violates it.

    Lowering one vertex breaks ties, so that the search finds this wheel and not its mirror image.
    """
    graph = wheel_graph(wheel)
    x = dict(teaching_point(graph, wheel, family))
    if lowered is not None:
        x[lowered] -= Fraction(1, 6)
    return _trial(name, graph, x, hubs)


def _uniform(name: str, graph: nx.Graph, value: Fraction) -> Trial:
    return _trial(f"{name} at {value}", graph, dict.fromkeys(graph, value))


def _random_trial(seed: int) -> Trial:
    """Uneven values, so that a wrong weight does not hide behind a symmetry."""
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(7, 13, seed)
    x = {v: Fraction(rng.randint(2, 4), 12) for v in graph}
    return _trial(f"random graph {seed}", graph, x, (0, 1))


FIGURE_1B = _wheel_trial("Figure 1(b)", figures.FIGURE_1B, lowered=6)
FIGURE_2A = _wheel_trial("Figure 2(a)", figures.FIGURE_2A, hubs=(0, 1))
FIGURE_2B = _wheel_trial("Figure 2(b)", figures.FIGURE_2B)
FIGURE_2C = _wheel_trial("Figure 2(c)", figures.FIGURE_2C)
FIGURE_3 = _wheel_trial("Figure 3", figures.FIGURE_3, hubs=(0, 2, 8), lowered=6)
ONE_ODD_SPOKE = _wheel_trial("a wheel with one odd spoke", figures.ONE_ODD_SPOKE, "B")
THREE_EVEN_SPOKES = _wheel_trial("a wheel with three even spokes", figures.THREE_EVEN_SPOKES, "B")
FIVE_CYCLE = _trial(
    "the 5-cycle at (1/3, 2/3, 1/3, 1/3, 1/3)",
    nx.cycle_graph(5),
    {v: Fraction(2 if v == 1 else 1, 3) for v in range(5)},
    (0, 1),
)
FIVE_WHEEL = _trial(
    "the 5-wheel",
    wheel_graph(figures.FIGURE_1A),
    {v: Fraction(2 if v else 1, 5) for v in range(6)},
    (0, 1),
)
LONG_SPOKES = _uniform(
    "the 5-wheel with even spokes", wheel_graph(figures.EVEN_WHEEL), Fraction(2, 5)
)
K4 = _uniform("K4", nx.complete_graph(4), Fraction(1, 3))
K4_OUTSIDE = _uniform("K4", nx.complete_graph(4), Fraction(2, 5))
HALVES = _uniform("the 5-cycle", nx.cycle_graph(5), Fraction(1, 2))
ANTIHOLE = _uniform("the 7-antihole", nx.complement(nx.cycle_graph(7)), Fraction(1, 3))


def _specimens() -> tuple[Specimen, ...]:
    rng = random.Random(2014)

    def at_random_point(name: str, wheel: Wheel) -> Specimen:
        x = {v: Fraction(rng.randint(0, 10), 10) for v in wheel.occurrences}
        return Specimen(name, wheel_graph(wheel), x, wheel)

    drawn = (
        (FIGURE_2A, figures.FIGURE_2A),
        (FIGURE_3, figures.FIGURE_3),
        (LONG_SPOKES, figures.EVEN_WHEEL),
    )
    kinds: tuple[Family | None, ...] = ("A", "B", None)
    wheels = [random_wheel(rng, kinds[i % 3], 3 if i % 4 else 5, i % 5 // 2) for i in range(60)]
    return (
        *(Specimen(trial.name, trial.graph, trial.x, wheel) for trial, wheel in drawn),
        at_random_point("the wheel with spokes of 3, 2 and 2 edges", figures.ONE_ODD_SPOKE),
        *(at_random_point(f"random wheel {i}", wheel) for i, wheel in enumerate(wheels, 1)),
    )


@cache
def standard_bench() -> Bench:
    """The small graphs and the wheels on which every verdict rests."""
    trials = (
        FIGURE_3,
        FIGURE_2A,
        K4,
        FIVE_CYCLE,
        FIVE_WHEEL,
        LONG_SPOKES,
        _uniform("the Wagner graph", nx.circulant_graph(8, (1, 4)), Fraction(2, 5)),
        _uniform("the Petersen graph", nx.petersen_graph(), Fraction(2, 5)),
        _random_trial(1),
        _random_trial(2),
    )
    return Bench(trials, _specimens())


def bench_for(instance: Instance) -> Bench:
    """A user's instance, at 1/3 if it has no point. On a larger one only some hubs are tried.

    Raises InputError or NotInCstab when the claims cannot be tried on it.
    """
    graph = instance.graph
    require_simple_graph(graph)
    n, m = len(graph), graph.number_of_edges()
    if n > MAX_VERTICES or m > MAX_EDGES:
        raise InputError(
            f"it has {n} vertices and {m} edges, and the slow second methods take at most "
            f"{MAX_VERTICES} vertices and {MAX_EDGES} edges"
        )
    x = exact_values(graph, instance.point or dict.fromkeys(graph, Fraction(1, 3)))
    digits, most = len(str(common_denominator(x.values()))), _EDGES_TIMES_DIGITS // max(m, 1)
    if digits > most:
        raise InputError(
            f"its point has a common denominator of {digits:,} digits, and on {m} edges the slow "
            f"second methods take at most {most:,}"
        )
    if violation := cstab_violation(graph, x):
        raise NotInCstab(violation)
    # A hub at 0 or 1 is never violated, so fractional vertices of high degree come first.
    order = sorted(graph, key=lambda v: (x[v].denominator == 1, -graph.degree(v)))
    tried = order[: math.isqrt(_EDGE_VISITS // max(m, 1))]
    name = "your instance" + ("" if instance.point else " at 1/3")
    if len(tried) < n:
        name += f" ({len(tried)} of its {n} vertices as hubs and starts)"
    return Bench((Trial(name, nx.Graph(graph), x, tried, tried),))
