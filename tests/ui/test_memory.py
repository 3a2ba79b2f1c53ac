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
from wheelsep.ui.state import address
from wheelsep.ui.state.jobs import Job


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


def test_a_link_is_shared_while_a_session_has_it_and_no_longer(session):
    link = encode_link(Instance(nx.complete_graph(5)), View())
    opened = weakref.ref(address._instance_in(link))
    gc.collect()
    assert address._instance_in(link) is opened()
    session.clear()
    gc.collect()
    assert opened() is None
