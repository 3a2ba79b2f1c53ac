"""Writers and links round-trip, and what version 1 wrote opens for good."""

import base64
import io
import json
import random
import zlib
from dataclasses import replace
from fractions import Fraction
from urllib.parse import parse_qsl, urlencode

import networkx as nx
import pytest

from tests.formats.examples import RENAMED, contents, edge_set, notes
from wheelsep.formats.canonical import canonical_graph
from wheelsep.formats.link import LinkTooLong, decode_link, decode_view, encode_link, encode_view
from wheelsep.formats.read import parse_instance
from wheelsep.formats.write import EXTENSIONS, write_instance
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.limits import MAX_LINK_CHARACTERS
from wheelsep.model.view import View

# Never edit these two: users hold files and links like them.
VERSION_1_FILE = """{
  "format": "wheelsep",
  "version": 1,
  "title": "Path",
  "description": "Three vertices",
  "vertices": [
    {"name": 7, "x": "1/3", "weight": "1", "position": [0.0, 1.5]},
    {"name": "é", "x": "0", "weight": "5/2"},
    {"name": "0", "x": "1", "weight": "1", "position": [-2.0, 0.25]}
  ],
  "edges": [
    [7, "é"], ["é", "0"]
  ]
}
"""
VERSION_1_LINK = (
    "v=1&g=eJw1zMEKgzAQBNBfKXPexk0klPoVPfQWcyh2wYKIaLSC9N_dBHpYmHkMe2BEE26EdmWWOwiMSNgVYau6dILN"
    "9i2mzVfub5NaYMNkjY80rsNA4eq0s3E-6kDywEYqlyGhweOVev3w1vjsZ5HLJnP6dLLgdwJ7CiRS&family=B&hub="
    "%C3%A9&start=7&stage=4&step=2"
)
PATH = Instance(
    canonical_graph([7, "é", "0"], [(7, "é"), ("é", "0")]),
    {7: Fraction(1, 3), "é": Fraction(0), "0": Fraction(1)},
    {"é": Fraction(5, 2)},
    {7: (0.0, 1.5), "0": (-2.0, 0.25)},
    "Path",
    "Three vertices",
)
ODD_NAMES = ["a b", "#1", '"q"', "<&>", "é", "x,y", "1", "-", "c", "\\", "%s", "名"]


def random_instance(seed, n=None, density=0.4):
    rng = random.Random(seed)
    n = seed if n is None else n
    names = rng.sample(ODD_NAMES, n) if seed % 2 and 1 < n < 13 else rng.sample(range(-3, 2 * n), n)
    edges = [(names[i], names[j]) for i, j in nx.gnp_random_graph(n, density, seed).edges]
    return Instance(
        canonical_graph(names, edges),
        {v: Fraction(rng.random()) for v in names} if n and seed % 3 else None,
        {v: Fraction(rng.randint(-9, 99), 1 + seed % 4) for v in names},
        {v: (rng.random(), rng.gauss(0, 1)) for v in names[seed % 2 :]},
        "A <title> & é",
        "Two\nlines",
    )


def through_a_link(instance, view):
    return decode_link(dict(parse_qsl(urlencode(encode_link(instance, view)))))


@pytest.mark.parametrize("seed", range(13))
def test_every_writer_round_trips(seed):
    instance = random_instance(seed)
    back = {format: parse_instance(write_instance(instance, format)) for format in EXTENSIONS}
    assert contents(back["json"]) == contents(back["graphml"]) == contents(instance)
    assert contents(back["dimacs"])[0] == contents(instance)[0]
    assert back["dimacs"].weights == instance.weights
    numbered = nx.convert_node_labels_to_integers(instance.graph)
    assert nx.utils.graphs_equal(back["graph6"].graph, numbered)
    assert not any(read.notes for read in back.values())
    view = View("B", next(iter(instance.graph), None), None, 3, 12)
    linked, linked_view = through_a_link(instance, view)
    assert (contents(linked), linked_view) == (contents(instance), view)


@pytest.mark.parametrize("n", [5, 62, 63, 100])
def test_networkx_reads_what_we_write(n):
    instance = random_instance(2, n)
    numbered = nx.convert_node_labels_to_integers(instance.graph)
    assert write_instance(instance, "graph6") == nx.to_graph6_bytes(numbered, header=False)
    graph = nx.read_graphml(io.BytesIO(write_instance(instance, "graphml")))
    assert edge_set(graph) == edge_set(instance.graph)


