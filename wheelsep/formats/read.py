"""Read an instance from a file of any supported format."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from wheelsep.formats.advice import OPTION_NAMES, Advice
from wheelsep.formats.attributes import numeric_attributes
from wheelsep.formats.checks import check_index, shown
from wheelsep.formats.decoding import decode, load, unpack
from wheelsep.formats.detect import marked_format
from wheelsep.formats.draft import Draft
from wheelsep.formats.finish import finish
from wheelsep.formats.frames import frame_rows, is_frame
from wheelsep.formats.graphs.dimacs import binary_preamble, read_binary_dimacs, read_dimacs
from wheelsep.formats.graphs.dot import read_dot
from wheelsep.formats.graphs.gexf import read_gexf
from wheelsep.formats.graphs.gml import read_gml
from wheelsep.formats.graphs.graph6 import read_graph6
from wheelsep.formats.graphs.graphml import read_graphml
from wheelsep.formats.graphs.igraph import read_igraph
from wheelsep.formats.graphs.lgl import read_lgl
from wheelsep.formats.graphs.market import read_market
from wheelsep.formats.graphs.mathematica import read_mathematica
from wheelsep.formats.graphs.metis import read_metis
from wheelsep.formats.graphs.nauty import read_nauty
from wheelsep.formats.graphs.nodelink import is_node_link, read_node_link
from wheelsep.formats.graphs.pajek import read_pajek
from wheelsep.formats.graphs.tgf import read_tgf
from wheelsep.formats.jsontext import parse_json, python_data
from wheelsep.formats.mip.lp import read_lp
from wheelsep.formats.mip.mps import read_mps
from wheelsep.formats.mip.orlib import read_partitioning
from wheelsep.formats.native import from_document, is_native
from wheelsep.formats.options import Options, ReadOptions
from wheelsep.formats.tables.choices import TablePreview
from wheelsep.formats.tables.readings import TABLE_READERS, read_table
from wheelsep.formats.tables.source import rows_text
from wheelsep.formats.workbook import is_workbook, read_sheet
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance


@dataclass(frozen=True)
class Reading:
    """What was read: `format` is a key of FORMATS, and `graphs` counts the file's graphs.

    `attributes` are the numeric vertex attributes that could serve as the point or the weights.
    `table` shows how a table's rows and columns were taken.
    """

    instance: Instance
    format: str
    graphs: int
    attributes: tuple[str, ...]
    table: TablePreview | None = None


def read_instance(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> Instance:
    """The instance in a file: a graph, or the conflict graph of a binary program.

    The content tells the format, and gzip, bzip2 and xz are unpacked. docs/formats.md lists the
    formats and their limits. Every option can be left to the reader:

    - `format`: a format's name, such as "edgelist", "adjlist", "matrix" or "dimacs".
    - `index`: which graph of a collection, from 0.
    - `complement`: take the complement, as clique benchmarks need.
    - `encoding`: a Python codec, such as "cp1251".
    - `columns`: the role of each column of an edge table, from the left: "endpoint" (twice),
      "ignored", or "weight", in which 0 means no edge.
    - `heading_row`: the line of a table's heading, or 0 for none. Lines above it are skipped.
    - `header`: whether the first row is a heading or a size line `n m`, as opposed to data.
    - `sheet`: the name of a workbook's sheet.
    - `point_attribute`, `weight_attribute`: the vertex attribute that holds x̄ or the weights.
    - `assume_binary`: take a relaxed program's columns between 0 and 1 to be binary.

    Returns an `Instance`, whose `notes` say what was dropped or assumed. Raises `InputError`, with
    the cause and the line, if the file cannot be read, is ambiguous or passes a limit.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = pathlib.Path(folder, "g.col").write_text("p edge 3 2\\ne 1 2\\ne 2 3")
    ...     list(read_instance(f"{folder}/g.col").graph.edges)
    [(1, 2), (2, 3)]
    """
    return parse_instance(load(path), Path(path).name, **options)


def parse_instance(data: bytes | str, name: str = "", **options: Unpack[ReadOptions]) -> Instance:
    """The instance in a file's content, or in typed or pasted text.

    `data` is bytes or text, and the extension of `name` is a hint at the format. The options, the
    result and the errors are those of `read_instance`.

    >>> list(parse_instance("a-b, b-c").graph.edges)
    [('a', 'b'), ('b', 'c')]
    >>> table = "year,who,whom\\n2019,Al,Bo\\n2021,Bo,Cy"
    >>> list(parse_instance(table, columns=["ignored", "endpoint", "endpoint"]).graph.edges)
    [('Al', 'Bo'), ('Bo', 'Cy')]
    """
    return read_source(data, name, **options).instance


def read_source(
    data: bytes | str, name: str = "", advice: Advice = OPTION_NAMES, **options: Unpack[ReadOptions]
) -> Reading:
    """The instance of `parse_instance`, with what was recognised on the way.

    Notes and refusals name the user's choices in the words of `advice`.
    """
    chosen = Options(**options, advice=advice)
    if chosen.format is not None:
        chosen = replace(chosen, format=_known_format(chosen.format))
    data = unpack(data)
    read = _read_workbook if is_workbook(data) else _read
    format, draft, table = read(data, name, chosen)
    check_index(chosen, draft.graphs)
    if draft.graphs > 1:
        which = advice.this_graph.format(number=chosen.index + 1, index=chosen.index)
        draft.notes.insert(0, f"The file holds {draft.graphs:,} graphs; this is {which}.")
    return Reading(finish(draft, chosen), format, draft.graphs, numeric_attributes(draft), table)


def _known_format(name: str) -> str:
    format = _ALIASES.get(name.lower(), name.lower())
    if format not in FORMATS:
        raise InputError(f"there is no format {shown(name)}; choose one of {', '.join(FORMATS)}")
    return format


_Found = tuple[str, Draft, TablePreview | None]


def _read(data: bytes | str, name: str, options: Options) -> _Found:
    if isinstance(data, bytes) and options.format in (None, "dimacs") and binary_preamble(data):
        return "dimacs", read_binary_dimacs(data), None
    notes: list[str] = []
    text = decode(data, options.encoding, notes, options.advice)
    format = options.format or marked_format(text)
    if format is None or format in TABLE_READERS:
        readers = {name: read for name, (_, read) in _READERS.items()}
        format, draft, table = read_table(text, name, options, readers)
    else:
        draft, table = _READERS[format][1](text, options), None
    draft.notes[:0] = notes
    return format, draft, table


def _read_workbook(data: bytes | str, name: str, options: Options) -> _Found:
    hint = "edge|link|adjacen|matrix|kanten"

    def has_cycle(found: _Found) -> bool:  # unlike a cover sheet that happens to split into pairs
        return found[1].listed_edges >= len(found[1].ids)

    sheet = read_sheet(data, options.sheet, hint, lambda text: _read(text, "", options), has_cycle)
    format, draft, table = sheet.result
    draft.notes[:0] = sheet.notes
    return format, draft, sheet.shown(table)


def _read_json(text: str, options: Options) -> Draft:
    if re.match(r"\s*+\{.*\}\n\{", text):  # a record a line
        text = "[" + ",\n".join(text.strip().split("\n")) + "]"
    document = python_data(text) or parse_json(text)
    if is_native(document):
        return from_document(document)
    options_for_rows = replace(options, format=None, advice=options.advice.without_columns())
    if not is_node_link(document) and is_frame(document) and (frame := frame_rows(document, ())):
        return _read(rows_text(frame), "", replace(options_for_rows, header=True))[1]
    rows = document if isinstance(document, list) else []
    if rows and all(isinstance(row, list) and row and _is_plain(row[0]) for row in rows):
        table = rows_text([[str(cell) for cell in row if _is_plain(cell)] for row in rows])
        return _read(table, "", replace(options_for_rows, header=False))[1]
    return read_node_link(document, options)


def _is_plain(value: object) -> bool:
    return isinstance(value, str | int)


_READERS: dict[str, tuple[str, Callable[[str, Options], Draft]]] = {
    "dimacs": ("DIMACS or PACE", read_dimacs),
    "metis": ("METIS", read_metis),
    "mtx": ("Matrix Market", read_market),
    "graph6": ("graph6, sparse6 or digraph6", read_graph6),
    "graphml": ("GraphML", read_graphml),
    "gml": ("GML", read_gml),
    "gexf": ("GEXF", read_gexf),
    "dot": ("Graphviz DOT", read_dot),
    "pajek": ("Pajek", read_pajek),
    "tgf": ("Trivial Graph Format", read_tgf),
    "lgl": ("LGL", read_lgl),
    "nauty": ("nauty's showg or listg", read_nauty),
    "igraph": ("igraph's printout", read_igraph),
    "mathematica": ("Mathematica's Graph", read_mathematica),
    "json": ("JSON (wheelsep or node-link)", _read_json),
    "mps": ("MPS program", read_mps),
    "lp": ("LP program", read_lp),
    "orlib": ("OR-Library set partitioning", read_partitioning),
}
_ALIASES = {"csv": "edgelist", "tsv": "edgelist", "pace": "dimacs", "sparse6": "graph6"}
FORMATS = {
    "edgelist": "Edge list, CSV or TSV",
    "adjlist": "Adjacency list",
    "matrix": "Adjacency matrix",
    "sif": "Cytoscape SIF",
} | {name: description for name, (description, _) in _READERS.items()}
