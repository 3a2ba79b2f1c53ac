"""A rerun closes any dialog, so work that ends in the background waits for the user to do that."""

from __future__ import annotations

import time
import zlib

import streamlit as st

from wheelsep.ui.widgets.components import BROWSER, component


def rerun_unless_in_dialog(name: str) -> None:
    """In a fragment that repeats: ask the browser, and rerun the page if it has no dialog open."""
    ask = component("wheelsep_dialog_check", BROWSER / "dialog_check.js")
    key = f"dialog-check-{zlib.crc32(name.encode())}"
    if ask(key=key, data=str(time.monotonic()), on_closed_change=lambda: None).closed:
        st.rerun()
