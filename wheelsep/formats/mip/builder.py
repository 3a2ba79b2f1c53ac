"""A program as an LP or MPS file states it, piece by piece."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from wheelsep.formats.checks import check_limit, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.mip.conflicts import conflict_draft
from wheelsep.formats.mip.relaxed import with_assumed_binaries
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.limits import MAX_NONZEROS
from wheelsep.model.program import Program, ProgramColumn, Row

# Solvers write infinity as a number from this size on.
_INFINITE = 1e20
SOS, QUADRATIC_OBJECTIVE = "SOS constraints", "quadratic terms of the objective"


@dataclass(slots=True)
class StatedColumn:
    """A column as the file has described it so far."""

    name: str
    cost: float = 0.0
    lower: float = 0.0
    upper: float = math.inf
    integer: bool = False
    declared_binary: bool = False
    may_be_zero: bool = False

    def finished(self) -> ProgramColumn:
        """The column, which is binary if it is integer and can only be 0 or 1."""
        lower, upper = _side(self.lower), _side(self.upper)
        if self.declared_binary:
            lower, upper = max(lower, 0.0), min(upper, 1.0)
        if self.may_be_zero:
            lower, upper = min(lower, 0.0), max(upper, 0.0)
        integer = self.integer or self.declared_binary
        binary = integer and lower > -1 and upper < 2
        if binary:
            lower, upper = float(math.ceil(min(lower, 2))), float(math.floor(max(upper, -1)))
        return ProgramColumn(self.name, self.cost, lower, upper, binary, integer)


@dataclass
class ProgramBuilder:
    """The columns and rows read so far. Columns are numbered as they first appear."""

    columns: list[StatedColumn] = field(default_factory=list)
    places: dict[str, int] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    maximise: bool = False
    offset: float = 0.0
    name: str = ""
    objective_name: str = ""
    dropped: dict[str, None] = field(default_factory=dict)
    notes: dict[str, None] = field(default_factory=dict)
    entries: int = 0

    def place(self, name: str) -> int:
        """The number of a column, which is added if it is new."""
        place = self.places.get(name)
        if place is None:
            place = self.places[name] = len(self.columns)
            check_limit(place + 1, MAX_NONZEROS, "columns")
            self.columns.append(StatedColumn(name))
        return place

    def column(self, name: str) -> StatedColumn:
        """The column of this name, which is added if it is new."""
        return self.columns[self.place(name)]

    def add_term(self, terms: dict[int, float], place: int, value: float) -> None:
        """Add a coefficient to a row's or the objective's terms. Repeated ones are summed."""
        terms[place] = total = terms.get(place, 0.0) + value
        if not math.isfinite(total):
            name = shown(self.columns[place].name)
            raise InputError(f"the coefficient of {name} is not a finite number")
        self.entries += 1
        check_limit(self.entries, MAX_NONZEROS, "nonzeros")

    def add_row(self, name: str, terms: dict[int, float], lower: float, upper: float) -> None:
        """Add lower ≤ terms ≤ upper. A row without a name is called by its number."""
        name = name or f"row {len(self.rows) + 1}"
        lower, upper = _side(lower), _side(upper)
        if not (lower < math.inf and upper > -math.inf):
            raise InputError(f"{shown(name)} has an infinite side that no point can meet")
        check_limit(len(self.rows) + 1, MAX_NONZEROS // 2, "rows")
        places = tuple(sorted(filter(terms.get, terms)))
        self.rows.append(Row(name, places, tuple(map(terms.__getitem__, places)), lower, upper))

    def set_objective(self, terms: dict[int, float], constant: float) -> None:
        """Give the columns their costs."""
        if not math.isfinite(constant):
            raise InputError("the objective's constant is not a finite number")
        self.offset = constant
        for place, cost in terms.items():
            self.columns[place].cost = cost

    def drop(self, what: str) -> None:
        """Record a part of the file that a linear program cannot hold."""
        self.dropped[what] = self.notes[f"Dropped the {what}."] = None

    def draft(self, options: Options) -> Draft:
        """The conflict graph of the finished program."""
        if any(column.may_be_zero for column in self.columns):
            self.drop("gaps of semi-continuous columns")
        columns = tuple(column.finished() for column in self.columns)
        if lost := [c.name for c in columns if c.lower == math.inf or c.upper == -math.inf]:
            raise InputError(f"column {name_some(lost)} has an infinite bound that no value meets")
        if empty := [c.name for c in columns if c.lower > c.upper]:
            self.notes[f"No value lies between the bounds of {name_some(empty)}."] = None
        program = Program(
            columns,
            tuple(self.rows),
            self.maximise,
            self.offset,
            self.name,
            self.objective_name,
            tuple(self.dropped),
        )
        notes = list(self.notes)
        draft = conflict_draft(with_assumed_binaries(program, options, notes))
        draft.notes += notes
        return draft


def _side(value: float) -> float:
    return math.copysign(math.inf, value) if abs(value) >= _INFINITE else value
