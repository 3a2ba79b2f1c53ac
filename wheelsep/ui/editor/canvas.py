"""The browser's half of the Editor, as a Streamlit component. The walkthrough shows it too.

The canvas shows each edit at once, and sends it with the tab's other requests. It is told the
sketch that stands after the last request that was applied, and adds those that are on their way.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import streamlit as st

from wheelsep.drawing.browser.payload import styles_json, text_json
from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.text import text
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.instance import Instance
from wheelsep.ui.editor import results
from wheelsep.ui.editor.actions import BUTTONS
from wheelsep.ui.editor.rows import edge_causes
from wheelsep.ui.editor.tracks import MOST_VERTICES_TRACKED
from wheelsep.ui.editor.verdict import READINGS, EditorVerdict
from wheelsep.ui.state import session
from wheelsep.ui.widgets.components import PLAYER_SHEET, component
from wheelsep.ui.work.addresses import WALKTHROUGH
from wheelsep.ui.work.messages import timeline_of
from wheelsep.ui.work.sketch import MOST_EDGES_DRAWN, MOST_VERTICES_DRAWN, sketch_of

_BROWSER = Path(__file__).parent / "browser"
_KEY = "editor-canvas"
_UNCHANGING = {
    "offers": BUTTONS,
    "readings": {
        name: text_json(text(template, amount="{amount}", value="{value}"))
        for name, template in READINGS.items()
    },
    "most": {
        "vertices": MOST_VERTICES_DRAWN,
        "edges": MOST_EDGES_DRAWN,
        "tracked": MOST_VERTICES_TRACKED,
    },
    "styles": styles_json(),
}


def _causes(instance: Instance) -> dict[str, Any] | None:
    edge = st.session_state.get(_KEY, {}).get("edge")
    if instance.program is None or not edge or not instance.graph.has_edge(*edge):
        return None
    return {"edge": edge, "lines": edge_causes(instance.program, *edge)}


def show_canvas(found: Analysis | EditorVerdict | None) -> bool:
    """Show the canvas, and tell whether the graph is small enough to be drawn.

    `found` is the analysis of the instance, or a verdict that says why there is none.
    """
    talk = session.conversation()
    with talk.work.lock:
        work, applied = talk.work, talk.last_applied
        instance, timeline, graph = work.instance, timeline_of(work.history), work.present.graph
    analysis = found if isinstance(found, Analysis) else None
    verdict = results.verdict_for(found) if isinstance(found, Analysis) else found
    sketch, panel = sketch_of(instance, work.spellings), session.choices().get("panel", "values")
    is_clean = verdict is not None and verdict.kind == "clean"
    # The container keeps the component in its place, whichever jobs are being watched.
    with st.container(key="editor-jobs"):
        lists = {
            "tracks": results.tracks_for(analysis),
            "points": results.gallery_for(instance, panel == "points", is_clean),
            "cuts": results.cuts_for(analysis) if analysis and panel == "cuts" else None,
        }
    data = {
        "sketch": {**sketch, "graph": graph},
        "labels": [*short_names(vertex["name"] for vertex in sketch["vertices"]).items()],
        "timeline": timeline,
        "applied": applied,
        "verdict": verdict and verdict.as_json(),
        "panel": panel,
        "isBesideLesson": talk.page == WALKTHROUGH,
        "program": instance.program is not None,
        "causes": _causes(instance),
        **lists,
        **_UNCHANGING,
    }
    sheets = PLAYER_SHEET, _BROWSER / "editor.css", _BROWSER / "lists.css"
    mount = component("wheelsep_editor", _BROWSER / "component.js", *sheets)
    # As text: given a list or a dict, Streamlit imports pandas to see if it is a data frame.
    mount(key=_KEY, data={"json": json.dumps(data)}, on_edge_change=lambda: None)
    return not sketch["big"]
