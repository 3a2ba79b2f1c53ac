"""Time and memory of reading, at the usual size and ten times that, and of each refusal.

    python -m benchmarks.reading [sizes | refusals]

Prints Markdown tables. Each file is read by a new process whose address space is capped, so this
needs Linux. Times are CPU seconds, and memory is the peak above that of the process at its start.
"""

from __future__ import annotations

import gzip
import io
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import click
import networkx as nx

from wheelsep.formats.read import read_instance
from wheelsep.formats.write import write_instance
from wheelsep.model import limits
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance

MEMORY_CAP = 1_000_000_000
USUAL_VERTICES, USUAL_EDGES = 500, 10_000


def _by_networkx(writer: Callable[..., None], **options: object) -> Callable[[nx.Graph], bytes]:
    def write(graph: nx.Graph) -> bytes:
        stream = io.BytesIO()
        writer(graph, stream, **options)
        return stream.getvalue()

    return write


def _by_us(format: str) -> Callable[[nx.Graph], bytes]:
    return lambda graph: write_instance(Instance(graph), format)


def _edges(graph: nx.Graph, pattern: str) -> str:
    return "".join(pattern.format(u + 1, v + 1) for u, v in graph.edges)


def _metis(graph: nx.Graph) -> str:
    lines = (" ".join(str(u + 1) for u in graph[v]) for v in graph)
    return "\n".join([f"{len(graph)} {graph.size()}", *lines])


def _market(graph: nx.Graph) -> str:
    size = f"{len(graph)} {len(graph)} {graph.size()}\n"
    return (
        "%%MatrixMarket matrix coordinate pattern symmetric\n" + size + _edges(graph, "{1} {0}\n")
    )


def _lp(graph: nx.Graph) -> str:
    names = [f"x{v + 1}" for v in graph]
    rows = _edges(graph, " x{} + x{} <= 1\n")
    return f"Maximize\n {' + '.join(names)}\nSubject To\n{rows}Binary\n {' '.join(names)}\nEnd\n"


WRITERS: dict[str, Callable[[nx.Graph], bytes | str]] = {
    "edge list": _by_networkx(nx.write_edgelist, data=False),
    "CSV": lambda graph: "Source,Target\n" + _edges(graph, '"v {}","v {}"\n'),
    "DIMACS": _by_us("dimacs"),
    "METIS": _metis,
    "Matrix Market": _market,
    "graph6": _by_us("graph6"),
    "GraphML": _by_us("graphml"),
    "GML": _by_networkx(nx.write_gml),
    "GEXF": _by_networkx(nx.write_gexf),
    "DOT": lambda graph: "graph {\n" + _edges(graph, "{} -- {};\n") + "}",
    "Pajek": _by_networkx(nx.write_pajek),
    "our JSON": _by_us("json"),
    "LP": _lp,
}


def _numbers(count: int, start: int = 0) -> str:
    return " ".join(map(str, range(start, start + count)))


def _entity_bomb() -> str:
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
    return f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{entities}]><graphml>&e9;</graphml>'


def _dense_edge_list() -> bytes:
    rows = ("".join(f"{u} {v}\n" for v in range(u)) for u in range(3_200))
    return "".join(rows).encode()


def _our_json(x: str) -> str:
    vertex = f'{{"name": 1, "x": {x}}}'
    return f'{{"format": "wheelsep", "version": 1, "vertices": [{vertex}], "edges": []}}'


