"""What has changed between two looks at one graph, in words."""

from __future__ import annotations

from typing import NamedTuple

import networkx as nx

from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.inequality import short_name
from wheelsep.model.wheel import Cut
from wheelsep.model.wording import counted, format_number


class LastSeen(NamedTuple):
    """A graph's id with its analysis when last shown, its last change and its last violated cut."""

    graph: str
    analysis: Analysis
    change: str
    cut: Cut | None


def what_changed(before: Analysis, after: Analysis) -> str:
    """The change of the graph and x̄, and what it did to the verdict. Empty if there is none."""
    causes = [*_graph_changes(before.graph, after.graph), *_value_changes(before, after)]
    if causes and before.complete and after.complete:
        causes.append(_effect(before, after))
    return " ".join(causes)


def _graph_changes(before: nx.Graph, after: nx.Graph) -> list[str]:
    if before is after:
        return []
    if before.nodes != after.nodes:
        return ["The graph's vertices have changed."]
    sentences = []
    for has, lacks, verb in ((after, before, "added"), (before, after, "removed")):
        edges = [edge for edge in has.edges if not lacks.has_edge(*edge)]
        if len(edges) == 1:
            sentences.append(f"The edge {'–'.join(map(short_name, edges[0]))} was {verb}.")
        elif edges:
            sentences.append(f"{counted(len(edges), 'edge')} were {verb}.")
    return sentences


def _value_changes(before: Analysis, after: Analysis) -> list[str]:
    changed = [v for v, value in after.x.items() if before.x.get(v, value) != value]
    if len(changed) != 1:
        return [f"x̄ changed at {len(changed):,} vertices."] if changed else []
    old, new = (format_number(analysis.x[changed[0]]) for analysis in (before, after))
    return [f"x̄ at vertex {short_name(changed[0])} went from {old} to {new}."]


def _effect(before: Analysis, after: Analysis) -> str:
    if after.outside:
        return "x̄ is still outside CSTAB." if before.outside else "That took x̄ out of CSTAB."
    if not after.cuts:
        if before.outside:
            return "x̄ is back in CSTAB, and violates no wheel."
        return "No wheel is violated any more." if before.cuts else "Still no wheel is violated."
    hub = after.cuts[0].hub
    new = max(after.violations[hub].values())
    if not before.cuts:
        lead = "x̄ is back in CSTAB, and violates" if before.outside else "Now x̄ violates"
        return f"{lead} a wheel with hub {short_name(hub)} by {format_number(new)}."
    old_hub = before.cuts[0].hub
    old = max(before.violations[old_hub].values())
    move = f"{'rose' if new > old else 'fell'} from {format_number(old)} to"
    where = "" if hub == old_hub else f", now with hub {short_name(hub)}"
    return (
        f"The largest violation {'is still' if new == old else move} {format_number(new)}{where}."
    )
