"""Pajek networks and projects. networkx's reader knows neither edge lists nor mixed sections."""

from __future__ import annotations

import re
from collections.abc import Iterator

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import check_index, check_vertices, shown, whole
from wheelsep.formats.decoding import numbered_lines
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.formats.tables.rows import TextRow, is_number, meaning
from wheelsep.model.errors import InputError

VERTICES_LINE = re.compile(r"^[ \t]*+\*[ \t]*+vertices\b", re.I | re.M)
_WORD = re.compile(r'"([^"]*+)"|(\S++)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_REMARKS = ("description", "date", "author", "source", "comment")


def read_pajek(text: str, options: Options) -> Draft:
    """One of the networks in a Pajek file. What stands above the first is its preamble."""
    network, count, section, title = None, 0, "", ""
    for line, words, is_heading in _lines(text):
        if is_heading:
            previous, section = section, words[0].lower().rstrip(":")
            if section == "vertices" and previous not in _OTHER_OBJECTS:
                count += 1
                if count == options.index + 1:
                    network = _Network(words, title, line)
            elif section == "vertices" or section == "network":
                title, section = " ".join(words[1:]), "other"
            elif count and section not in (*_EDGE_SECTIONS, *_OTHER_OBJECTS, *_REMARKS):
                raise InputError(f"Pajek has no section {shown('*' + words[0])}", line)
            if network:
                network.end_section()
        elif network and count == options.index + 1:
            network.read(section, TextRow(line, words))
    if not count:
        raise InputError("a Pajek file needs a line '*Vertices N'")
    check_index(options, count)
    assert network is not None
    network.end_section()
    network.draft.graphs = count
    return network.draft


def _lines(text: str) -> Iterator[tuple[int, list[str], bool]]:
    for line, content in numbered_lines(text):
        plain = content.strip()
        if plain and plain[0] not in "%#":
            body = plain.lstrip("*")
            words = [a or b for a, b in _WORD.findall(body)] if '"' in body else body.split()
            if words:
                yield line, words, plain[0] == "*"


class _Network:
    def __init__(self, heading: list[str], title: str, line: int) -> None:
        if len(heading) < 2:
            raise InputError("*Vertices needs the number of vertices", line)
        self.n = whole(heading[1], "the number of vertices", line)
        self.draft = Draft.numbered(self.n, line=line)
        self.draft.title = title
        # A two-mode network's matrix has the first mode as rows and the second as columns.
        self.first_mode = whole(heading[2], "the size", line) if heading[2:3] != [] else 0
        if self.first_mode >= max(self.n, 1):
            raise InputError("the first mode must be smaller than the whole network", line)
        self.declared: dict[int, TextRow] = {}
        self.places = {str(key): place for key, place in self.draft.ids.items()}
        self.entries = self.last_line = 0

    def read(self, section: str, row: TextRow) -> None:
        line, words = row
        self.last_line = line
        if section == "vertices":
            self.declared[whole(words[0], "the vertex number", line)] = TextRow(line, words[:40])
            check_vertices(len(self.declared), line)
        elif section == "matrix":
            self.read_entries(row)
        elif section in _EDGE_SECTIONS:
            if words[0].endswith(":"):  # the number of a relation
                words = words[1:]
            is_list = section.endswith("list")
            if len(words) < 2 - is_list:
                raise InputError("an edge needs two vertices", line)
            tail, *heads = (self.place(word, line) for word in (words if is_list else words[:2]))
            for head in heads:
                self.draft.join(tail, head)
            self.draft.arcs += len(heads) * section.startswith("arcs")

    def place(self, word: str, line: int) -> int:
        place = self.places.get(word, self.places.get(word.lstrip("-0")))
        if place is None:
            raise InputError(f"{shown(word)} is not one of the {self.n:,} vertices", line)
        return place

    def read_entries(self, row: TextRow) -> None:
        """Rows may be wrapped over several lines."""
        for word in row.cells:
            i, j = divmod(self.entries, max(1, self.n - self.first_mode))
            if i >= (self.first_mode or self.n):
                raise InputError("the matrix has too many entries", row.line)
            if word != "0":
                if not is_number(word):
                    raise InputError(f"the matrix entry {shown(word)} is not a number", row.line)
                if meaning(word):
                    self.draft.join(i, self.first_mode + j)
            self.entries += 1

    def end_section(self) -> None:
        if self.entries:
            needed = (self.first_mode or self.n) * (self.n - self.first_mode)
            if self.entries < needed:
                cause = f"the matrix ends with {self.entries:,} of its {needed:,} entries"
                raise InputError(cause, self.last_line)
            self.draft.both_ways, self.entries = not self.first_mode, 0
        if self.declared:
            self.name_vertices()
            self.declared = {}

    def name_vertices(self) -> None:
        draft = self.draft
        if odd := [row for key, row in self.declared.items() if key not in draft.ids]:
            if len(self.declared) != self.n:
                cause = f"vertex {odd[0].cells[0]} is not one of 1 to {self.n:,}"
                raise InputError(cause, odd[0].line)
            draft.ids = {key: place for place, key in enumerate(self.declared)}
        for key, (_, words) in self.declared.items():
            self.describe(draft.ids[key], words[1:])
        by_label = {label: place for place, label in draft.labels.items() if not label.isdigit()}
        self.places = by_label | {str(key): place for key, place in draft.ids.items()}

    def describe(self, place: int, words: list[str]) -> None:
        """A label, up to three coordinates, a shape, and pairs of a key and a value."""
        if words:
            self.draft.labels[place] = words[0]
        if len(words) > 2 and (position := coordinates(words[1], words[2], y_down=True)):
            self.draft.positions[place] = position
        rest = words[1:]
        while rest and is_number(rest[0]):
            rest = rest[1:]
        pairs = rest[len(rest) % 2 :]
        self.draft.describe(place, dict(zip(pairs[::2], pairs[1::2], strict=True)))
