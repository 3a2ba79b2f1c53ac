"""Errors as messages on the page."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from wheelsep.model.denominators import POINT, DenominatorTooLarge
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.ui.widgets.markdown import as_sentence
from wheelsep.ui.widgets.offers import offer_button


@contextmanager
def messages() -> Iterator[None]:
    """Show what went wrong in place of a traceback. Dialogs and fragments need their own."""
    try:
        yield
    except DenominatorTooLarge as error:
        st.error(
            as_sentence(error.problem if error.what == POINT else error), icon=":material/error:"
        )
        if error.what == POINT:
            offer_button("round", primary=True)
    except (InputError, NotInCstab) as error:
        st.error(as_sentence(error), icon=":material/error:")
    except Exception:
        logging.getLogger("wheelsep").exception("a page failed")
        st.error(
            "Something went wrong in wheelsep itself; the server's log has the details. "
            "Your work is kept: try another choice or another page.",
            icon=":material/error:",
        )
