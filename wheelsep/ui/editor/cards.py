"""The two lists of thumbnails: points to try, and the wheels that x̄ violates.

Each button holds the request that the browser sends when it is pressed.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import networkx as nx

from wheelsep.drawing.browser.payload import Json
from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.layout.named import around_wheel
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.gallery import EdgeSuggestion, Exhibit, Gallery
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.lessons.walkthrough.distinct_cuts import DistinctCut, are_retraced
from wheelsep.model.inequality import short_name
from wheelsep.model.instance import Point
from wheelsep.model.wheel import Cut, Wheel
from wheelsep.model.wording import counted, format_number
from wheelsep.ui.editor.verdict import Outline, inequality_json

_MOST_VERTICES_IN_THUMBNAIL, _MOST_CUTS_PICTURED = 30, 24
_MOST_RIM_VERTICES_NAMED = 7
_TRAIT_SENTENCES = {
    "only family B": "Only family B is violated.",
    "a facet": "Its inequality is a facet.",
}


def _thumbnail(graph: nx.Graph, wheel: Wheel) -> Json:
    """In a small graph the browser outlines the wheel where it lies; else it stands alone."""
    places = None
    if len(graph) > _MOST_VERTICES_IN_THUMBNAIL:
        alone = around_wheel(nx.empty_graph(wheel.occurrences), wheel)
        places = [[str(v), at] for v, at in alone.items()]
    return {**Outline.of(wheel).as_json(), "places": places}


def _violation(cut: Cut) -> str:
    return format_number(Fraction(cut.violation))


def _taking(x: Point, label: str) -> Json:
    values = [[str(v), str(value)] for v, value in x.items() if value]
    return {"kind": "values", "label": label, "column": "x", "values": values, "rest": "0"}


def _exhibit_card(graph: nx.Graph, exhibit: Exhibit) -> Json:
    traits, cut = exhibit.traits, exhibit.teaching.cut
    versions = [("To teach from", exhibit.teaching, "a point to teach from")]
    if exhibit.is_corner:
        versions.append(("Corner", exhibit.corner, "a corner of CSTAB"))
    elif exhibit.corner.x != exhibit.teaching.x:
        versions.append(("Plain", exhibit.corner, "a plainer point"))
    buttons = [
        {
            "label": label,
            "hint": f"Take {what}. It violates a wheel by {_violation(point.cut)}.",
            "request": _taking(point.x, f"Took {what}"),
        }
        for label, point, what in versions
    ]
    features = " and ".join(
        trait for trait in ("repeated vertices", "long spokes") if trait in traits
    )
    title = f"A {'simple ' * ('simple' in traits)}wheel{' with ' * bool(features)}{features}"
    rim = walk_text([*map(short_names(graph).get, cut.wheel.rim)], _MOST_RIM_VERTICES_NAMED)
    facts = (sentence for trait, sentence in _TRAIT_SENTENCES.items() if trait in traits)
    return {
        "title": title,
        "formula": [],
        "detail": " ".join([f"Hub {cut.hub}, rim {rim}, family {cut.family}.", *facts]),
        "thumbnail": _thumbnail(graph, cut.wheel),
        "buttons": buttons,
    }


def _suggestion_button(suggestion: EdgeSuggestion) -> Json:
    ends = suggestion.u, suggestion.v
    edge = f"the edge {'–'.join(map(short_name, ends))}"
    button, done = ("Add", "Added") if suggestion.is_added else ("Remove", "Removed")
    request = _taking(suggestion.x, f"{done} {edge}, and took a point")
    return {
        "label": f"{button} {edge}",
        "hint": "Change this edge, and take a point that violates a wheel",
        "request": request | {"joined" if suggestion.is_added else "parted": [*map(str, ends)]},
    }


def _listing(lead: str, cards: Sequence[Json] = (), *buttons: Json, advice: str = "") -> Json:
    """A list of cards under a `lead`. A verdict on which nothing is violated shows the `advice`."""
    return {"lead": lead, "cards": cards, "advice": advice or lead, "buttons": buttons}


def _button(label: str, kind: str, name: str) -> Json:
    return {"label": label, "hint": "", "request": {"kind": kind, "name": name}}


GALLERY_NOT_ASKED_FOR = _listing(
    "",
    (),
    _button("Look for such a point", "panel", "points"),
    advice="Another point may violate one.",
)
GALLERY_ON_ITS_WAY = _listing(
    "Looking for points that violate a wheel…", (), _button("Stop looking", "offer", "stop-finding")
)


def too_big_for_gallery(most_vertices: int) -> Json:
    """What stands in for the gallery of a huge graph."""
    return _listing(
        f"The app looks for points to try in graphs of up to {most_vertices:,} vertices. "
        "The command “wheelsep points” takes larger ones."
    )


def gallery_json(graph: nx.Graph, gallery: Gallery, was_stopped: bool = False) -> Json:
    """A card for each exhibit, or else the reason why there is none and the way on."""
    if cards := [_exhibit_card(graph, exhibit) for exhibit in gallery.exhibits]:
        lead = (
            "Each point violates a wheel. At a corner of CSTAB many numbers are equal or 0, so "
            "there is also a more varied version to teach from."
        )
        if not gallery.is_exhaustive:
            lead += " The search was bounded, so there may be other kinds."
        first = cards[0]["buttons"][0] | {"label": "Take such a point"}
        return _listing(lead, cards, first, advice="Other points of this graph do violate one.")
    if gallery.suggestion:
        lead = f"{gallery.reason} Changing one edge gives a point that violates a wheel."
        return _listing(lead, (), _suggestion_button(gallery.suggestion))
    again = [_button("Look again", "offer", "find-again")] if was_stopped else []
    return _listing(gallery.reason, (), *again)


def _cut_card(graph: nx.Graph, entry: DistinctCut) -> Json:
    family, hub, start = entry.search
    request = {"kind": "offer", "name": "cut", "search": [family, str(hub), str(start)]}
    hint = f"Follow the search for hub {short_name(hub)} in family {family}"
    return {
        "title": f"Violation {_violation(entry.cut)}",
        "formula": inequality_json(entry.inequality)["formula"],
        "detail": f"Found with {entry.hubs_in_words()}.",
        "thumbnail": _thumbnail(graph, entry.cut.wheel),
        "buttons": [{"label": "Open in the walkthrough", "hint": hint, "request": request}],
    }


def cuts_json(analysis: Analysis, entries: list[DistinctCut]) -> Json:
    """A card for each of the most violated inequalities."""
    if analysis.outside:
        lead = "The search for wheels needs a point of CSTAB."
    elif not entries:
        lead = "x̄ violates no wheel." if analysis.complete else "None was found before the stop."
    else:
        found = counted(len(analysis.cuts), "wheel")
        so_far = "" if analysis.complete else " before it was stopped"
        lead = f"The search keeps the best wheel of each hub and family. It found {found}{so_far}"
        if len(entries) > 1:
            lead += f", with {len(entries):,} different inequalities"
        elif len(analysis.cuts) > 1:
            lead += ", all with the same inequality"
        lead += "."
        if len(entries) > _MOST_CUTS_PICTURED:
            lead += f" These are the {_MOST_CUTS_PICTURED} most violated."
        if not are_retraced(analysis):
            lead += " Where a hub's wheels tie, the walkthrough may show another of them."
    pictured = entries[:_MOST_CUTS_PICTURED]
    return _listing(lead, [_cut_card(analysis.graph, entry) for entry in pictured])
