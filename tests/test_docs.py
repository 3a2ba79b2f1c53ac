"""The examples in the docs and docstrings run, and the docs' links lead somewhere."""

import doctest
import importlib
import re
import shlex

import pytest
from click.testing import CliRunner

from tests.support import ROOT
from wheelsep.cli import main

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def having(marker, paths):
    chosen = [path for path in paths if marker in path.read_text(encoding="utf-8")]
    return pytest.mark.parametrize("path", chosen, ids=lambda path: str(path.relative_to(ROOT)))


def blocks(path, language):
    return re.findall(rf"^```{language}\n(.*?)^```", path.read_text(encoding="utf-8"), re.S | re.M)


@pytest.fixture(autouse=True)
def scratch_checkout(tmp_path, monkeypatch):
    """Examples read the samples by relative path, and may write files."""
    (tmp_path / "sample_graphs").mkdir()
    for sample in (ROOT / "sample_graphs").iterdir():
        (tmp_path / "sample_graphs" / sample.name).write_bytes(sample.read_bytes())
    monkeypatch.chdir(tmp_path)


@having(">>> ", sorted((ROOT / "wheelsep").rglob("*.py")))
def test_docstring_examples(path):
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    failed, attempted = doctest.testmod(importlib.import_module(name), optionflags=FLAGS)
    assert attempted and not failed


@having(">>> ", PAGES)
def test_python_examples(path):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(path, "python")), {}, path.name, None, 0
    )
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert attempted and not failed


@having("```console", PAGES)
def test_command_line_examples(path):
    for block in blocks(path, "console"):
        for command, expected in re.findall(r"^\$ wheelsep (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            result = CliRunner().invoke(main, shlex.split(command))
            assert doctest.OutputChecker().check_output(expected, result.output, FLAGS), (
                result.output
            )


@having("](", PAGES)
def test_relative_links_exist(path):
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", path.read_text(encoding="utf-8")):
        assert (path.parent / target).exists(), target
