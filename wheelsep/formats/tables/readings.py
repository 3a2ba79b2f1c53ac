"""Every way to read rows of names or numbers as a graph, in order, and the choice among them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from wheelsep.formats.decoding import extension
from wheelsep.formats.draft import Draft
from wheelsep.formats.frames import has_dictionaries, is_frame
from wheelsep.formats.graphs.metis import is_metis
from wheelsep.formats.graphs.tgf import is_tgf
from wheelsep.formats.jsontext import python_data
from wheelsep.formats.mip.orlib import is_partitioning
from wheelsep.formats.options import Options
from wheelsep.formats.tables import edges, lookalikes, matrix, neighbours, notations
from wheelsep.formats.tables.choices import TableError, TablePreview
from wheelsep.formats.tables.printed import unprinted
from wheelsep.formats.tables.source import Doubt, Rewritten, Source, Verdict
from wheelsep.model.errors import InputError

TABLE_READERS: dict[str, Callable[[Source], Draft]] = {
    "edgelist": edges.read_edge_list,
    "adjlist": neighbours.read_adjacency_list,
    "matrix": matrix.read_matrix,
    "sif": neighbours.read_sif,
}
_TYPED = ("edgelist", "adjlist", "matrix")
_NO_ROWS = Doubt("the file has comments only, and no edges")
# Extensions, and what the text must show as well: a plain table may be saved under any name.
_EXTENSIONS = {
    "tgf adjlist sif": "",
    "ncol": r"(?m)\A(?![\s\S]*^(?:[^\s#]++ ++){2}(?:[^\d\s.+-]|\S++ ++\S))",  # no third name
    "lgl": r"\A\s*+#",
    "g6 s6 d6 graph6 sparse6": r"\A\s*+[^\s,;]++\s*?(?:\n|\Z)",
    "graphml gexf gml dot gv json mps lp": r"[\[{<]|ENDATA",
}
_NAMED = {"ncol": "edgelist", "gv": "dot"} | dict.fromkeys(("g6", "s6", "d6", "sparse6"), "graph6")


class TableReading(NamedTuple):
    """A way to read a table. It is tried while the format is open, or is one of `also`.

    `fits` answers no, yes (so it is the `format`), another format, plainer rows, or a doubt.
    """

    name: str
    fits: Callable[[Source], Verdict]
    format: str | None = None
    also: tuple[str, ...] = ()


def _by_extension(source: Source) -> Verdict:
    suffix = extension(source.name)
    marks = (mark for suffixes, mark in _EXTENSIONS.items() if suffix in suffixes.split())
    return any(re.search(m, source.text[:10_000]) for m in marks) and _NAMED.get(suffix, suffix)


def _is_metis(source: Source) -> bool:
    is_named = extension(source.name) in ("graph", "metis", "chaco", "mgraph")
    is_named = is_named and not is_partitioning(source.table, source.name)
    return source.header is not False and is_metis(source.text, is_named)


def _is_python_data(source: Source) -> bool:
    return is_frame(document := python_data(source.text)) or has_dictionaries(document)


def _no_graph(name: str, why: Callable[[Source], Doubt | bool | None]) -> TableReading:
    """A doubt about edges, which a known heading or the user's choice dispels."""

    def fits(source: Source) -> Verdict:
        doubt = source.is_guessed and not source.heading.known and why(source)
        if not isinstance(doubt, Doubt):
            return False
        ways_out = filter(None, (source.advice.endpoints, source.advice.formats("edgelist")))
        return doubt._replace(
            cause=f"{doubt.cause}. If the rows are edges, {', or '.join(ways_out)}"
        )

    return TableReading(name, fits, also=("edgelist",))


