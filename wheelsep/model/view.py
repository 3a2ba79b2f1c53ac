"""Where in the walkthrough a user stands."""

from __future__ import annotations

import re
from dataclasses import dataclass

from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family

# The name of a stage, or the full name of a step.
PLACE_NAME = re.compile(r"[a-z][a-z0-9-]{0,39}(\.[a-z][a-z0-9-]{0,39})?")


@dataclass(frozen=True)
class View:
    """A place in the walkthrough: the family, hub and start of its search, and a step.

    None leaves a choice to the app, which takes the most violated. `at` is the name of a step or
    a stage. Where it is empty, `stage` and `step` hold the numbers of an old link, from 1.
    """

    family: Family | None = None
    hub: Vertex | None = None
    start: Vertex | None = None
    stage: int = 1
    step: int = 1
    at: str = ""

    @property
    def place(self) -> str | tuple[int, int]:
        """The step as the player takes it: its name, or else its old numbers."""
        return self.at or (self.stage, self.step)
