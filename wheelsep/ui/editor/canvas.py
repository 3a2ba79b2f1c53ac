"""The browser's half of the Editor, as a Streamlit component.

The canvas shows each edit at once, and sends it with the tab's other requests. It is told the
sketch that stands after the last request that was applied, and adds those that are on their way.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

import streamlit as st

from wheelsep.drawing.browser.payload import styles_json
from wheelsep.model.instance import Instance
from wheelsep.model.numbers import parse_number
from wheelsep.model.wording import format_number
from wheelsep.ui.editor.actions import BUTTONS
from wheelsep.ui.editor.rows import edge_causes
from wheelsep.ui.editor.verdict import EditorVerdict
from wheelsep.ui.state import session
from wheelsep.ui.widgets.components import PLAYER_SHEET, component
from wheelsep.ui.work.messages import timeline_of
from wheelsep.ui.work.sketch import MOST_EDGES_DRAWN, MOST_VERTICES_DRAWN, Sketch, sketch_of

_BROWSER = Path(__file__).parent / "browser"
_KEY = "editor-canvas"


def _causes(instance: Instance) -> dict[str, Any] | None:
    edge = st.session_state.get(_KEY, {}).get("edge")
    if instance.program is None or not edge or not instance.graph.has_edge(*edge):
        return None
    return {"edge": edge, "lines": edge_causes(instance.program, *edge)}


def _short_forms(sketch: Sketch) -> list[tuple[str, str]]:
    typed = {text for v in sketch["vertices"] for text in (v["x"], v["weight"]) if text}
    return [(text, format_number(parse_number(text))) for text in sorted(typed)]


def show_canvas(verdict: EditorVerdict | None, remark: str) -> bool:
    """Show the canvas and its verdict, and tell whether the graph is small enough to be drawn."""
    talk = session.conversation()
    with talk.work.lock:
        work, applied = talk.work, talk.last_applied
        instance, timeline, graph = work.instance, timeline_of(work.history), work.present.graph
    sketch = sketch_of(instance, work.spellings)
    data = {
        "sketch": {**sketch, "graph": graph},
        "timeline": timeline,
        "applied": applied,
        "verdict": verdict and verdict.as_json(),
        "remark": remark,
        "offers": BUTTONS,
        "shortForms": _short_forms(sketch),
        "program": instance.program is not None,
        "causes": _causes(instance),
        "most": {"vertices": MOST_VERTICES_DRAWN, "edges": MOST_EDGES_DRAWN},
        "styles": styles_json(),
    }
    mount = component(
        "wheelsep_editor", _BROWSER / "component.js", PLAYER_SHEET, _BROWSER / "editor.css"
    )
    mount(key=_KEY, data=data, on_edge_change=lambda: None)
    return not sketch["big"]
