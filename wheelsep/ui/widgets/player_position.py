"""The player's place in a lesson, as its buttons report it."""

from typing import NamedTuple


class PlayerPosition(NamedTuple):
    """Where the player stood when one of its buttons was pressed.

    `name` is the step's full name, and `alternative` the side of its stage's switch.
    """

    name: str
    alternative: bool
