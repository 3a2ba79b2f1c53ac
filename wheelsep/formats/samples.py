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
    """The samples by their name in links: the file's, without the number that sets the order."""
    files = sorted((APP_FOLDER / "sample_graphs").glob("*.json"))
    return {path.stem.split("-", 1)[-1]: read_instance(path) for path in files}


def implied_sample(params: Mapping[str, str]) -> Instance | None:
    """The sample meant by an address that names a place in the walkthrough but no instance.

    Such links were written when `first-wheel` was the default, and their numbers are its own.
    """
    names_a_place = any(params.get(name) for name in ("family", "hub", "start", "stage", "step"))
    return samples()["first-wheel"] if names_a_place else None
