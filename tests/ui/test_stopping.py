"""Work that a link starts ends when Stop is pressed, and a download when its user leaves."""

import threading
import time
from functools import partial
from types import SimpleNamespace

import pytest
from streamlit.testing.v1 import AppTest

from tests.support import ROOT
from wheelsep.lessons.learn import course_lesson
from wheelsep.model.stopping import Stopped, stop_if_asked
from wheelsep.ui import frame
from wheelsep.ui.pages import exercises, homomorphism, homomorphism_game, paper, walkthrough
from wheelsep.ui.state import jobs, memory, presence, result_cache
from wheelsep.ui.widgets import export_dialog, site_download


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


def test_a_user_has_left_only_after_seconds_without_a_connection(monkeypatch):
    now, connected = 0, True
    monkeypatch.setattr(presence, "time", SimpleNamespace(monotonic=lambda: now))
    monkeypatch.setattr(presence, "_is_connected", lambda _: connected)
    ask, answers = presence.has_left("a session"), []
    for moment in [(60, True), (64, False), (65, True), (69, False), (71, False)]:
        now, connected = moment
        answers.append(ask())
    assert answers == [False, False, False, False, True]


@pytest.mark.parametrize(
    ("make", "stays"),
    [
        (site_download._site, 1),
        (lambda **rest: export_dialog._handout(course_lesson(), **rest), 2),
        (partial(exercises._sheet, 1, {"easy": 2}, "both"), 1),  # while they are generated
        (partial(exercises._sheet, 1, {"easy": 2}, "both"), 3),  # laid out
        (partial(exercises._sheet, 1, {"easy": 2}, "both"), 7),  # painted
    ],
)
def test_a_download_ends_as_soon_as_its_user_has_left(monkeypatch, make, stays):
    answers = iter([*[True] * stays, False])
    monkeypatch.setattr(presence, "_is_connected", lambda _: next(answers))
    monkeypatch.setattr(presence, "_ABANDONED_SECONDS", -1)
    monkeypatch.setattr(result_cache, "_results", {})
    with pytest.raises(Stopped):
        presence.while_present(make)()
