"""The static course as a download."""

from __future__ import annotations

import streamlit as st

from wheelsep.model.stopping import ShouldStop, stop_if_asked
from wheelsep.ui.state.presence import while_present
from wheelsep.ui.state.result_cache import remember


def _site(should_stop: ShouldStop) -> bytes:
    from wheelsep.lessons.site import site_files, site_zip

    def build() -> bytes:
        return site_zip(site_files(progress=lambda _: stop_if_asked(should_stop)))

    return remember(_site, "zip", build)


def site_download() -> None:
    """A sentence and a button. The site is built at the first press, once for all users."""
    st.markdown(
        "**The course site** has Learn, every sample, the paper and exercises as plain pages. "
        "Unpack it and open `index.html`. The first download takes up to a minute to start."
    )
    st.download_button(
        "Course site (zip)",
        while_present(_site),
        "wheelsep-course.zip",
        "application/zip",
        icon=":material/download:",
        on_click="ignore",
    )
