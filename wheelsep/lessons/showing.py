"""The walkthrough for Python users: in a notebook cell, or saved to a file."""

from __future__ import annotations

import os
import warnings
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from wheelsep.drawing.export import export_lesson, format_for
from wheelsep.drawing.scene import Lesson
from wheelsep.formats.canonical import canonical_graph
from wheelsep.formats.cuts import CUT_EXTENSIONS, write_cuts
from wheelsep.formats.read import read_instance
from wheelsep.model.errors import InputError
from wheelsep.model.found_cuts import FoundCut
from wheelsep.model.instance import (
    Instance,
    Point,
    Vertex,
    exact_values,
    name_some,
    require_simple_graph,
)
from wheelsep.model.view import View
from wheelsep.model.wheel import FAMILIES, Cut, Family
from wheelsep.model.wording import counted
from wheelsep.polytope.optimum import default_point
from wheelsep.polytope.points import as_fractions, exact_point
from wheelsep.separation.fast import TOLERANCE, check_point

if TYPE_CHECKING:
    from wheelsep.lessons.walkthrough import Analysis

_DRAWINGS = ("html", "pdf", "svg", "png", "tex")
_CUT_FORMATS = {ending: name for name, ending in CUT_EXTENSIONS.items()}
_FRAME = (
    '<iframe title="{title}" sandbox="allow-scripts" allow="fullscreen" '
    'style="width: 100%; height: {height}px; border: 0" srcdoc="{page}"></iframe>'
)


@dataclass(frozen=True, repr=False)
class Shown:
    """A walkthrough, which plays when it is the value of a notebook cell.

    Attributes:
        lesson: its stages and steps, for `export_lesson`.
        instance: the graph and the point that it shows.
        cuts: the best wheel inequality of each violated hub and family.
        height: of its frame, in pixels.
    """

    lesson: Lesson
    instance: Instance
    cuts: tuple[Cut, ...]
    height: int

    def __repr__(self) -> str:
        size = counted(len(self.instance.graph), "vertex", "vertices")
        return f"<walkthrough of {size} with {counted(len(self.cuts), 'wheel cut')}>"

    def _repr_html_(self) -> str:
        page = escape(export_lesson(self.lesson, "html").decode())
        return _FRAME.format(title=escape(self.lesson.title), height=self.height, page=page)

    def save(self, path: str | os.PathLike[str], *, cuts: bool = False, **options: Any) -> None:
        """Write the file that the ending asks for. The options are those of `export_lesson`.

        `.html` is the whole lesson, and `.pdf` the handout unless a step (`at`), a stage or a
        picture is named. `.svg`, `.png` and `.tex` draw one step. `.json` and `.lp` hold the cuts,
        as does `.tex` with `cuts=True`. Raises InputError for any other ending.
        """
        ending = Path(path).suffix.lower().removeprefix(".")
        if ending in _DRAWINGS and not cuts:
            data = export_lesson(self.lesson, format_for(ending, options), **options)
            Path(path).write_bytes(data)
        elif ending in _CUT_FORMATS:
            rows = write_cuts(self.cuts, _CUT_FORMATS[ending], self.instance)
            Path(path).write_bytes(rows.encode(errors="replace"))
        else:
            endings = _CUT_FORMATS if cuts else dict.fromkeys((*_DRAWINGS, *_CUT_FORMATS))
            raise InputError(f"the file's name must end in .{', .'.join(endings)}")


