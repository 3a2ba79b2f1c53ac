"""Pages go before jobs, short jobs go in order, and long jobs wait for a lull."""

import math

import pytest

from wheelsep.ui.state import turns


class Clock:
    """Time that passes only in waiting, and the processor time of the job under test."""

    def __init__(self):
        self.now, self.used = 100.0, 0.0

    def monotonic(self):
        return self.now

    def thread_time(self):
        return self.used

    def wait(self, seconds):
        self.now += seconds + 1e-9

    def waited(self, job, used):
        """The seconds for which the job gives way after a turn of 10 ms."""
        job._used, self.used, before = used - 0.01, used, self.now
        job.give_way()
        return round(self.now - before, 3)


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(turns, "time", clock)
    monkeypatch.setattr(turns._changed, "wait", clock.wait)
    monkeypatch.setattr(turns, "_line", {})
    monkeypatch.setattr(turns, "_last_left", -math.inf)
    return clock


@pytest.mark.parametrize(
    ("place", "silent_for", "used", "waits"),
    [
        (turns.PAGE, 0, 0.1, True),
        (99, 0, 0.1, True),
        (101, 0, 0.1, False),
        (101, 0, 5, True),
        (turns.PAGE, 2, 5, False),
    ],
)
def test_a_job_waits_for_those_ahead_but_not_for_ever(clock, place, silent_for, used, waits):
    turns._line["another thread"] = turns._Ticket(place, clock.now - silent_for)
    assert clock.waited(turns.Turns(edges=20), used) == (0.3 if waits else 0)


def test_a_job_on_a_large_graph_lets_a_later_one_on_a_small_graph_pass(clock):
    large = turns.Turns(edges=3_000)
    clock.wait(1)
    turns._line["another thread"] = turns._Ticket(turns.Turns(edges=20).place, clock.now)
    assert clock.waited(large, 0.1) > 0


def test_only_a_long_job_waits_for_the_server_to_finish_sending(clock):
    with turns.in_line(turns.PAGE):
        pass
    assert clock.waited(turns.Turns(edges=20), 0.1) == 0
    assert 0 < clock.waited(turns.Turns(edges=20), 5) < 0.1


def test_whoever_waits_for_a_job_does_not_hold_it_up(clock):
    with turns.in_line(turns.PAGE):
        with turns.waiting():
            assert not turns._line
        assert [ticket.place for ticket in turns._line.values()] == [turns.PAGE]
