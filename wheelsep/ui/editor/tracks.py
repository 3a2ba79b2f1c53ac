"""Every vertex's track as the browser takes it, so that dragging a value needs no server."""

from __future__ import annotations

from typing import Any

import networkx as nx

from wheelsep.model.errors import CstabViolation
from wheelsep.model.instance import Point
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wheel import Cut
from wheelsep.polytope.tracks import value_track
from wheelsep.ui.editor.verdict import verdict_about

MOST_VERTICES_TRACKED = 30


def tracks_json(graph: nx.Graph, x: Point, should_stop: ShouldStop | None = None) -> dict[str, Any]:
    """Each vertex's stretches, as their ends and their indices among the `verdicts`."""
    indices: dict[object, int] = {}
    verdicts: list[dict[str, Any]] = []

    def index_of(broken: Cut | CstabViolation | None) -> int:
        key = broken.wheel if isinstance(broken, Cut) else broken and broken.vertices
        if indices.setdefault(key, len(verdicts)) == len(verdicts):
            verdicts.append(verdict_about(broken, graph).as_json())
        return indices[key]

    stretches = [
        [[str(end), index_of(broken)] for end, broken in value_track(graph, x, v, should_stop)]
        for v in graph
    ]
    return {"stretches": stretches, "verdicts": verdicts}