def show(
    graph: nx.Graph | Instance | str | os.PathLike[str],
    x: Mapping[Any, object] | None = None,
    cut: Cut | FoundCut | None = None,
    *,
    family: Family | None = None,
    hub: Vertex | None = None,
    start: Vertex | None = None,
    height: int = 640,
) -> Shown:
    """The walkthrough of one separation. As the value of a notebook cell it plays there, offline.

    Args:
        graph: an undirected networkx graph, an `Instance`, or the path of a file.
        x: a number for each vertex; floats are shown as the fractions that they stand for. By
            default the instance's own point, else an optimum over CSTAB.
        cut: a wheel cut from `separate` or `find_cuts`, to which the walkthrough then leads. If the
            search from its start ends on another inequality at this x, a warning says so.
        family, hub, start: in place of a cut, the search to follow; by default that of the most
            violated wheel.
        height: of the frame, in pixels.

    The result's `save(path)` writes any export. At a point outside CSTAB the lesson ends on the
    violated edge or odd cycle. Raises InputError on bad input.

    >>> show(nx.complete_graph(4))
    <walkthrough of 4 vertices with 4 wheel cuts>
    """
    # Imported here so that a program that only separates does not load the lessons.
    from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson

    instance = _instance(graph)
    for name, vertex in (("hub", hub), ("start", start)):
        if vertex is not None and vertex not in instance.graph:
            raise InputError(f"the {name} {name_some([vertex])} is not a vertex of the graph")
    if family not in (None, *FAMILIES):
        raise InputError(f"family must be 'A' or 'B', not {family!r}")
    if x is not None:
        instance = replace(instance, point=_point(instance.graph, x))
    elif instance.point is None:
        instance = replace(instance, point=default_point(instance)[0])
    analysis = analyse(instance)
    view = View(family, hub, start)
    if cut is not None:
        if view != View():
            raise InputError("give either a cut or a family, hub and start, not both")
        analysis, view = _leading_to(_wheel_cut(cut, instance.graph, analysis.x), analysis)
    return Shown(walkthrough_lesson(analysis, view), instance, analysis.cuts, int(height))


def _wheel_cut(cut: object, graph: nx.Graph, x: Point) -> Cut:
    if not isinstance(cut, Cut | FoundCut):
        raise InputError(
            f"the cut must come from separate or find_cuts, not be a {type(cut).__name__}"
        )
    wheel, family = cut.wheel, cut.family
    if wheel is None or family is None:
        raise InputError(f"only a wheel has a walkthrough, and this cut is another kind: {cut!r}")
    if not all(graph.has_edge(*edge) for edge in (*wheel.rim_edges(), *wheel.spoke_edges())):
        raise InputError("the cut's wheel does not lie in this graph")
    if not wheel.is_plain(family) or wheel.spokes[0].position:
        raise InputError("the cut's wheel must be plain, and its rim must start at a spoke end")
    return Cut.of(wheel, family, x)


def _leading_to(cut: Cut, analysis: Analysis) -> tuple[Analysis, View]:
    from wheelsep.lessons.walkthrough import setting_for

    analysis, view = replace(analysis, preferred=cut), View(cut.family, cut.hub, cut.wheel.rim[0])
    setting = setting_for(analysis, view)
    wheel = setting.trace.wheel if setting else None
    if not wheel or wheel.inequality(cut.family) != cut.inequality:
        instead = (
            "x lies outside CSTAB, where there is no search"
            if analysis.outside
            else "from its start there is a lighter diwalk, or one as light with fewer arcs"
        )
        warnings.warn(f"the walkthrough does not end on this cut: {instead}", stacklevel=3)
    return analysis, view


def _instance(given: nx.Graph | Instance | str | os.PathLike[str]) -> Instance:
    if isinstance(given, str | os.PathLike):
        instance = read_instance(given)
        return replace(instance, title=instance.title or Path(given).name)
    graph = given.graph if isinstance(given, Instance) else given
    require_simple_graph(graph)
    if alike := [name for name, count in Counter(map(str, graph)).items() if count > 1]:
        raise InputError(f"two vertices would both be drawn as {name_some(alike)}; rename one")
    simple = canonical_graph(graph, graph.edges())
    if isinstance(given, Instance):
        return replace(given, graph=simple)
    return Instance(simple, title=str(graph.name))


def _point(graph: nx.Graph, x: Mapping[Any, object]) -> Point:
    """Exact values as they are; a solver's floats as fractions, without their rounding errors."""
    point = exact_values(graph, x)
    has_floats = any(isinstance(value, float | np.floating) for value in x.values())
    if not has_floats or not all(-TOLERANCE <= v <= 1 + TOLERANCE for v in point.values()):
        return point
    floats = np.fromiter(map(float, point.values()), np.float64)
    fractions: dict[Vertex, Fraction] = as_fractions(graph, floats)
    broken = check_point(graph, fractions)
    only_rounding = broken and broken.amount <= TOLERANCE * len(broken.vertices)
    return exact_point(graph, floats) if only_rounding else fractions
