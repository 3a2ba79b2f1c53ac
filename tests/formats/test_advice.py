"""Notes and refusals name the library's options, or the controls of the place that asked."""

import ast
import re

import networkx as nx
import pytest

from tests.support import CASES, ROOT, needs_cases
from wheelsep.formats.advice import OPTION_NAMES
from wheelsep.formats.points.values import read_values
from wheelsep.formats.read import read_source
from wheelsep.model.errors import InputError
from wheelsep.ui.widgets.table_import import PASTE_ADVICE, UPLOAD_ADVICE, VALUES_ADVICE

OPTION_WORDS = re.compile(
    r"header option|'(?:edgelist|adjlist|matrix|sif)'|assume.binary|\bindex \d"
    r"|choose (?:the|one column|one sheet|another encoding)|as the attribute"
)
RELAXED = "Max\n a + b\nst\n a + b <= 1\nBounds\n a <= 1\n b <= 1\nEnd"
GRAPHS = [
    ("3 2\n1 2\n2 3", "header option to no", "“Header: the first row is” to “Data”"),
    ("Al Bo\nc d\nd e\ne c", "header option to yes", "to “A heading or size line”"),
    ("a b\nb c\nc d e", "'edgelist' or 'adjlist'", "“Edge list, CSV or TSV” or “Adjacency list”"),
    ("e1 a b\ne2 b c\ne3 c a", "choose the columns", "two columns as “endpoint”"),
    ("a b 1\nb c 0", "make its column the weight", "its column as “weight”"),
    ("0 1 2 3\n1 2 3 0", "the format 'edgelist'", "set “Format” to “Edge list, CSV or TSV”"),
    (RELAXED, "assume_binary", "the button “Count the 0–1 columns as binary”"),
    ("C~\nC~", "(index 0,", "this is graph 1."),
    ("Zoë b\nb c".encode("cp1252"), "another encoding", "“Encoding” under “Open file”"),
]
VALUES = [
    ("id,name,x\n0,1,0.5\n1,2,0.25\n2,0,0", "one column as the vertex", "column as “vertex”"),
    ("id,p,q\n0,.1,.2\n1,.3,.4\n2,.5,.6", "one column as the value", "column as “value”"),
    ("graph { 0 [p=1] 1 [p=0] 2 [p=0] }", "as the attribute", "rename one of 'p' to 'point'"),
    ("# Zoë\n0\n1\n0".encode("cp1252"), "another encoding", "save the file as UTF-8"),
]


def said_of_graph(data, advice, name=""):
    try:
        return " ".join(read_source(data, name, advice).instance.notes)
    except InputError as error:
        return str(error)


def said_of_values(data, advice):
    notes = []
    try:
        read_values(data, nx.path_graph(3), "value", "", advice, notes=notes)
    except InputError as error:
        return str(error)
    return " ".join(notes)


@pytest.mark.parametrize(("data", "option", "control"), GRAPHS)
def test_a_graphs_reader_names_the_option_or_the_control(data, option, control):
    assert option in said_of_graph(data, OPTION_NAMES)
    assert control in (said := said_of_graph(data, UPLOAD_ADVICE))
    assert not OPTION_WORDS.search(said)


@pytest.mark.parametrize(("data", "option", "control"), VALUES)
def test_the_reader_of_values_names_the_option_or_the_control(data, option, control):
    assert option in said_of_values(data, OPTION_NAMES)
    assert control in (said := said_of_values(data, VALUES_ADVICE))
    assert not OPTION_WORDS.search(said)


@pytest.mark.parametrize(
    ("advice", "sources"),
    [
        (UPLOAD_ADVICE, ["widgets/file_upload.py"]),
        (PASTE_ADVICE, ["editor/sources.py"]),
    ],
)
def test_every_control_that_is_named_has_that_label(advice, sources):
    trees = (ast.parse((ROOT / "wheelsep/ui" / name).read_text("utf-8")) for name in sources)
    texts = {n.value for tree in trees for n in ast.walk(tree) if isinstance(n, ast.Constant)}
    phrases = [advice.format, advice.as_header, advice.as_data]
    phrases += [advice.encoding] * (advice is UPLOAD_ADVICE)  # pasted text has no encoding
    labels = set(re.findall("“(.*?)”", " ".join(phrases)))
    assert len(labels) >= 5 and labels <= texts


@pytest.mark.parametrize("text", ["[(1, 2, 1), (2, 3, 0)]", '[["a", "b", 1], ["b", "c", 0]]'])
def test_columns_are_not_offered_where_no_table_is_shown(text):
    reading = read_source(text, "", PASTE_ADVICE)
    assert reading.table is None
    assert "Kept 1 row with the value 0 as edges." in reading.instance.notes


def test_a_vertex_may_be_called_like_an_option():
    said = said_of_graph("header edgelist\nc d\nd e\ne c", PASTE_ADVICE)
    assert "Read line 1, 'header edgelist', as an edge" in said and "“Type or paste”" in said


@needs_cases
@pytest.mark.slow
def test_no_shared_input_gets_an_options_name_in_the_app():
    files = [f for folder in ("inputs", "more-inputs") for f in (CASES / folder).iterdir()]
    files = [file for file in files if file.is_file() and file.stat().st_size < 100_000]
    said = {f.name: said_of_graph(f.read_bytes(), UPLOAD_ADVICE, f.name) for f in files}
    assert sum("“" in line for line in said.values()) > 5
    assert {name: line for name, line in said.items() if OPTION_WORDS.search(line)} == {}