# The tests check that each of these is refused with a message that matches.
QUICK_REFUSALS: dict[str, tuple[Callable[[], bytes | str], str]] = {
    "DIMACS, two billion vertices": (lambda: "p edge 2000000000 1\ne 1 2", "too many vertices"),
    "size line, two billion vertices": (lambda: "2000000000 1\n1 2", "too many vertices"),
    "METIS, two billion vertices": (lambda: "2000000000 1 10\n1 2\n1 1\n1", "too many vertices"),
    "Pajek, two billion vertices": (lambda: "*Vertices 2000000000", "too many vertices"),
    "sparse6, 68 billion vertices": (lambda: ":~~~~~~~~", "too many vertices"),
    "Matrix Market, two billion entries": (
        lambda: "%%MatrixMarket matrix coordinate pattern general\n9 9 2000000000\n1 2",
        "too many matrix entries",
    ),
    "graph6, complete on 4,032 vertices": (lambda: "~?~?" + "~" * 1_354_416, "too many edges"),
    "DOT, 5,000 joined to 5,000": (
        lambda: f"graph {{ {{{_numbers(5_000)}}} -- {{{_numbers(5_000, 5_000)}}} }}",
        "too many edges",
    ),
    "set partitioning, a row of 20,000": (lambda: "1 20000\n" + "9 1 1 " * 20_000, "conflict"),
    "gzip, 4 GB of one line": (lambda: gzip.compress(b"1" * 10**7) * 400, "unpacks"),
    "XML entities, 2 GB": (_entity_bomb, "entities"),
    "XML, 100,000 deep": (lambda: "<graphml>" + "<a>" * 100_000, "nested"),
    "JSON, 100,000 deep": (lambda: '{"a":' + "[" * 100_000, "nested"),
    "JSON lists, 100,000 deep": (lambda: "[" * 100_000 + "]" * 100_000, "nested"),
    "GML, 100,000 deep": (lambda: "graph [ " + "a [ " * 100_000, "nested"),
    "DOT, 100,000 deep": (lambda: "graph " + "{" * 100_000, "nested"),
    "the number 1e999999999": (lambda: _our_json("1e999999999"), "digits"),
    "a number of a million digits": (lambda: _our_json("9" * 10**6), "digits"),
    "NaN": (lambda: _our_json("NaN"), "not a number"),
    "a name of 100,000 characters": (lambda: "1 " + "a" * 100_000, "characters"),
}
LARGE_REFUSALS: dict[str, tuple[Callable[[], bytes | str], str]] = {
    "a file of 60 MB": (lambda: b"1 2\n" * 15_000_000, "larger"),
    "gzip, 24 million lines": (lambda: gzip.compress(b"1 2\n" * 24_000_000), "lines"),
    "gzip, a line of 90 MB": (lambda: gzip.compress(b"12 " * 30_000_000), "line"),
    "gzip, 30 million JSON lists": (
        lambda: gzip.compress(b'{"a":[' + b"[]," * 30_000_000),
        "JSON values",
    ),
    "gzip, 24 million XML elements": (
        lambda: gzip.compress(b"<graphml>" + b"<a/>" * 24_000_000),
        "XML elements",
    ),
    "gzip, a matrix of 49 million ones": (
        lambda: gzip.compress((b"1 " * 7_000 + b"\n") * 7_000),
        "too many edges",
    ),
    "edge list, 300,000 vertices": (
        lambda: "".join(f"a{v} b{v}\n" for v in range(150_000)),
        "too many vertices",
    ),
    "edge list, 5.1 million edges": (_dense_edge_list, "too many edges"),
    "complement on 200,000 vertices": (lambda: f"p edge {limits.MAX_VERTICES} 0", "complement"),
}


def _measure(data: bytes | str, complement: bool = False) -> tuple[float, float, str]:
    """Seconds, megabytes, and the number of edges or the refusal."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        code = f"from benchmarks.reading import report; report({str(path)!r}, {complement})"
        seconds, megabytes, outcome = json.loads(
            subprocess.check_output([sys.executable, "-c", code])
        )
    return seconds, megabytes, outcome


def _peak_megabytes() -> float:
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1_000


def report(path: str, complement: bool) -> None:
    """Runs in the child process. Libraries are loaded first, so that only reading is counted."""
    import resource

    import highspy  # noqa: F401
    import scipy.io  # noqa: F401

    mapped = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (mapped + MEMORY_CAP, mapped + MEMORY_CAP))
    before, start = _peak_megabytes(), time.process_time()
    try:
        outcome = str(read_instance(path, complement=complement).graph.size())
    except InputError as error:
        outcome = error.cause
    except MemoryError:
        outcome = "OUT OF MEMORY"
    print(json.dumps([time.process_time() - start, _peak_megabytes() - before, outcome]))


def _sizes() -> None:
    graphs = [nx.gnm_random_graph(k * USUAL_VERTICES, k * USUAL_EDGES, seed=1) for k in (1, 10)]
    print("| format | usual: s | MB | ten times: s | MB | ratio of times |\n" + "| --- " * 6 + "|")
    for name, write in WRITERS.items():
        usual, large = (_measure(write(graph)) for graph in graphs)
        assert [usual[2], large[2]] == [str(graph.size()) for graph in graphs], large[2]
        figures = " | ".join(f"{run[0]:.2f} | {run[1]:.0f}" for run in (usual, large))
        print(f"| {name} | {figures} | {large[0] / usual[0]:.1f} |", flush=True)


def _refusals() -> None:
    print("| refused input | s | MB |\n" + "| --- " * 3 + "|")
    for name, (make, expected) in (QUICK_REFUSALS | LARGE_REFUSALS).items():
        seconds, megabytes, outcome = _measure(make(), complement=name.startswith("complement"))
        failure = "" if expected in outcome else f" NOT REFUSED AS EXPECTED: {outcome}"
        print(f"| {name} | {seconds:.2f} | {megabytes:.0f} |{failure}", flush=True)


@click.command()
@click.argument("part", type=click.Choice(["sizes", "refusals"]), required=False)
def main(part: str | None) -> None:
    if part != "refusals":
        _sizes()
    if part != "sizes":
        _refusals()


if __name__ == "__main__":
    main()
