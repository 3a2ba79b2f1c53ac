"""Buttons that change the point in one press."""

from __future__ import annotations

import streamlit as st

from wheelsep.ui.state import session
from wheelsep.ui.work.changes import OFFERS, THIRD


def offer_button(name: str, primary: bool = False, label: str = "") -> None:
    """A button for one of the `OFFERS`."""
    st.button(
        label or OFFERS[name].button,
        on_click=lambda: session.work().take_offer(name),
        type="primary" if primary else "secondary",
    )


def thirds_button() -> None:
    """Offers another point where the current one shows nothing."""
    if set((session.current_instance().point or {}).values()) != {THIRD}:
        offer_button("thirds")
