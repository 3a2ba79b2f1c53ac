"""What a session keeps alive, and what it lets go."""

import gc
import weakref

import networkx as nx
import pytest
import streamlit as st

from wheelsep import Instance
from wheelsep.formats.link import encode_link
from wheelsep.model.stopping import Stopped
from wheelsep.model.view import View
from wheelsep.ui.state.jobs import Job
from wheelsep.ui.work.messages import Conversation


@pytest.fixture(autouse=True)
def session(monkeypatch):
    monkeypatch.setattr(st, "session_state", state := {})
    return state


def test_a_stopped_job_lets_go_of_what_it_had_built():
    built = []

    def work(_):
        half_a_lesson = nx.Graph()
        built.append(weakref.ref(half_a_lesson))
        raise Stopped

    job = Job(None, work)
    job.wait(None)
    assert built[0]() is None
    with pytest.raises(Stopped):
        job.result()


def test_a_link_is_shared_while_a_session_has_it_and_no_longer():
    link = encode_link(Instance(nx.complete_graph(5)), View())
    first = Conversation("Editor", link, None)
    first.report()
    opened = weakref.ref(first.work.instance)
    gc.collect()
    assert Conversation("Editor", link, None).work.instance is opened()
    del first
    gc.collect()
    assert opened() is None


def test_a_long_history_keeps_only_a_few_instances_and_their_results():
    talk, seen = Conversation("Editor", {}, None), []
    for n in range(3, 30):
        talk.work.open(Instance(nx.cycle_graph(n)), "made")
        seen.append(weakref.ref(talk.work.instance))
        talk.report()
    gc.collect()
    assert sum(ref() is not None for ref in seen) == 5
    for n in range(28, 2, -1):
        talk.work.travel(forward=False)
        assert nx.utils.graphs_equal(talk.work.instance.graph, nx.cycle_graph(n))
