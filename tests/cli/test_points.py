import json
import signal

import networkx as nx
import pytest
from click.testing import CliRunner

from wheelsep.cli import main
from wheelsep.polytope import point_search


@pytest.fixture
def run(tmp_path):
    def invoke(command, graph, *options):
        nx.write_edgelist(graph, path := tmp_path / "graph.txt", data=False)
        result = CliRunner().invoke(main, [command, str(path), *map(str, options)])
        assert result.exit_code == 0, result.output
        return result.stdout

    return invoke


def test_json_has_all_points_and_text_the_first_ten(run):
    graph = nx.complete_graph(7)
    answer, lines = json.loads(run("points", graph, "--json")), run("points", graph).splitlines()
    assert answer["complete"] and len(answer["points"]) == 64
    assert [json.loads(line) for line in lines[:20:2]] == answer["points"][:10]
    assert "violated by 1/3" in lines[1] and "exactly 64 corners" in lines[20] and len(lines) == 22
    limited = json.loads(run("points", graph, "--json", "--limit", 12))
    assert limited == {"points": answer["points"][:12], "complete": False}


def test_separate_reads_a_printed_point_and_a_written_one(run, tmp_path):
    graph, printed, written = nx.wheel_graph(6), tmp_path / "line.txt", tmp_path / "x.json"
    printed.write_text(run("points", graph, "-o", written).splitlines()[0])
    assert printed.read_text() == written.read_text().strip()
    for path in (printed, written):
        assert "violation 2/5" in run("separate", graph, "--point", path)


@pytest.mark.parametrize(
    ("graph", "options", "words"),
    [
        (nx.cycle_graph(6), (), "is bipartite"),
        (nx.complement(nx.cycle_graph(7)), (), "a gap that no wheel closes"),
        (nx.complete_graph(5), ("--time-limit", 0), "was stopped"),
        (nx.complete_graph(5), ("--limit", 1), "reached the limit"),
        (nx.lollipop_graph(4, 60), (), '"3": "1/3"} and 0 elsewhere'),
        (nx.lollipop_graph(4, 60), (), "A bounded search of this large graph found 1 point"),
    ],
)
def test_the_text_says_how_far_the_search_went(run, graph, options, words):
    assert words in run("points", graph, *options)


def test_ctrl_c_keeps_the_points_so_far(run, monkeypatch):
    judged = point_search.judged_corners

    def interrupted(*arguments):
        for corner in judged(*arguments):
            yield corner
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(point_search, "judged_corners", interrupted)
    assert "before the search was stopped" in run("points", nx.complete_graph(8))
