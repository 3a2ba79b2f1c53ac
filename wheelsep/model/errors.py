"""The two errors that callers are expected to handle."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from wheelsep.model.inequality import Inequality


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and, for files, the line."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")
        self.cause = cause
        self.line = line


@dataclass(frozen=True)
class CstabViolation:
    """An inequality of CSTAB that a point breaks. An odd cycle's vertices are in cycle order."""

    kind: Literal["bound", "edge", "odd cycle"]
    vertices: tuple[Hashable, ...]
    inequality: Inequality
    amount: Fraction


class NotInCstab(ValueError):
    """The point breaks a bound, an edge inequality or an odd-cycle inequality."""

    def __init__(self, violation: CstabViolation) -> None:
        super().__init__(violation)
        self.violation = violation
        self.inequality = violation.inequality

    def __str__(self) -> str:
        # Imported here because the number parser raises InputError.
        from wheelsep.model.numbers import format_number

        return (
            f"the point is outside CSTAB: it violates the {self.violation.kind} inequality "
            f"{self.inequality} by {format_number(self.violation.amount)}"
        )
