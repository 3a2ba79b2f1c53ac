"""Undo, Redo, the shelf and Share, on every page. This component carries the conversation."""

from __future__ import annotations

import json
from collections.abc import Sequence

from wheelsep.ui.state import session
from wheelsep.ui.widgets.components import BROWSER, component
from wheelsep.ui.widgets.sharing import download_dialog, share_dialog


def work_bar(path: str, paths: Sequence[str]) -> None:
    """The bar of the page whose address ends in `path`, which is one of all pages' `paths`.

    Call it once the page has made its changes.
    """
    # As text: given a list or a dict, Streamlit imports pandas to see if it is a data frame.
    report = json.dumps({**session.conversation().report(), "path": path, "paths": paths})
    component("wheelsep_work_bar", BROWSER / "work_bar.js", BROWSER / "work_bar.css")(
        key=session.WORK_BAR,
        data={"report": report},
        on_message_change=lambda: None,
        width="content",
    )


def answer_share(path: str) -> None:
    """Open the dialog for a link or a file, if the browser has asked for one."""
    talk = session.conversation()
    if request := talk.take("share"):
        share_dialog(talk.work, talk.page, path, dict(request["step"]))
    elif request := talk.take("download"):
        download_dialog(talk.work.instance_of(request["graph"]))
