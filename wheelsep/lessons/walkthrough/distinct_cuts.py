"""The different inequalities among the best cuts of all hubs."""

from __future__ import annotations

from typing import NamedTuple

from wheelsep.lessons.formulas import in_order
from wheelsep.lessons.walkthrough.analysis import Analysis, SearchChoice
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Vertex
from wheelsep.model.stopping import ShouldStop, unless_stopped
from wheelsep.model.wheel import FAMILIES, Cut, Family

# Cuts times edges, up to which replaying every hub's search takes about a second.
_MOST_WORK_RETRACED = 8_000


class DistinctCut(NamedTuple):
    """An inequality with its terms in the graph's order, and all the hubs that gave it.

    `cut` is that of the first hub, and `search` leads the walkthrough there.
    """

    inequality: Inequality
    hubs: list[tuple[Family, Vertex]]
    cut: Cut
    search: SearchChoice

    def hubs_in_words(self, most: int = 4) -> str:
        """Such as "hubs a, b in family A; hub c in family B"."""
        parts = []
        for family in FAMILIES:
            if names := [str(hub) for its_family, hub in self.hubs if its_family == family]:
                more = f" and {len(names) - most:,} more" if len(names) > most else ""
                noun = "hubs" if len(names) > 1 else "hub"
                parts.append(f"{noun} {', '.join(names[:most])}{more} in family {family}")
        return "; ".join(parts)


def are_retraced(analysis: Analysis) -> bool:
    """Whether the distinct cuts are the walkthrough's own. If not, it may pick another in a tie."""
    work = len(analysis.cuts) * analysis.graph.number_of_edges()
    return analysis.can_retrace and work <= _MOST_WORK_RETRACED


def distinct_cuts(analysis: Analysis, should_stop: ShouldStop | None = None) -> list[DistinctCut]:
    """One entry for each inequality, most violated first. Raises Stopped if asked to."""
    entries: dict[object, DistinctCut] = {}
    order, retrace = {v: i for i, v in enumerate(analysis.graph)}, are_retraced(analysis)
    for cut in unless_stopped(analysis.cuts, should_stop):
        search = SearchChoice.leading_to(cut)
        if retrace:
            search, cut = analysis.as_shown(cut, should_stop)
        inequality = in_order(cut.inequality, sorted(cut.coefficients, key=order.__getitem__))
        key = (*inequality.coefficients.items(), inequality.rhs)
        entry = entries.setdefault(key, DistinctCut(inequality, [], cut, search))
        entry.hubs.append((cut.family, cut.hub))
    return list(entries.values())
