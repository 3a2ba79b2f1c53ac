"""How a note or a refusal names the choice that would change a reading."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Advice:
    """The phrases that send a user to a choice. The defaults name the library's options.

    A caller with other controls passes its own phrases to the reader, which writes them into its
    messages. So no finished message is searched or rewritten, whatever names it quotes.
    `endpoints` and `weight_column` are empty where that choice is not on offer.
    """

    format: str = "choose the format {names}"
    format_name: Callable[[str], str] = repr
    as_header: str = "set the header option to yes"
    as_data: str = "set the header option to no"
    endpoints: str = "choose the columns"
    weight_column: str = "make its column the weight"
    one_column: str = "choose one column as the {role}"
    one_sheet: str = "choose one sheet"
    encoding: str = "choose another encoding"
    attribute: str = "choose one of {names} as the attribute"
    assume_binary: str = "the option assume_binary (--assume-binary)"
    this_graph: str = "graph {number} (index {index}, counting from 0)"
    other_graph: str = "not index {index}; choose from 0 to {last}"

    def formats(self, *names: str) -> str:
        """The phrase that asks for one of these formats."""
        return self.format.format(names=" or ".join(map(self.format_name, names)))

    @property
    def as_edges(self) -> str:
        """The sentence after a note on rows that were not read as edges."""
        return f"If each row is an edge, {self.formats('edgelist')}."

    def without_columns(self) -> Advice:
        """The advice on rows that a reader made from another notation, and that no user sees."""
        return replace(self, endpoints="", weight_column="")


OPTION_NAMES = Advice()


def offered(condition: str, phrase: str) -> str:
    """A further sentence that offers a choice, or nothing if there is no such choice.

    >>> offered("If not", OPTION_NAMES.endpoints)
    ' If not, choose the columns.'
    """
    return f" {condition}, {phrase}." if phrase else ""