READINGS = (
    TableReading("V = {…}, E = {…}", notations.sets, also=_TYPED),
    TableReading("1 -> 2, 3", notations.fans, also=_TYPED),
    TableReading("(0, 1) 1.0", notations.sparse_entries, also=_TYPED),
    TableReading("{1: {2: {}}}", _is_python_data, "json"),
    TableReading("{1: [2, 3]}", notations.dictionary, also=_TYPED),
    TableReading("a-b-c, c-a", notations.chains, also=_TYPED),
    TableReading("New York - Rome", notations.long_names, also=_TYPED),
    TableReading("[(1, 2), (2, 3)]", notations.groups, also=_TYPED),
    TableReading("1 2, 2 3", notations.one_line, also=_TYPED),
    TableReading("matrix with blank zeros", matrix.blank_zeros, also=("matrix",)),
    TableReading("Trivial Graph Format", lambda s: is_tgf(s.text), "tgf"),
    TableReading("what the extension says", _by_extension),
    TableReading("comments only", lambda s: not s.table.sample and _NO_ROWS, also=_TYPED),
    TableReading("an edge a column", edges.edge_index),
    TableReading("neighbours by place", neighbours.by_place),
    TableReading("neighbours in a cell", neighbours.in_a_cell),
    TableReading("printed index of pairs", lookalikes.blank_repeats),
    TableReading("METIS", _is_metis, "metis"),
    TableReading("adjacency list", neighbours.is_adjacency_list, "adjlist"),
    TableReading("matrix with labels on two sides", matrix.is_labelled, "matrix"),
    TableReading("adjacency matrix", matrix.is_square, "matrix"),
    TableReading("set partitioning", lambda s: is_partitioning(s.table, s.name), "orlib"),
    TableReading("SIF", neighbours.is_sif, "sif"),
    TableReading("edges or neighbours", lookalikes.unclear_rows),
    _no_graph("another notation", lookalikes.notation),
    _no_graph("labelled edges", lookalikes.edge_labels),
    _no_graph("values", lookalikes.values),
    _no_graph("vertices", lookalikes.vertices),
    _no_graph("row numbers or endpoints", lookalikes.row_numbers),
    _no_graph("mostly unused cells", lookalikes.unused_cells),
    _no_graph("several edge lists", lookalikes.several_graphs),
    TableReading("edge list", lambda _: True, "edgelist"),
)


def pick(source: Source) -> tuple[Source, list[str], Doubt | None]:
    """The source under the first reading that fits, the notes on that, and any doubt.

    A reading that rewrites the text hands the plain rows on to those after it.
    """
    notes = []
    for reading in READINGS:
        if source.format not in (None, *reading.also):
            continue
        verdict = reading.fits(source)
        if isinstance(verdict, Rewritten):
            source = source.rewritten(verdict)
            notes += [verdict.note] if verdict.note else []
        elif isinstance(verdict, Doubt):
            return source, notes, verdict
        elif verdict:
            source.format = verdict if isinstance(verdict, str) else reading.format
            break
    return source, notes, None


def read_table(
    text: str, name: str, options: Options, others: Mapping[str, Callable[[str, Options], Draft]]
) -> tuple[str, Draft, TablePreview | None]:
    """The format, the draft and the preview of a table. `others` read formats such as METIS."""
    format = options.format or ("edgelist" if options.columns is not None else None)
    source, notes, doubt = pick(Source(unprinted(text), name, options, format))
    format = source.format or "edgelist"
    if format not in TABLE_READERS:
        return format, others[format](source.text, source.options), None
    try:
        if doubt is None:
            draft = TABLE_READERS[format](source)
            if source.is_guessed and (doubt := next(lookalikes.nonsense(draft, source), None)):
                way_out = f"To read the file as it stands, {source.advice.formats(format)}"
                doubt = doubt._replace(cause=f"{doubt.cause}. {way_out}")
    except InputError as error:
        doubt = Doubt(error.cause, error.line)
    if doubt is not None:
        raise TableError(doubt.cause, source.line_in_file(doubt.place), source.preview(format))
    draft.notes[:0] = notes
    return format, draft, source.preview(format)
