"""Benchmark results in the form that the docs quote."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain

import click


def echo_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print each row as soon as it is there."""
    for cells in chain([header, ["---"] * len(header)], rows):
        click.echo(f"| {' | '.join(cells)} |")
