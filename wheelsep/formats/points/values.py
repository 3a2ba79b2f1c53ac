"""Points and weights for a graph, from tables, JSON, solver solutions or other graph files."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple, Unpack

import networkx as nx

from wheelsep.formats.advice import OPTION_NAMES, Advice
from wheelsep.formats.attributes import POINT_NAMES, WEIGHT_NAMES
from wheelsep.formats.checks import check_vertices, shown
from wheelsep.formats.decoding import decode, extension, unpack
from wheelsep.formats.detect import marked_format
from wheelsep.formats.finish import clean_name
from wheelsep.formats.frames import frame_rows, has_dictionaries, json_entries
from wheelsep.formats.jsontext import parse_json, python_data
from wheelsep.formats.options import TableOptions
from wheelsep.formats.points.solutions import NamedValue, solution_entries
from wheelsep.formats.points.table import ValueTable, without_thousands
from wheelsep.formats.points.variables import INDEXED_NAME, TupleNames, Variables
from wheelsep.formats.read import read_source
from wheelsep.formats.tables.choices import TableError, TablePreview
from wheelsep.formats.tables.source import rows_text
from wheelsep.formats.workbook import is_workbook, read_sheet
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Vertex, name_some
from wheelsep.model.numbers import parse_number
from wheelsep.model.program import Program
from wheelsep.model.wording import counted

_POINT, _WEIGHTS = "the point", "the weights"
_HEADINGS = {
    _POINT: (*POINT_NAMES, "value", "values", "solution"),
    _WEIGHTS: (*WEIGHT_NAMES, "value", "values", "cost", "profit"),
}
_LONGEST_PREVIEWED = 200_000
_GRAPH_FORMATS = ("graphml", "gexf", "gml", "dot", "pajek", "dimacs")
_JSON_START = re.compile(r'(?:\s*+//.*+)*+\s*+(?:\{\s*+"|\[\s*+(?:\{|\[[^\]]*+\]\s*+[,\]]))')


class ValueOptions(TableOptions, total=False):
    """The keyword arguments of `parse_point` and `parse_weights`."""

    program: Program | None
    attribute: str | None
    notes: list[str] | None


class ValueReading(NamedTuple):
    """A value for every vertex, and if they came from a table, how its columns were taken."""

    values: dict[Vertex, Fraction]
    table: TablePreview | None = None


def parse_point(
    data: bytes | str, graph: nx.Graph, name: str = "", **options: Unpack[ValueOptions]
) -> dict[Vertex, Fraction]:
    """The point x̄ in a file's content or in pasted text: an exact value for each vertex of `graph`.

    `data` is a table, a workbook, a list in vertex order, JSON, a solver's solution or a graph file
    with a vertex attribute; the extension of `name` is a hint. The options:

    - `columns`: the role of each column of a table, from the left: "vertex", "value", "weight" or
      "ignored". Without a "vertex", the values go in the order of the vertices; several spell a
      tuple, such as (i, j).
    - `heading_row`: the line of the table's heading, or 0 for none.
    - `attribute`: the heading of the column, or the vertex attribute, that holds the values.
    - `sheet`, `encoding`: a workbook's sheet by name, and a Python codec.
    - `program`: `instance.program`, so that columns which are no vertices are skipped.
    - `notes`: a list, to which is added what was assumed.

    Returns a dict in the graph's order. Raises `InputError` for a missing, unknown or repeated
    vertex, a value that is no number, or a table that can be read in two ways. Only a solver's
    listing may leave out zeros.

    >>> parse_point("0 1/3\\n1 0,4", nx.path_graph(2))
    {0: Fraction(1, 3), 1: Fraction(2, 5)}
    >>> parse_point(",name,value\\n0,x_1,0.5\\n1,x_0,0", nx.path_graph(2))
    {0: Fraction(0, 1), 1: Fraction(1, 2)}
    """
    return read_values(data, graph, "value", name, **options).values


def parse_weights(
    data: bytes | str, graph: nx.Graph, name: str = "", **options: Unpack[ValueOptions]
) -> dict[Vertex, Fraction]:
    """The vertex weights in a file's content or in pasted text, exact and in the graph's order.

    The arguments and errors are those of `parse_point`, but a column or an attribute called weight
    is preferred, and no vertex may be left out.

    >>> parse_weights("id,x,weight\\na,0.5,3\\nb,0,2", nx.path_graph("ab"))
    {'a': Fraction(3, 1), 'b': Fraction(2, 1)}
    """
    return read_values(data, graph, "weight", name, **options).values


def read_values(
    data: bytes | str,
    graph: nx.Graph,
    role: Literal["value", "weight"],
    name: str = "",
    advice: Advice = OPTION_NAMES,
    **options: Unpack[ValueOptions],
) -> ValueReading:
    """The point (`role` "value") or the weights, with the preview of their table.

    Notes and refusals name the user's choices in the words of `advice`.
    """
    data, notes = unpack(data), options.get("notes")

    def read(content: bytes | str) -> tuple[ValueReading, list[str]]:
        reader = _Reader(graph, role, options, advice)
        return reader.read(content, name), reader.notes

    if is_workbook(data):
        hint = "weight|cost" if role == "weight" else "^x|point|value|solution"
        sheet = read_sheet(data, options.get("sheet"), hint, read, advice=advice)
        reading, said = sheet.result
        reading, said = reading._replace(table=sheet.shown(reading.table)), sheet.notes + said
    else:
        reading, said = read(data)
    if notes is not None:
        notes += said
    return reading


class _Reader:
    def __init__(self, graph: nx.Graph, role: str, options: ValueOptions, advice: Advice) -> None:
        self.graph, self.role, self.options, self.advice = graph, role, options, advice
        self.what, program = _WEIGHTS if role == "weight" else _POINT, options.get("program")
        self.notes: list[str] = []
        self.attribute = options.get("attribute")
        self.headings = [self.attribute.casefold()] if self.attribute else _HEADINGS[self.what]
        self.other_columns = {c.name for c in program.columns if not c.binary} if program else set()
        self.by_text: dict[str, Vertex] = {clean_name(str(v)): v for v in graph} | {
            str(v): v for v in graph
        }
        self.by_letters: dict[str, list[Vertex]] = {}
        for v in graph:
            self.by_letters.setdefault(_letters(clean_name(str(v))), []).append(v)

    def read(self, data: bytes | str, name: str) -> ValueReading:
        text = decode(data, self.options.get("encoding"), self.notes, self.advice)
        if self.options.get("columns") is None and self.options.get("heading_row") is None:
            program, n = self.options.get("program"), len(self.graph)
            known = Variables(program, n, lambda v: self.vertex(v) is not None)
            listed = solution_entries(text, extension(name), known, self.notes, self.what == _POINT)
            if listed and not listed[0].name:
                return ValueReading(self.in_order(listed))
            if listed is not None:
                return ValueReading(self.by_name(listed, zeros=True), self.as_table(text, listed))
        printed = _python_records(text)
        if has_dictionaries(printed) or frame_rows(printed, self.headings):
            return self.from_json(text, printed)
        if _JSON_START.match(text):
            return self.from_json(text, parse_json(text))
        if marked_format(text) in _GRAPH_FORMATS:
            return ValueReading(self.from_graph_file(text))
        return self.from_table(text)

    def table(self, notes: list[str]) -> ValueTable:
        return ValueTable(
            len(self.graph),
            self.is_known,
            self.resolve,
            self.role,
            self.headings,
            notes,
            self.advice,
            self.attribute,
            self.options.get("columns"),
            self.options.get("heading_row"),
        )

    def as_table(self, text: str, listed: list[NamedValue]) -> TablePreview | None:
        """The preview of a listing that is also a plain table."""
        table = self.table([])
        with suppress(InputError):
            if len(text) < _LONGEST_PREVIEWED and table.entries(text) == listed:
                return table.seen
        return None

    def from_table(self, text: str) -> ValueReading:
        table = self.table(self.notes)
        try:
            return ValueReading(self.place(table.entries(text)), table.seen)
        except InputError as error:
            raise TableError(error.cause, error.line, table.seen) from None

    def from_json(self, text: str, document: object) -> ValueReading:
        fields = (
            {k.casefold(): v for k, v in document.items()} if isinstance(document, dict) else {}
        )
        if any(isinstance(fields.get(key), list) for key in ("edges", "links", "adjacency")):
            return ValueReading(self.from_graph_file(text))
        if (rows := frame_rows(document, self.headings)) is None:
            return ValueReading(self.place(json_entries(document, self.headings)))
        if rows[0] == [""]:
            raise InputError("the records name vertices, but hold no values")
        try:
            return self.from_table(rows_text(rows))
        except TableError as error:  # its lines are those of the table, and not the file's
            record = f"record {error.line - 2}: " if error.line and error.line > 2 else ""
            raise TableError(record + error.cause, None, error.preview) from None

    def from_graph_file(self, text: str) -> dict[Vertex, Fraction]:
        if self.what == _POINT:
            reading = read_source(text, "", self.advice, point_attribute=self.attribute)
            values = reading.instance.point
        else:
            reading = read_source(text, "", self.advice, weight_attribute=self.attribute)
            values = reading.instance.weights
            named = self.attribute or {a.casefold() for a in reading.attributes} & {*WEIGHT_NAMES}
            values = values if named or set(values.values()) != {1} else None
        if values is None:
            usual = "point" if self.what == _POINT else "weight"
            offer = self.advice.attribute.format(
                names=name_some(reading.attributes, 12), usual=usual
            )
            cause = f"the file is a graph, and no vertex attribute is named as {self.what}"
            raise InputError(f"{cause}; {offer}" if reading.attributes else cause)
        return self.by_name([NamedValue(str(v), str(value)) for v, value in values.items()])

    def vertex(self, name: str) -> Vertex | None:
        """By its text; failing that, in another letter case, 3 for 3.0, or (0, 1) for 0,1."""
        if name in self.by_text:
            return self.by_text[name]
        text = clean_name(name[:2_000])
        if text in self.by_text or text in self.other_columns:
            return self.by_text.get(text)
        if len(alike := self.by_letters.get(_letters(text), [])) == 1:
            return alike[0]
        if re.fullmatch(r"-?\d{1,15}[.,]\d{1,30}(e[+-]\d\d)?", text):
            return self.by_text.get(str(parse_number(text)))
        is_tuple = text[:1] + text[-1:] == "()" and "," in text
        return self.by_text.get(self.tuples.find(text)) if is_tuple else None

    @cached_property
    def tuples(self) -> TupleNames:
        return TupleNames({*self.by_text, *self.other_columns})

    def is_known(self, name: str) -> bool:
        return self.vertex(name) is not None or name in self.other_columns

    def resolve(self, names: list[str]) -> list[Hashable]:
        """What each name of a column stands for: a vertex, another column, or None."""
        bare = self.bare_names([name for name in names if name not in self.other_columns])
        return [
            ("column", name) if name in self.other_columns else self.vertex(bare.get(name, name))
            for name in names
        ]

    def place(self, entries: Sequence[NamedValue]) -> dict[Vertex, Fraction]:
        if self.what == _WEIGHTS:
            entries = without_thousands(entries)
        return self.by_name(entries) if any(e.name for e in entries) else self.in_order(entries)

    def in_order(self, entries: Sequence[NamedValue]) -> dict[Vertex, Fraction]:
        vertices, n = list(self.graph), len(self.graph)
        program = self.options.get("program")
        if program and len(entries) == len(program.columns):
            first = name_some((column.name for column in program.columns), 3)
            self.notes.append(f"Took the values in the order of the program's columns: {first}.")
            columns = zip(program.columns, entries, strict=True)
            return self.by_name([entry._replace(name=column.name) for column, entry in columns])
        numbers = [_number(entry) for entry in entries]
        if len(numbers) != n:
            size = f"{counted(len(numbers), 'value')} for {counted(n, 'vertex', 'vertices')}"
            rest = f"; none is left for {name_some(vertices[len(numbers) :])}"
            raise InputError(f"there are {size}" + rest * (len(numbers) < n))
        integers = [v for v in vertices if isinstance(v, int)]
        if len(integers) == n and any(a > b for a, b in pairwise(integers)) and len({*numbers}) > 1:
            raise InputError(
                f"the graph lists its vertices as {name_some(vertices)}, so the order of the "
                "values is unclear; write each value after its vertex"
            )
        self.notes.append(
            f"Took the values in the order of the vertices: {name_some(vertices, 3)}."
        )
        return dict(zip(vertices, numbers, strict=True))

    def by_name(self, entries: Sequence[NamedValue], zeros: bool = False) -> dict[Vertex, Fraction]:
        check_vertices(len(entries := [e for e in entries if e.name not in self.other_columns]))
        if bare := self.bare_names([entry.name for entry in entries]):
            first = entries[0].name
            self.notes.append(f"Read {shown(first)} as the vertex {shown(bare[first])}, and so on.")
            entries = [entry._replace(name=bare[entry.name]) for entry in entries]
        if unknown := [entry for entry in entries if self.vertex(entry.name) is None]:
            names = name_some(entry.name[:100] for entry in unknown)
            raise InputError(f"the graph has no vertex {names}", unknown[0].line)
        values: dict[Vertex, Fraction] = {}
        for entry in entries:
            number = _number(entry)
            if values.setdefault(self.vertex(entry.name), number) != number:
                raise InputError(f"vertex {shown(entry.name)} has two different values", entry.line)
        missing = [v for v in self.graph if v not in values]
        if missing and not zeros:
            hint = "; a solver's listing may leave out zeros if it has a line 'Objective: …'"
            hint *= bool(bare) and self.what == _POINT
            raise InputError(f"there is no value for vertex {name_some(missing)}{hint}")
        if missing:
            vertices = counted(len(missing), "vertex", "vertices")
            self.notes.append(
                f"Set {vertices} that the solution leaves out to 0: {name_some(missing)}."
            )
        return {v: values.get(v, Fraction(0)) for v in self.graph}

    def bare_names(self, names: list[str]) -> dict[str, str]:
        """The vertex 3 for a model's variable x3, x_3 or x[3], if all names are of that kind."""
        bare, stems = {}, set()
        for name in names:
            match = INDEXED_NAME.fullmatch(re.sub(r"(?i)^(vertex|node) ", r"\1_", name[:2_000]))
            if match is None or self.vertex(name) is not None:
                return {}
            stems.add(match[1].casefold())
            bare[name] = next(filter(None, match.groups()[1:]))
        known = sum(self.vertex(name) is not None for name in bare.values())
        return bare if len(stems) == 1 and 2 * known > len(bare) else {}


def _python_records(text: str) -> object:
    """Dictionaries as Python prints them, also in the pairs of networkx's `nodes(data=True)`."""
    text = re.sub(r"np\.\w++\(([^()]*+)\)", r"\1", text)
    if re.match(r"\s*+\[\([^{]*+\{", text):
        return (python_data(f"{{0: {text}}}") or {}).get("0")
    return python_data(text)


def _letters(name: str) -> str:
    """A name without what programs write differently: capitals, and the layout of a tuple."""
    return re.sub(r"^[(\[](?=.*,)(.*)[)\]]$", r"\1", name.casefold()).replace(", ", ",")


def _number(entry: NamedValue) -> Fraction:
    text = entry.value.strip()
    if not text:
        raise InputError(f"there is no value for vertex {shown(entry.name)}", entry.line)
    try:
        return parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)
    except InputError as error:
        where = f"at vertex {shown(entry.name)}: " if entry.name else ""
        raise InputError(where + error.cause, entry.line) from None
