"""Separation of 1-wheel inequalities for the stable set polytope.

>>> import networkx as nx
>>> graph = nx.complete_graph(4)
>>> best = separate(graph, dict.fromkeys(graph, "1/3"), limit=1)[0]
>>> best.rhs, best.violation
(1, Fraction(1, 3))

The names exported here are the public interface; the subpackages may change between releases.
"""

from wheelsep.formats.read import read_instance
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Instance
from wheelsep.model.wheel import Cut, Wheel
from wheelsep.polytope.loop import Bounds, bounds
from wheelsep.polytope.optimum import cstab_optimum
from wheelsep.separation.api import separate

__all__ = [
    "Bounds",
    "Cut",
    "Inequality",
    "InputError",
    "Instance",
    "NotInCstab",
    "Wheel",
    "bounds",
    "cstab_optimum",
    "read_instance",
    "separate",
]
