"""Choosing the instance, and saying what it is."""

from __future__ import annotations

from itertools import chain, count

import streamlit as st

from wheelsep.model.instance import Instance
from wheelsep.model.wording import counted
from wheelsep.ui.state import session
from wheelsep.ui.widgets.markdown import escaped
from wheelsep.ui.widgets.synced_selectbox import steered_select
from wheelsep.ui.work.user_work import Listed

_LONGEST_SUMMARY = 420


def instance_picker(width: int = 350) -> None:
    """The open instance, the graphs on the user's shelf, and the samples."""
    lines: dict[str, Listed] = {}
    for line in session.work().listed():
        labels = (f"{line.title} ({number})" for number in count(2))
        label = next(label for label in chain([line.title], labels) if label not in lines)
        lines[label] = line
    chosen = next(label for label, line in lines.items() if line.is_open)
    steered_select("Sample", list(lines), chosen, lambda label: lines[label].open(), width)


def instance_summary(instance: Instance, *more: str, in_walkthrough: bool = False) -> None:
    """One line on what was read, with the reader's notes."""
    graph = instance.graph
    size = (
        f"{counted(len(graph), 'vertex', 'vertices')}, {counted(graph.number_of_edges(), 'edge')}."
    )
    # A sample's description speaks of its walkthrough.
    is_sample = session.work().present.source == "sample"
    description = "" if is_sample and not in_walkthrough else instance.description
    line = " ".join(filter(None, [size, *more, *instance.notes, description]))
    if len(line) <= _LONGEST_SUMMARY:
        st.caption(escaped(line))
    else:
        with st.expander(escaped(line[:140] + "…")):
            st.text(line[:20_000])
