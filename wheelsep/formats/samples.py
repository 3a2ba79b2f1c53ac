"""The sample instances that ship with the app."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from wheelsep.formats.read import read_instance
from wheelsep.model.instance import Instance

_PACKAGE = Path(__file__).resolve().parent.parent
# A built wheel carries the app inside the package; a checkout has it beside the package.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent


@cache
def samples() -> Mapping[str, Instance]:
    """By the name that links use: the file's, without the number that sets the order."""
    files = sorted((APP_FOLDER / "sample_graphs").glob("*.json"))
    return {path.stem.split("-", 1)[-1]: read_instance(path) for path in files}
