"""The history, the readings and the conversation, with neither Streamlit nor a browser."""

import gc
import json
import random
from dataclasses import replace
from fractions import Fraction
from functools import partial

import networkx as nx
import pytest

from tests.support import uniform
from wheelsep.formats.read import parse_instance, read_source
from wheelsep.formats.samples import samples
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.ui.work import history, packing
from wheelsep.ui.work.addresses import address_of, share_parameters
from wheelsep.ui.work.changes import ByContent, with_point, with_weights
from wheelsep.ui.work.messages import Conversation
from wheelsep.ui.work.packing import pack, unpack
from wheelsep.ui.work.points import with_chosen_point
from wheelsep.ui.work.readings import TYPED, Readings
from wheelsep.ui.work.user_work import ShelfListing, UserWork

K4 = samples()["k4"]
EDGES = "a b\nb c\nc d\nd a\na c\n"
VALUES = dict(zip("abcd", map(Fraction, ("1/5", "1/6", "1/7", "1/8")), strict=True))


def set_all(work, value):
    work.change(f"Set x̄ to {value}", lambda old: with_point(old, uniform(old.graph, value)))


def value_of(instance):
    return next(iter(instance.point.values()))


def shelved(work):
    return [state.snapshot.instance() for state in work.history.shelved.values()]


@pytest.mark.parametrize("seed", range(20))
def test_undo_and_redo_agree_with_two_stacks_and_nothing_is_out_of_reach(seed):
    dice, work = random.Random(seed), UserWork(K4, "sample")
    done, undone, made = [value_of(K4)], [], set()
    for turn in range(40):
        move = dice.choice(["change", "change", "undo", "undo", "redo"])
        if move == "change":
            made.add(value := Fraction(1, turn + 4))
            set_all(work, value)
            done, undone = [*done, value], []
        else:
            source, target = (done, undone) if move == "undo" else (undone, done)
            can_move = len(source) > (move == "undo")
            assert (work.travel(forward=move == "redo") is not None) == can_move
            target += [source.pop()] if can_move else []
        assert value_of(work.instance) == done[-1]
    assert made <= {value_of(state.snapshot.instance()) for state in work.history.states()}


def test_a_change_that_fails_or_changes_nothing_is_no_step():
    work = UserWork(K4, "sample")
    set_all(work, value_of(K4))
    with pytest.raises(ValueError, match="Invalid"):
        set_all(work, "many")
    assert (work.instance, work.history.past, shelved(work)) == (K4, [], [])


def test_a_default_point_is_no_step_of_its_own():
    work = UserWork(K4, "sample")
    set_all(work, "1/9")
    work.take_offer("optimise")
    work.complete(work.instance, with_chosen_point(work.instance))
    assert value_of(work.instance) == Fraction(1, 3)
    work.travel(forward=False)
    assert value_of(work.instance) == Fraction(1, 9)


def test_the_shelf_follows_undo_but_keeps_a_graph_that_is_undone_altogether():
    work = UserWork(K4, "sample")
    for value in ("1/5", "1/6", "1/7"):
        set_all(work, value)
    held = []
    for _ in range(3):
        work.travel(forward=False)
        held += [str(value_of(instance)) for instance in shelved(work)]
    assert (held, work.instance) == (["1/6", "1/5", "1/7"], K4)


def test_pictures_push_no_graph_off_the_list_and_are_not_the_users_instance():
    work = UserWork(K4, "sample")
    work.open(Instance(nx.cycle_graph(5), title="Mine"), "made")
    for _ in range(history.MOST_UNDONE - 1):
        work.open(replace(K4, title="A picture"), "picture")
    assert work.users_instance.title == "Mine"
    for _ in range(5):
        work.open(replace(K4, title="A picture"), "picture")
    lines = work.listed()
    assert [line.title for line in lines[:3]] == [
        "Picture: A picture",
        "Yours: Mine",
        next(iter(samples().values())).title,
    ]
    lines[1].open()
    assert len(work.instance.graph) == 5


def test_own_graphs_get_titles_of_their_own_and_the_users_title_outlasts_undo():
    work = UserWork(K4, "sample")
    work.shelf = ShelfListing(others={"key": "Drawing"})
    for n in (3, 4):
        work.open(Instance(nx.path_graph(n), title="Drawing"), "made")
    assert [instance.title for instance in shelved(work)] == ["Drawing 2", "Drawing 3"]
    set_all(work, "1/5")
    work.shelf = ShelfListing(names={work.present.graph: ("Exams", "Of June")})
    work.travel(forward=False)
    assert (work.instance.title, work.instance.description) == ("Exams", "Of June")
    assert work.instance is work.instance


PROGRAM = "Maximize\n obj: a + b\nSubject To\n one: a + b <= 1\nBinary\n a b\nEnd\n"


