"""Opening what was read from a file or a text, which may be read again in another way."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

from wheelsep.formats.read import FORMATS, Reading
from wheelsep.model.instance import Instance
from wheelsep.ui.work.changes import READ_NOTE, ByContent, is_unchanged, read_again
from wheelsep.ui.work.user_work import UserWork

# What a graph that was typed or pasted has in place of a file's name.
TYPED = "the text"
_NAMES_IN_TITLE, _LONGEST_NAME = 3, 20


def _typed_title(instance: Instance) -> str:
    names = map(str, islice(instance.graph, _NAMES_IN_TITLE))
    first = [name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…" for name in names]
    more = ["…"] * (len(instance.graph) > len(first))
    return f"Typed graph on {', '.join(first + more)}" if first else "Typed graph"


def _titled(reading: Reading, name: str, options: Mapping[str, Any]) -> Instance:
    instance = reading.instance
    title = instance.title or (_typed_title(instance) if name == TYPED else name)
    if reading.graphs > 1:
        title += f", graph {options.get('index', 0) + 1}"
    if options.get("complement"):
        title += ", complement"
    note = f"{READ_NOTE}{name} as {FORMATS[reading.format]}."
    return replace(instance, title=title, notes=(note, *instance.notes))


def _names(instance: Instance) -> frozenset[str]:
    return frozenset(map(str, instance.graph))


@dataclass
class Readings:
    """The readings of one file or text so far.

    A wrong choice may give other vertices for a moment. So the user's values are remembered by
    their vertices, together with the reading that they were made for.
    """

    _last: Instance | None = None
    _graph: str = ""
    _values: dict[frozenset[str], tuple[Instance, Instance]] = field(default_factory=dict)

    def open(self, work: UserWork, reading: Reading, name: str, options: Mapping[str, Any]) -> None:
        """Show a reading. It takes the place of the last one, unless that graph has been edited."""
        new, current = _titled(reading, name, options), work.instance
        is_open = self._last is not None and work.present.graph == self._graph
        if self._last and is_open:
            self._values = {**self._values, _names(current): (self._last, current)}
            self._values = dict(list(self._values.items())[-2:])
        elif work.present.is_own and _came_from(current, name, new):
            # The same file once more says nothing new about values that it does not hold.
            self._values = {_names(current): (Instance(new.graph), current)}
        earlier = self._values.get(_names(new))
        opened = read_again(new, *earlier) if earlier else new
        if self._last and is_open and ByContent(self._last.graph) == ByContent(current.graph):
            is_retitled = new.title != self._last.title
            title = work.unused_title(new.title, self._graph) if is_retitled else current.title
            again = replace(opened, title=title, description=current.description)
            work.change(f"Read {name} in another way", lambda _: again)
        elif not (earlier and is_unchanged(current, opened)):
            work.open(opened, "made")
        self._last, self._graph = new, work.present.graph


def _came_from(current: Instance, name: str, new: Instance) -> bool:
    """Whether the open graph is an earlier reading of this file, or the very same graph."""
    same_file = any(note.startswith(f"{READ_NOTE}{name} as ") for note in current.notes)
    return (same_file and name != TYPED) or ByContent(current.graph) == ByContent(new.graph)
