"""Independent answers and shared cases for the tests."""

import json
import os
import shutil
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).resolve().parent.parent
CASES = Path(os.environ["WHEELSEP_CASES"]) if os.environ.get("WHEELSEP_CASES") else None
IN_CI = os.environ.get("CI") == "true"
HAS_SCIP = IN_CI or find_spec("pyscipopt") is not None
needs_cases = pytest.mark.skipif(CASES is None, reason="WHEELSEP_CASES is not set")


def needs(program):
    """Marks a test that runs another program."""
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def separation_cases():
    """(name, graph, x, {(family, hub): violation}) for each shared case."""
    for line in (CASES / "separation.jsonl").read_text().splitlines():
        case = json.loads(line)
        graph = nx.empty_graph(len(case["x"]))
        graph.add_edges_from(case["edges"])
        expected = {
            (family, int(hub)): Fraction(violation)
            for family, hubs in case["violations"].items()
            for hub, violation in hubs.items()
        }
        yield case["name"], graph, dict(enumerate(map(Fraction, case["x"]))), expected


def stable_sets(graph):
    """Every stable set, the empty one included, by brute force."""
    found = [frozenset()]
    for v in graph:
        found += [chosen | {v} for chosen in found if chosen.isdisjoint(graph[v])]
    return found


def largest_value(graph, coefficients):
    """The maximum of a linear function over the stable sets."""
    support = graph.subgraph(coefficients)
    return max(sum(coefficients[v] for v in chosen) for chosen in stable_sets(support))


def uniform(graph, value):
    return dict.fromkeys(graph, Fraction(value))


def exam_clashes():
    """A graph whose optimum over CSTAB violates no wheel, though every fractional corner does."""
    clashes = {
        "Algebra": "Analysis Economics Logic",
        "Analysis": "Physics Economics",
        "Physics": "Chemistry Databases",
        "Chemistry": "Biology",
        "Biology": "Statistics Networks",
        "Statistics": "Economics Databases",
        "Logic": "Databases Networks",
        "Databases": "Networks",
    }
    return nx.Graph((exam, other) for exam, others in clashes.items() for other in others.split())


def exam_corner():
    """A corner of CSTAB at which eight best wheels of `exam_clashes` give two inequalities."""
    unusual = {"Biology": "2/3", "Databases": "2/3", "Chemistry": "0", "Networks": "0"}
    return {v: Fraction(unusual.get(v, "1/3")) for v in exam_clashes()}
