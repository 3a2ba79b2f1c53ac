"""A point or weights from a file or a pasted text, read again whenever the user corrects it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import networkx as nx

from wheelsep.formats.points.values import read_values
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, Point
from wheelsep.ui.widgets.table_import import VALUES_ADVICE, Imported, table_choices

PASTED = "the pasted text"
PASTE_LABEL = "Paste names and values, or values in the vertices' order"
FILE_LABEL = "Or a file: a table, a workbook, JSON, or a solver's solution"


@dataclass(eq=False)
class ImportedValues(Imported):
    """A point (`role` "value") or weights. `origin` is the note on the last good reading."""

    role: Literal["value", "weight"] = "value"
    origin: str = ""
    graph: nx.Graph | None = None

    def read(self, instance: Instance) -> Point | None:
        """The values for the instance's vertices, or None after a refusal."""
        notes: list[str] = []
        self.graph = graph = instance.graph
        options = {**self.options, "program": instance.program, "notes": notes}
        try:
            values, self.table = read_values(
                self.data, graph, self.role, self.name, VALUES_ADVICE, **options
            )
        except InputError as error:
            self.refuse(error)
            return None
        what = "x̄ is" if self.role == "value" else "The weights are"
        self.problem, self.origin = "", " ".join([f"{what} from {self.name}.", *notes])
        return values

    def is_for(self, instance: Instance) -> bool:
        """Whether the last reading was for these vertices."""
        return self.graph is not None and list(self.graph) == list(instance.graph)

    def show(self, reread: Callable[[], None]) -> None:
        """Show the refusal, if any, and the table with its roles."""
        table_choices(self, ("vertex", self.role, "ignored"), reread)
