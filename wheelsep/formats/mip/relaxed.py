"""The 0-1 columns of a relaxed model, which the option `assume_binary` makes vertices."""

from __future__ import annotations

import math
from dataclasses import replace

from wheelsep.formats.mip.conflicts import row_sides
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.program import Program
from wheelsep.model.wording import counted

# Gurobi, OR-Tools, Pyomo and PuLP add such a column to carry a constant.
_CONSTANTS = ("Constant", "ONE_VAR_CONSTANT", "__dummy")


class RelaxedProgramError(InputError):
    """A program without binary columns, which `assume_binary` would give some."""


def with_assumed_binaries(program: Program, options: Options, notes: list[str]) -> Program:
    """The program with its 0-1 columns binary if so chosen; one without binaries is refused."""
    has_binaries = any(column.binary for column in program.columns)
    if has_binaries and not options.assume_binary:
        return program
    places = _zero_one_columns(program)
    cause = "the program has no binary column, so it has no conflict graph"
    if not has_binaries and not places:
        raise InputError(f"{cause}. No column is kept between 0 and 1, either")
    if not options.assume_binary:
        raise RelaxedProgramError(
            f"{cause}. If it is a relaxation, {options.advice.assume_binary} counts its "
            f"{counted(len(places), 'column')} between 0 and 1 as binary"
        )
    columns = list(program.columns)
    for j in places:
        columns[j] = replace(columns[j], upper=min(columns[j].upper, 1.0), binary=True)
    if places:
        names = name_some(columns[j].name for j in places)
        notes.append(f"Assumed {counted(len(places), 'column')} to be binary: {names}.")
    return replace(program, columns=tuple(columns))


def _zero_one_columns(program: Program) -> list[int]:
    """Columns whose bounds are 0 or 1, where a row may stand in for the upper bound."""
    columns = program.columns
    unbounded = {j for j, c in enumerate(columns) if (c.lower, c.upper) == (0, math.inf)}
    capped = {
        j
        for row in program.rows
        if not unbounded.isdisjoint(row.columns)
        for side in row_sides(program, row)
        for j, value in zip(row.columns, row.values, strict=True)
        if j in unbounded and 0 < side.slack <= side.sign * value * (1 + 1e-6)
    }
    return [
        j
        for j, c in enumerate(columns)
        if (j in capped or {c.lower, c.upper} <= {0, 1}) and not c.binary
        if c.name not in _CONSTANTS
    ]
