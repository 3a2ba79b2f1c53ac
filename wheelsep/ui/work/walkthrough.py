"""What the walkthrough does with the user's picks. `lessons.walkthrough` builds its lesson."""

from __future__ import annotations

from wheelsep.lessons.walkthrough.analysis import Analysis, SearchChoice
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wheel import Family
from wheelsep.ui.work.differences import LastSeen, what_changed
from wheelsep.ui.work.user_work import UserWork


def apply_pick(work: UserWork, pick: str, shown: SearchChoice | None = None) -> None:
    """Follow `hub:NAME` or `start:NAME`. A start belongs to the family and hub that are `shown`."""
    kind, _, name = pick.partition(":")
    vertex = work.instance.vertex_named(name)
    if kind == "hub":
        work.choose(hub=vertex, start=None)
    elif kind == "start" and shown:
        work.choose(family=shown.family, hub=shown.hub, start=vertex)


def open_cut(work: UserWork, family: Family, hub: str, start: str) -> None:
    """Send the walkthrough to the inequality on which a search ends."""
    named = work.instance.vertex_named
    work.go_to(View(family, named(hub), named(start), at="inequality.at-x"))


def follow_change(work: UserWork, analysis: Analysis) -> str:
    """Say what has changed since the walkthrough showed this graph in another state.

    If no wheel is violated any more, the walkthrough stays with the hub and family of the last one.
    """
    seen = work.last_seen
    if not seen or seen.graph != work.present.graph:
        seen = LastSeen(work.present.graph, analysis, "", None)
    change = "" if seen.analysis is analysis else what_changed(seen.analysis, analysis)
    cut = analysis.cuts[0] if analysis.cuts else seen.cut
    has_picks = any(pick is not None for pick in (work.view.family, work.view.hub))
    if change and cut and not (analysis.cuts or has_picks) and cut.hub in analysis.graph:
        work.choose(family=cut.family, hub=cut.hub)
    work.last_seen = LastSeen(seen.graph, analysis, change or seen.change, cut)
    return change or seen.change


def search_to_follow(
    analysis: Analysis, view: View, should_stop: ShouldStop | None = None
) -> SearchChoice | None:
    """The search that the picks ask for. None outside CSTAB, or if a huge graph has no cut."""
    if analysis.outside:
        return None
    if analysis.too_big_to_trace:
        cut = analysis.best_cut(view) or analysis.best_cut(View())
        return SearchChoice.leading_to(cut) if cut else None
    choice = analysis.choose(view, should_stop)
    # The list of starts needs these.
    analysis.start_weights(choice.family, choice.hub, should_stop)
    return choice
