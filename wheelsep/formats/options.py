"""The choices a user can make about how a file is read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypedDict

from wheelsep.formats.advice import OPTION_NAMES, Advice


class TableOptions(TypedDict, total=False):
    """The keyword arguments that correct the reading of any table; `Options` explains them."""

    columns: Sequence[str] | None
    heading_row: int | None
    sheet: str | None
    encoding: str | None


class ReadOptions(TableOptions, total=False):
    """The keyword arguments of the functions that read a graph."""

    format: str | None
    index: int
    complement: bool
    header: bool | None
    point_attribute: str | None
    weight_attribute: str | None
    assume_binary: bool


@dataclass(frozen=True)
class Options:
    """How to read a graph, as `read_instance` describes it. None leaves a choice to the reader."""

    format: str | None = None
    index: int = 0
    complement: bool = False
    encoding: str | None = None
    header: bool | None = None
    point_attribute: str | None = None
    weight_attribute: str | None = None
    assume_binary: bool = False
    columns: Sequence[str] | None = None
    heading_row: int | None = None
    sheet: str | None = None
    advice: Advice = OPTION_NAMES
