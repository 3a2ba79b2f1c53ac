"""Imports point one way, and the first picture loads no heavy library."""

import ast
import os
import subprocess
import sys
from collections import Counter
from functools import cache

import networkx as nx
import pytest

from tests.support import ROOT

LAYERS = ["model", "formats", "separation", "polytope", "drawing", "lessons", "ui", "cli"]
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted((ROOT / "wheelsep").rglob("*.py"))
}


@cache
def parsed(path):
    return ast.parse(path.read_text(encoding="utf-8"))


def imported_modules(path):
    for node in ast.walk(parsed(path)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_itself_and_those_before_it(layer):
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    for path in (ROOT / "wheelsep" / layer).rglob("*.py"):
        for module in imported_modules(path):
            top, *rest = module.split(".")
            assert top != "streamlit" or layer == "ui", f"{path} imports {module}"
            assert top != "wheelsep" or rest[0] in allowed, f"{path} imports {module}"


@cache
def own_imports(path):
    """The modules of ours that a file imports, also inside functions."""
    names = (name for name in imported_modules(path) if name.startswith("wheelsep."))
    return {name if name in SOURCES else name.rpartition(".")[0] for name in names}


def definitions():
    for module, path in SOURCES.items():
        for node in parsed(path).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_":
                yield module, node


def test_no_modules_import_each_other_in_a_circle():
    imports = nx.DiGraph({module: own_imports(path) for module, path in SOURCES.items()})
    assert next(nx.simple_cycles(imports), None) is None


def test_the_fast_separator_is_reached_through_its_entry_only():
    for module, path in SOURCES.items():
        inner = {name for name in own_imports(path) if name.startswith("wheelsep.separation.fast.")}
        assert not inner or module.startswith("wheelsep.separation."), f"{module} imports {inner}"


def test_what_the_pages_do_with_an_edit_needs_no_streamlit():
    """A web worker has none. The Editor's verdict, tracks and cards are part of it."""
    imports = nx.DiGraph({module: own_imports(path) for module, path in SOURCES.items()})
    editor = (f"wheelsep.ui.editor.{name}" for name in ("verdict", "tracks", "cards"))
    plain = [*editor, *(m for m in SOURCES if m.startswith("wheelsep.ui.work"))]
    needed = set(plain).union(*(nx.descendants(imports, module) for module in plain))
    needed |= {module.rpartition(".")[0] for module in needed} - {""}
    assert len(plain) > 5
    assert [m for m in needed if any("streamlit" in i for i in imported_modules(SOURCES[m]))] == []


def test_no_two_classes_share_a_name():
    names = Counter(node.name for _, node in definitions() if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_public_function_and_class_says_what_it_is():
    assert [f"{module}.{n.name}" for module, n in definitions() if not ast.get_docstring(n)] == []


@pytest.mark.slow
def test_the_first_picture_needs_no_compiler_solver_or_plotting_library(tmp_path):
    """On a new installation. With compiled kernels on disk, a busy process loads them."""
    program = """
import sys
from streamlit.testing.v1 import AppTest
from wheelsep.ui import frame
frame.warm_up = lambda: None  # which follows the first picture
assert not AppTest.from_file(str(frame.APP_FOLDER / "app.py")).run(timeout=60).error
from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.formats.samples import samples
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.view import View
from wheelsep.separation.fast import warm
for sample in samples().values():
    warm._PREPARATION.interpreted_seconds = 0  # Each is the first picture of its process.
    assert pack_lesson(walkthrough_lesson(analyse(sample), View()))
print(sorted({"numba", "scipy", "highspy", "matplotlib", "pandas", "pyvis"} & set(sys.modules)))
"""
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, env=env, capture_output=True, text=True
    )
    assert result.stdout.strip() == "[]", result.stderr