@pytest.mark.parametrize(
    "instance",
    [
        *(replace(sample) for sample in samples().values()),
        parse_instance(PROGRAM, "p.lp"),
        parse_instance('"<b>$a, 1","Müller"\n"Müller",=1+1\n', "names.csv", header=False),
        Instance(nx.Graph(), title="Empty"),
    ],
)
def test_packing_keeps_everything(instance):
    back = unpack(pack(instance), instance.title, instance.description)
    assert ByContent(back.graph) == ByContent(instance.graph)
    assert vars(back) | {"graph": None} == vars(instance) | {"graph": None}


def test_what_could_not_be_read_back_is_not_packed(monkeypatch):
    assert pack(with_point(K4, uniform(K4.graph, Fraction(1, 10**400)))) == ""
    assert pack(with_point(K4, uniform(K4.graph, Fraction(1, 10**399))))
    monkeypatch.setattr(packing, "MOST_PACKED_CHARACTERS", 50)
    assert pack(replace(K4)) == ""


@pytest.mark.parametrize("text", ["", "AAAA", "é", "{}", "{", "sample:none", "link:1:AAAA", "cut"])
def test_a_damaged_text_is_refused(text):
    with pytest.raises(InputError):
        unpack(pack(replace(K4))[:-12] if text == "cut" else text, "", "")


def read(work, readings, text=EDGES, name="g.txt", **options):
    readings.open(work, read_source(text, name, **options), name, options)


@pytest.fixture
def valued():
    work, readings = UserWork(K4, "sample"), Readings()
    read(work, readings)
    work.change("Values", lambda old: with_point(with_weights(old, VALUES), VALUES))
    return work, readings


@pytest.mark.parametrize("detour", [{"complement": True}, {"format": "adjlist"}, {"header": True}])
def test_reading_a_graph_again_keeps_its_point_and_weights(valued, detour):
    work, readings = valued
    for options in (detour, {}):
        read(work, readings, **options)
        assert (work.instance.point, work.instance.weights) == (VALUES, VALUES)
    assert [instance.title for instance in shelved(work)] == ["g.txt"]


def test_values_come_back_after_a_reading_with_other_vertices():
    work, readings = UserWork(K4, "sample"), Readings()
    text = "a b\nb c\nc d\n"
    read(work, readings, text, header=False)
    work.change("Values", lambda old: with_point(old, VALUES))
    read(work, readings, text, header=True)
    assert (list(work.instance.graph), work.instance.point) == (list("bcd"), None)
    read(work, readings, text, header=False)
    assert work.instance.point == VALUES


def test_the_same_file_once_more_keeps_the_values_and_replaces_nothing(valued):
    work, _ = valued
    read(work, Readings())
    assert [instance.point for instance in shelved(work)] == [VALUES]
    read(work, Readings(), EDGES + "b d\n")
    assert [(i.graph.size(), i.point) for i in shelved(work)] == [(5, VALUES), (6, VALUES)]
    read(work, Readings(), name="other.txt")
    assert work.instance.point is None


def test_an_optimum_is_not_carried_to_other_edges():
    work, readings = UserWork(K4, "sample"), Readings()
    read(work, readings)
    work.complete(work.instance, with_chosen_point(work.instance))
    read(work, readings, complement=True)
    assert work.instance.point is None


def test_typed_graphs_are_called_by_their_vertices():
    work = UserWork(K4, "sample")
    for text in ("a-b, b-c", "Anna-Ben, Ben-Cem, Cem-Dora", "a-b, b-c, c-a"):
        read(work, Readings(), text, TYPED)
    assert [instance.title for instance in shelved(work)] == [
        "Typed graph on a, b, c",
        "Typed graph on Anna, Ben, Cem, …",
        "Typed graph on a, b, c 2",
    ]


class Browser:
    """The least that a tab does: it repeats requests, and copies the history."""

    def __init__(self, page="Editor", **params):
        self.requests, self.states, self.outline, self.count = [], {}, None, 0
        self.talk = Conversation(page, params, None)
        self.hear()

    def ask(self, kind, **fields):
        self.count += 1
        self.requests.append({"id": f"r{self.count}", "kind": kind, **fields})

    def set_value(self, value):
        edit = {"renamed": [], "removed": [], "parted": [], "joined": []}
        edit["vertices"] = [{"name": "0", "x": value}]
        self.ask("edit", graph=self.states[self.outline["present"]]["graph"], label="", edit=edit)

    def post(self, **more):
        self.count += 1
        shelf = {"others": [], "gone": [], "names": []}
        message = {"id": str(self.count), "session": self.talk.session, "has": list(self.states)}
        self.talk.receive({**message, "shelf": shelf, "requests": self.requests, **more})

    def hear(self):
        self.outline = report = json.loads(json.dumps(self.talk.report()))
        self.states |= {state["id"]: state for state in report["states"]}
        ids = [request["id"] for request in self.requests]
        del self.requests[: ids.index(report["applied"]) + 1 if report["applied"] in ids else 0]

    def reload(self, remembered, address=None):
        earlier = {**self.outline, "states": list(self.states.values())}
        earlier["session"] = earlier["session"] if remembered else "forgotten"
        address = self.outline["address"] if address is None else address
        params = dict(part.split("=") for part in address.split("&") if part)
        previous, self.talk = self.talk, Conversation("Editor", params, None)
        self.post(earlier=earlier, wasOpen=False)
        self.hear()
        del previous

    def values(self):
        found = self.talk.work.history
        return [str(value_of(s.snapshot.instance())) for s in (*found.past, found.present)]


