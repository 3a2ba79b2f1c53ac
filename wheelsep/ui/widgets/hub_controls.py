"""The walkthrough's choice of family, hub and start vertex."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Literal

import streamlit as st

from wheelsep.lessons.walkthrough.analysis import Analysis, SearchChoice
from wheelsep.model.instance import Vertex
from wheelsep.model.wording import format_number
from wheelsep.ui.state import session
from wheelsep.ui.widgets.synced_selectbox import steered_select
from wheelsep.ui.work.walkthrough import apply_pick

_FAMILIES = {"A": "Family A: odd lengths", "B": "Family B: even lengths"}
_MOST_OPTIONS = 1000


def _select(
    label: str,
    options: Iterable[str],
    chosen: str,
    show: Callable[[str], str],
    apply: Callable[[str], None],
    width: int | Literal["stretch"],
) -> None:
    listed = list(dict.fromkeys([*islice(options, _MOST_OPTIONS), chosen]))
    steered_select(label, listed, chosen, apply, width, show)


def pick_controls(analysis: Analysis, choice: SearchChoice) -> None:
    """The lists of families, hubs and starts, and the way back to the most violated."""
    family, hub, start = choice
    violated = {str(v): found for v, found in analysis.violations.items()}

    def describe_hub(name: str) -> str:
        best = violated.get(name, {}).get(family)
        return f"Hub {name}" + (f", violation {format_number(best)}" if best else "")

    def pick_hub(name: str) -> None:
        # The list shows this family's violations, so the family stays.
        session.choose(family=family)
        apply_pick(session.work(), f"hub:{name}")

    def pick_start(name: str) -> None:
        apply_pick(session.work(), f"start:{name}", choice)

    _select(
        "Family",
        _FAMILIES,
        family,
        _FAMILIES.__getitem__,
        lambda new: session.choose(family=new, start=None),
        205,
    )
    hubs: Iterable[Vertex] = analysis.graph
    if analysis.too_big_to_trace or len(analysis.graph) > _MOST_OPTIONS:
        hubs = analysis.violations
    _select("Hub", map(str, hubs), str(hub), describe_hub, pick_hub, "stretch")
    if not analysis.too_big_to_trace:
        starts = map(str, analysis.start_weights(family, hub))
        _select("Start", starts, str(start), "Rim starts at {}".format, pick_start, "stretch")
    if analysis.cuts:
        view = session.current_view()
        st.button(
            "Most violated",
            on_click=lambda: session.choose(family=None, hub=None, start=None),
            disabled=(view.family, view.hub, view.start) == (None, None, None),
        )
