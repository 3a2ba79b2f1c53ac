"""Imports point one way, and the first picture loads no heavy library."""

import ast
import subprocess
import sys

import pytest

from tests.support import ROOT

LAYERS = ["model", "formats", "separation", "polytope", "drawing", "lessons", "ui", "cli"]


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_itself_and_those_before_it(layer):
    folder = ROOT / "wheelsep" / layer
    paths = list(folder.rglob("*.py")) or [folder.with_suffix(".py")]
    allowed = LAYERS[: LAYERS.index(layer) + 1]
    for path in paths:
        for module in imported_modules(path):
            top, *rest = module.split(".")
            assert top != "streamlit" or layer == "ui", f"{path} imports {module}"
            assert top != "wheelsep" or rest[0] in allowed, f"{path} imports {module}"


def test_the_first_picture_needs_no_compiler_solver_or_plotting_library():
    program = """
import sys
import wheelsep.ui.walkthrough
from wheelsep.drawing.payload import pack_lesson
from wheelsep.formats.samples import samples
from wheelsep.lessons.walkthrough import analyse, walkthrough_lesson
from wheelsep.model.view import View
for sample in samples().values():
    assert pack_lesson(walkthrough_lesson(analyse(sample), View()))
print(sorted({"numba", "scipy", "highspy", "matplotlib", "pandas", "pyvis"} & set(sys.modules)))
"""
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stdout.strip() == "[]", result.stderr
