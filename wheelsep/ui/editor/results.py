"""What the canvas shows beside the graph, as jobs: the verdict, the tracks and the two lists."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import networkx as nx

from wheelsep.drawing.browser.payload import Json
from wheelsep.lessons.gallery import gallery_of
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.lessons.walkthrough.distinct_cuts import DistinctCut, distinct_cuts
from wheelsep.model.instance import Instance
from wheelsep.ui.editor import cards
from wheelsep.ui.editor.tracks import MOST_VERTICES_TRACKED, tracks_json
from wheelsep.ui.editor.verdict import EditorVerdict, verdict_on
from wheelsep.ui.state.jobs import Job, forget_job, run_quietly
from wheelsep.ui.state.result_cache import remember
from wheelsep.ui.work.changes import ByContent

GALLERY_JOB = "points to try"
# Each card holds its points, with a value for every vertex.
_MOST_VERTICES_IN_GALLERY = 5_000


def _is_small(graph: nx.Graph) -> bool:
    return len(graph) <= MOST_VERTICES_TRACKED


def verdict_for(analysis: Analysis) -> EditorVerdict:
    """The verdict. A large graph gets no gallery unasked, so it is offered two quick points."""
    verdict = remember(analysis, "verdict", partial(verdict_on, analysis))
    if verdict.kind == "clean" and not _is_small(analysis.graph):
        return replace(verdict, offers=("optimise", "thirds"))
    return verdict


def tracks_for(analysis: Analysis | None) -> Json | None:
    """The tracks of a small graph; None while they are being worked out."""
    if not (analysis and analysis.complete and _is_small(analysis.graph)):
        forget_job("tracks")
        return None

    def work(job: Job[Json]) -> Json:
        compute = partial(tracks_json, analysis.graph, analysis.x, job.should_stop)
        return remember(analysis, "tracks", compute)

    return run_quietly("tracks", (ByContent(analysis.graph), analysis.x), work)


def gallery_for(instance: Instance, is_asked_for: bool, is_needed: bool) -> Json:
    """The points to try. A small graph whose x̄ violates nothing needs them without being asked."""
    graph = instance.graph
    if len(graph) > _MOST_VERTICES_IN_GALLERY:
        return cards.too_big_for_gallery(_MOST_VERTICES_IN_GALLERY)
    if not (graph and (is_asked_for or (is_needed and _is_small(graph)))):
        forget_job(GALLERY_JOB)
        return cards.GALLERY_NOT_ASKED_FOR

    def work(job: Job[Json]) -> Json:
        def compute() -> Json:
            gallery = gallery_of(graph, job.should_stop)
            return cards.gallery_json(graph, gallery, job.stopped)

        return remember(graph, GALLERY_JOB, compute, keep=lambda _: not job.stopped)

    return run_quietly(GALLERY_JOB, ByContent(graph), work) or cards.GALLERY_ON_ITS_WAY


def distinct_cuts_of(analysis: Analysis) -> list[DistinctCut] | None:
    """The different inequalities among the hubs' cuts; None while they are being worked out."""

    def work(job: Job[list[DistinctCut]]) -> list[DistinctCut]:
        return remember(analysis, "distinct", partial(distinct_cuts, analysis, job.should_stop))

    return run_quietly("distinct cuts", analysis, work)


def cuts_for(analysis: Analysis) -> Json | None:
    """The cards of the violated wheels; None while they are being worked out."""
    entries = distinct_cuts_of(analysis)
    return None if entries is None else cards.cuts_json(analysis, entries)
