"""Separation of 1-wheel inequalities for the stable set polytope.

>>> import networkx as nx, wheelsep
>>> graph = nx.complete_graph(4)
>>> best = wheelsep.separate(graph, dict.fromkeys(graph, "1/3"), limit=1)[0]
>>> best.rhs, best.violation
(1, Fraction(1, 3))

The names exported here are the public interface. To read the algorithm beside the paper, start at
`wheelsep.separation.reference`.
"""

from typing import TYPE_CHECKING

from wheelsep.drawing.export import export_lesson
from wheelsep.formats.cuts import write_cuts
from wheelsep.formats.points.values import parse_point, parse_weights
from wheelsep.formats.read import parse_instance, read_instance
from wheelsep.formats.write import write_instance
from wheelsep.lessons.showing import show
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Instance
from wheelsep.model.wheel import Cut, Wheel
from wheelsep.moved import forward_old_names
from wheelsep.polytope.any_point import find_cuts
from wheelsep.polytope.loop import Bounds, bounds
from wheelsep.polytope.optimum import cstab_optimum
from wheelsep.polytope.point_search import find_points
from wheelsep.separation.api import separate
from wheelsep.separation.fast import Separator

if TYPE_CHECKING:
    from wheelsep.polytope.scip import add_wheel_separator as add_wheel_separator
    from wheelsep.polytope.scip import stable_set_model as stable_set_model

# These need the extra `scip`, so they are imported on first use, and `import *` leaves them out.
_WITH_SCIP = ("add_wheel_separator", "stable_set_model")

__all__ = [
    "Bounds",
    "Cut",
    "Inequality",
    "InputError",
    "Instance",
    "NotInCstab",
    "Separator",
    "Wheel",
    "bounds",
    "cstab_optimum",
    "export_lesson",
    "find_cuts",
    "find_points",
    "parse_instance",
    "parse_point",
    "parse_weights",
    "read_instance",
    "separate",
    "show",
    "write_cuts",
    "write_instance",
]

forward_old_names()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _WITH_SCIP:
            raise AttributeError(f"module 'wheelsep' has no attribute {name!r}")
        try:
            from wheelsep.polytope import scip
        except ModuleNotFoundError as error:
            raise ImportError(f"wheelsep.{name} needs PySCIPOpt: pip install pyscipopt") from error
        return getattr(scip, name)