def test_a_program_and_notes_are_kept():
    instance = parse_instance(RENAMED["mps"])
    back = parse_instance(write_instance(instance, "json"))
    assert (back.program, back.notes) == (instance.program, instance.notes)
    assert through_a_link(instance, View())[0].program == instance.program


def test_a_link_leaves_out_a_large_program_and_says_so():
    instance, rng = parse_instance(RENAMED["mps"]), random.Random(0)
    rows = tuple(replace(instance.program.rows[0], upper=9 + rng.random()) for _ in range(2000))
    large = replace(instance, program=replace(instance.program, rows=rows))
    linked = through_a_link(large, View())[0]
    assert (linked.program, contents(linked)) == (None, contents(instance))
    assert "program" in notes(linked)


def test_version_1_opens():
    assert contents(parse_instance(VERSION_1_FILE)) == contents(PATH)
    assert write_instance(PATH, "json").decode() == VERSION_1_FILE
    instance, view = decode_link(dict(parse_qsl(VERSION_1_LINK + "&utm_source=mail")))
    assert (contents(instance), view) == (contents(PATH), View("B", "é", 7, 4, 2))


def test_an_88_vertex_link_fits_with_room_to_spare():
    instance = random_instance(4, 88, 0.1)
    params = encode_link(instance, View())
    assert len(urlencode(params)) < 0.65 * MAX_LINK_CHARACTERS
    linked = decode_link(params)[0]
    assert contents(linked)[:3] == contents(instance)[:3]
    for v, position in instance.positions.items():
        assert linked.positions[v] == pytest.approx(position, abs=1e-4)


def test_too_big_for_a_link():
    with pytest.raises(LinkTooLong, match="file"):
        encode_link(random_instance(4, 400), View())


def test_a_view_alone():
    assert decode_view({}, PATH) == decode_view(encode_view(View()), PATH) == View()
    assert decode_view({"hub": "0", "family": "a"}, PATH) == View("A", "0")


def packed(payload):
    return base64.urlsafe_b64encode(zlib.compress(payload)).decode()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"v": "2"}, "update wheelsep"),
        ({"v": ""}, "version"),
        ({"g": ""}, "damaged"),
        ({"g": dict(parse_qsl(VERSION_1_LINK))["g"][:-3]}, "cut short"),
        ({"g": "é"}, "damaged"),
        ({"g": "A" * 9000}, "longer"),
        ({"g": packed(b" " * 5_000_000)}, "damaged"),
        ({"g": packed(b'{"n":[1],"e":[[4]]}')}, "damaged"),
        ({"g": packed(b'{"n":[1,2],"e":[[-1]]}')}, "damaged"),
        ({"g": packed(b'{"n":[1,2],"e":[[],[],[-1]]}')}, "damaged"),
        ({"g": packed(b'{"n":[1,2],"e":[["1"]]}')}, "damaged"),
        ({"g": packed(b'{"n":[1,2],"e":[[%d]]}' % 10**30)}, "damaged"),
        ({"g": packed(b'{"n":[1],"e":[],"x":["1e999999999"]}')}, "digits"),
        ({"hub": "z"}, "hub 'z'"),
        ({"family": "C"}, "family"),
        ({"step": "0"}, "step"),
        ({"stage": "²"}, "stage"),
    ],
)
def test_bad_links(change, message):
    with pytest.raises(InputError, match=message):
        decode_link(dict(parse_qsl(VERSION_1_LINK)) | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "update wheelsep"),
        ({"vertices": [{"name": 1}, {"name": "1"}]}, "twice"),
        ({"vertices": [{"name": 1, "x": "1"}, {"name": 2}]}, "no value for vertex '2'"),
        ({"vertices": [{"name": 1, "x": float("nan")}]}, "not a number"),
        ({"vertices": [{"name": 1, "position": [float("inf"), 0]}]}, "finite"),
        ({"edges": [[7, 8]]}, "'8'"),
        ({"program": {"columns": [], "rows": []}}, "binary columns"),
    ],
)
def test_bad_files_of_our_own(change, message):
    with pytest.raises(InputError, match=message):
        parse_instance(json.dumps(json.loads(VERSION_1_FILE) | change))


def test_what_cannot_be_written():
    with pytest.raises(InputError, match="choose one of"):
        write_instance(PATH, "png")
    with pytest.raises(InputError, match="same name"):
        write_instance(Instance(nx.empty_graph([1, "1"])), "json")
