"""Tell a file's format from a mark in its content. Files without one go to `tables/`."""

from __future__ import annotations

import re
from collections.abc import Callable

from wheelsep.formats.checks import shown
from wheelsep.formats.graphs import dimacs, dot, gml, igraph, market, pajek
from wheelsep.formats.graphs.graph6 import is_graph6
from wheelsep.formats.graphs.lgl import is_lgl
from wheelsep.formats.graphs.mathematica import is_mathematica
from wheelsep.formats.graphs.nauty import is_nauty
from wheelsep.formats.mip import mps
from wheelsep.formats.mip.lp import is_lp
from wheelsep.formats.xmltree import root_name
from wheelsep.model.errors import InputError

_HEAD = 2_000_000
_FOREIGN = {
    "LEDA": r"LEDA\.GRAPH",
    "UCINET DL": r"dl[\s,]++n\w?\s*+=",
    "GUESS GDF": r"nodedef>",
    "Netdraw VNA": r"\*(?:node|tie) data",
    "Tulip": r"\(tlp\b",
    "SteinLib": r"33D32945|SECTION Graph",
    "TSPLIB": r"NAME\s*+:.*+\n(?:.*+\n){0,5}DIMENSION\s*+:",
    "multiline adjacency list": r"[^\n{]+ \d++\n[^\n{]+ \{.*+\n(?:.*\}\n)*+[^\n{]+ \d++$",
    "Mermaid": r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL)\b",
    "AMPL data": r"(?:data;\s*+)?(?:set|param):? \w[^\n=]*:=",
    "R dput": r"structure\(list\(",
    "rich text": r"\{\\rtf",
    "Git LFS pointer": r"version https://git-lfs",
}
_JSON_START = re.compile(r'\s*+(?:\{\s*+(?:"(?:[^"\\]|\\.)*+"\s*+:|\}\s*+$)|\[[\s\[]*+\{\s*+")')
_JSON_ROWS = re.compile(  # igraph prints a matrix without commas between its rows
    r'(?![^\]]*+\]\s*+\[)\s*+\[\s*+\[[\s\[]*+(?:"|-?[\d.]++\s*+,|\d*+\],)|(?:\s*+\[){3}'
)
_MARKS: dict[str, Callable[[str], object]] = {
    "mtx": lambda text: market.BANNER.search(text, 0, 10_000),
    "dot": lambda text: dot.GRAPH_START.match(text, 0, _HEAD),
    "mathematica": is_mathematica,
    "lp": is_lp,
    "gml": lambda text: gml.GRAPH_START.search(text, 0, _HEAD),
    "pajek": lambda text: pajek.VERTICES_LINE.search(text, 0, _HEAD),
    "mps": lambda text: mps.ROWS_LINE.search(text, 0, _HEAD),
    "nauty": is_nauty,
    "igraph": igraph.is_igraph,
    "dimacs": dimacs.is_dimacs,
    "lgl": is_lgl,
}


def marked_format(text: str) -> str | None:
    """The format of a file that carries a keyword or a syntax of its own."""
    head = text[:_HEAD]
    if (root := root_name(head)) is not None:
        if root not in ("graphml", "gexf"):
            kind = "a web page" if root == "html" else f"XML with the root {shown(root)}"
            raise InputError(f"the file is {kind}, and not GraphML or GEXF")
        return root
    if _JSON_START.match(re.sub(r"\A(?:\s*+(?://|#).*+)++", "", head)) or _JSON_ROWS.match(head):
        return "json"
    if format := next((format for format, fits in _MARKS.items() if fits(text)), None):
        return format
    for name, start in _FOREIGN.items():
        if re.match(rf"\s*+(?:#.*+\n\s*+)*+(?:{start})", head[:10_000], re.I | re.M):
            raise InputError(f"the {name} format is not read; save the graph as GraphML or CSV")
    return "graph6" if is_graph6(text) else None
