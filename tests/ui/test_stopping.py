"""Work that a link starts shows a Stop button, and ends when that is pressed."""

import threading
import time

import pytest
from streamlit.testing.v1 import AppTest

from tests.support import ROOT
from wheelsep.model.stopping import stop_if_asked
from wheelsep.ui import frame
from wheelsep.ui.pages import homomorphism, homomorphism_game, paper, walkthrough
from wheelsep.ui.state import jobs, memory, result_cache


@pytest.mark.parametrize(
    ("name", "module", "work", "link"),
    [
        ("Walkthrough", walkthrough, "walkthrough_lesson", {}),
        ("Homomorphism", homomorphism, "setting_for", {"preset": "walkthrough"}),
        ("Homomorphism", homomorphism_game, "DiwalkGame", {"mode": "diwalk"}),
        ("Paper", paper, "judge", {"claim": "lemma-5", "own": "1"}),
    ],
)
def test_a_lesson_that_takes_long_can_be_stopped(monkeypatch, name, module, work, link):
    began, ended = threading.Event(), threading.Event()

    def endless(*arguments):
        began.set()
        try:
            while True:
                stop_if_asked(arguments[-1])
                time.sleep(0.01)
        finally:
            ended.set()

    monkeypatch.setattr(module, work, endless)
    monkeypatch.setattr(frame, "warm_up", lambda: None)
    monkeypatch.setattr(memory, "release_memory_soon", lambda: None)
    monkeypatch.setattr(jobs, "PATIENCE_SECONDS", 0.05)
    monkeypatch.setattr(result_cache, "_results", {})
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60).switch_page(
        frame.pages()[name]
    )
    app.query_params.update(link, sample="k4")
    for _ in range(200):
        was_begun = began.is_set()
        app.run()
        if was_begun:
            break
    (stop,) = (button for button in app.button if button.label == "Stop")
    assert not ended.is_set()
    stop.click().run()
    assert ended.wait(30)
