"""A mixed-integer program whose binary columns are the vertices of a conflict graph."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    name: str
    cost: float
    lower: float
    upper: float
    binary: bool


@dataclass(frozen=True)
class Row:
    """lower ≤ Σ values[i] · x[columns[i]] ≤ upper, where a missing side is infinite."""

    name: str
    columns: tuple[int, ...]
    values: tuple[float, ...]
    lower: float
    upper: float


@dataclass(frozen=True)
class Program:
    """The vertices of the conflict graph are the names of the binary columns."""

    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    maximise: bool = False
    offset: float = 0.0
