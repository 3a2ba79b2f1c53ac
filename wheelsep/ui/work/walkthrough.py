"""What the walkthrough does with the user's picks. `lessons.walkthrough` builds its lesson."""

from __future__ import annotations

from wheelsep.lessons.walkthrough.analysis import Analysis, SearchChoice
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.ui.work.user_work import UserWork


def apply_pick(work: UserWork, pick: str, shown: SearchChoice | None = None) -> None:
    """Follow `hub:NAME` or `start:NAME`. A start belongs to the family and hub that are `shown`."""
    kind, _, name = pick.partition(":")
    vertex = work.instance.vertex_named(name)
    if kind == "hub":
        work.choose(hub=vertex, start=None)
    elif kind == "start" and shown:
        work.choose(family=shown.family, hub=shown.hub, start=vertex)


def search_to_follow(
    analysis: Analysis, view: View, should_stop: ShouldStop | None = None
) -> SearchChoice | None:
    """The search that the picks ask for. None outside CSTAB, or if a huge graph has no cut."""
    if analysis.outside:
        return None
    if analysis.too_big_to_trace:
        cut = analysis.best_cut(view) or analysis.best_cut(View())
        return SearchChoice(cut.family, cut.hub, cut.wheel.rim[0]) if cut else None
    choice = analysis.choose(view, should_stop)
    # The list of starts needs these.
    analysis.start_weights(choice.family, choice.hub, should_stop)
    return choice
