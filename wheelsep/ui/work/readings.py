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
_MOST_READINGS_KEPT = 4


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
    _earlier: list[tuple[Instance, Reading, dict[str, Any]]] = field(default_factory=list)

    def open(self, work: UserWork, reading: Reading, name: str, options: Mapping[str, Any]) -> None:
        """Show a reading. It takes the place of the last one, unless that graph has been edited."""
        new = _titled(reading, name, options)
        last = self._last if work.history.latest(self._graph) else None
        graph = self._graph if last else _earlier_reading(work, name, new)
        current = work.instance_of(graph) if graph else None
        if last and current:
            self._values = {**self._values, _names(current): (last, current)}
            self._values = dict(list(self._values.items())[-2:])
        elif current:
            # The same file once more says nothing new about values that it does not hold.
            self._values = {_names(current): (Instance(new.graph), current)}
        earlier = self._values.get(_names(new))
        opened = read_again(new, *earlier) if earlier else new
        if last and current and ByContent(last.graph) == ByContent(current.graph):
            is_retitled = new.title != last.title
            title = work.unused_title(new.title, graph) if is_retitled else current.title
            again = replace(opened, title=title, description=current.description)
            work.reopen(graph)
            work.change(f"Read {name} in another way", lambda _: again)
        elif earlier and current and is_unchanged(current, opened):
            work.reopen(graph)
        else:
            work.open(opened, "made")
        self._last, self._graph = new, work.present.graph
        self._earlier = [*self._earlier, (new, reading, dict(options))][-_MOST_READINGS_KEPT:]

    def undone_to(self, work: UserWork) -> tuple[Reading, dict[str, Any]] | None:
        """The reading and its options, if Undo or Redo has just led to another than the last."""
        shown = ByContent(work.instance.graph)
        if (
            work.present.graph != self._graph
            or not self._last
            or ByContent(self._last.graph) == shown
        ):
            return None
        for new, reading, options in reversed(self._earlier):
            if ByContent(new.graph) == shown:
                self._last = new
                return reading, dict(options)
        return None


def _earlier_reading(work: UserWork, name: str, new: Instance) -> str:
    """The id of the user's latest graph from this file, or of the open one if it is the same."""
    states = [*work.history.shelved.values(), work.present]
    for state in reversed(states):
        is_alike = state.is_own and state.snapshot.vertices == len(new.graph)
        if is_alike and state.graph not in work.shelf.gone:
            own = work.instance_of(state.graph)
            same_file = any(note.startswith(f"{READ_NOTE}{name} as ") for note in own.notes)
            same_graph = state is work.present and ByContent(own.graph) == ByContent(new.graph)
            if (same_file and name != TYPED) or same_graph:
                return state.graph
    return ""
