"""The dialog in which D_h and the wheel can be panned, zoomed and dragged."""

from __future__ import annotations

import streamlit as st

from wheelsep.drawing.scene import Lesson, Scene
from wheelsep.drawing.style import Theme
from wheelsep.ui.widgets.errors import messages
from wheelsep.ui.widgets.player_position import PlayerPosition

_HEIGHT = 500


def _views(lesson: Lesson) -> dict[str, tuple[Scene, str]]:
    """G as it opens, D_h with the finished search, and the wheel unfolded."""
    scenes = [
        step.scene for stage in lesson.stages if stage.name != "inequality" for step in stage.steps
    ]
    views = {"G": (scenes[0], "G")}
    for scene in scenes:
        for picture in scene.pictures():
            if picture.id in ("D", "unfolded"):
                views["Product" if picture.id == "D" else "Wheel"] = (scene, picture.id)
    return views


@st.dialog("Explore: drag a node, drag the background, scroll to zoom", width="large")
def explore_dialog(lesson: Lesson, spot: PlayerPosition) -> None:
    """Open the dialog, on the wheel once that is found and on the product before."""
    from wheelsep.drawing.explorer.network import explorer_page

    views = _views(lesson)
    has_wheel = spot.name.partition(".")[0] in ("wheel", "inequality")
    wanted = "Wheel" if has_wheel and "Wheel" in views else "Product"
    names = list(views)
    name = st.radio(
        "Picture",
        names,
        names.index(wanted) if wanted in views else 0,
        horizontal=True,
        label_visibility="collapsed",
    )
    scene, picture_id = views[name]
    picture = next(picture for picture in scene.pictures() if picture.id == picture_id)
    with messages():
        theme: Theme = "dark" if st.context.theme.type == "dark" else "light"
        st.iframe(explorer_page(picture, scene.legend, theme, _HEIGHT - 50), height=_HEIGHT)
