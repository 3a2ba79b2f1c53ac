"""Our browser code as Streamlit components."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from wheelsep.drawing.browser import assets

BROWSER = Path(__file__).parent.parent / "browser"
PLAYER_SHEET = assets.BROWSER / "player.css"


@cache
def component(name: str, module: Path, *sheets: Path) -> Any:
    """A browser module as a Streamlit component. Its sheets come after the palette."""
    css = assets.stylesheet(*sheets)
    return st.components.v2.component(name, js=assets.script(module), css=css)