@pytest.mark.parametrize("remembered", [True, False])
@pytest.mark.parametrize("arrived", [True, False])
def test_a_request_is_applied_once_whether_or_not_it_arrived_before_a_reload(remembered, arrived):
    tab = Browser(sample="k4")
    tab.set_value("1/5")
    tab.post()
    tab.post()
    tab.hear()
    tab.set_value("1/6")
    tab.set_value("1/7")
    tab.ask("undo")
    if arrived:
        tab.post()
    tab.reload(remembered)
    assert (tab.values(), tab.requests) == (["1/3", "1/5", "1/6"], [])
    assert len(tab.outline["future"]) == len(tab.outline["shelved"]) == 1


def test_an_edit_made_before_the_history_was_back_outlasts_another_reload():
    tab = Browser(sample="k4")
    tab.set_value("1/5")
    tab.post()
    tab.hear()
    params = dict(part.split("=") for part in tab.outline["address"].split("&"))
    tab.set_value("1/6")
    tab.requests[-1]["graph"] = Conversation("Editor", params, None).work.present.graph
    tab.reload(False)
    assert (tab.values(), len(tab.outline["shelved"])) == (["1/3", "1/5", "1/6"], 1)


@pytest.mark.parametrize(
    ("address", "values"),
    [
        ("sample=wagner", ["1/3", "1/5", "2/5"]),
        ("v=1&g=damaged", ["1/3", "1/5"]),
        ("", ["1/3", "1/5"]),
    ],
)
def test_a_good_link_follows_the_tabs_work_and_a_bad_one_leaves_it(address, values):
    tab = Browser(sample="k4")
    tab.set_value("1/5")
    tab.post()
    tab.hear()
    tab.reload(False, address)
    assert tab.values() == values
    assert bool(tab.talk.link_problem) == ("damaged" in address)


def test_a_damaged_copy_of_the_history_costs_only_its_own_steps():
    tab = Browser(sample="k4")
    for value in ("1/5", "1/6"):
        tab.set_value(value)
    tab.post()
    tab.hear()
    tab.states[tab.outline["past"][-1]]["file"] = "AAAA"
    tab.reload(False)
    gc.collect()
    news = []
    for _ in range(2):
        tab.ask("undo")
        tab.post()
        tab.hear()
        news.append(tab.outline["news"]["isProblem"])
    assert (news, tab.values()) == ([True, False], ["1/3"])
    tab.outline["past"] = 7
    tab.reload(False)
    assert "could not be read" in tab.outline["news"]["text"]


@pytest.mark.parametrize(
    ("page", "params", "shared"),
    [
        ("Learn", {}, set()),
        ("Editor", {"hub": "1"}, {"v", "g", "hub"}),
        ("Walkthrough", {"exercise": "3"}, {"exercise"}),
        ("Homomorphism", {"preset": "figure-1a", "claim": "size"}, {"preset"}),
        ("Homomorphism", {"preset": "walkthrough"}, {"v", "g", "preset"}),
        ("Paper", {"claim": "size"}, {"claim"}),
        ("Paper", {"claim": "size", "own": "1"}, {"v", "g", "claim", "own"}),
        ("Race", {"race": "wheels"}, {"race"}),
    ],
)
def test_a_link_holds_the_instance_only_where_the_page_shows_it(page, params, shared):
    work = Conversation(page, {"sample": "k4", **params}, None).work
    link = partial(share_parameters, work, page)
    assert link({}).keys() == shared
    assert link({"at": "search"})["at"] == "search"


@pytest.mark.parametrize("is_uploaded_again", [False, True])
def test_a_file_read_again_keeps_its_values_while_another_graph_is_open(is_uploaded_again):
    work, readings = UserWork(K4, "sample"), Readings()
    readings.open(work, read_source(EDGES, "g.txt"), "g.txt", {})
    work.change("Typed values", lambda old: with_point(old, VALUES))
    work.open(samples()["wagner"], "sample")
    options = {} if is_uploaded_again else {"complement": True}
    readings = Readings() if is_uploaded_again else readings
    readings.open(work, read_source(EDGES, "g.txt", **options), "g.txt", options)
    assert (work.instance.point, len(shelved(work))) == (VALUES, 1)


def test_the_papers_address_names_the_instance_that_it_tries():
    work = UserWork(K4, "sample")
    work.open(replace(samples()["figure-3"]), "picture")
    work.choices["Paper"] = {"claim": "lemma-5", "own": "1"}
    assert address_of(work, "Paper")["sample"] == "k4"
