"""XML parsed within the limits, and the edges that GraphML and GEXF write alike."""

from __future__ import annotations

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from wheelsep.formats.checks import check_depth, check_items, check_vertices
from wheelsep.formats.draft import Draft
from wheelsep.model.errors import InputError

_ROOT = re.compile(r"<(?:[\w.-]++:)?([A-Za-z][\w.-]*+)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)


def root_name(text: str) -> str | None:
    """The lower-case name of the first element, if the text is XML."""
    head = text[:100_000].lstrip()
    is_xml = head.startswith(("<?xml", "<!")) or re.match(r"<[A-Za-z][^<>]*+>\s*+(<|$)", head)
    root = _ROOT.search(_COMMENT.sub("", head)) if is_xml else None
    return root[1].lower() if root else "" if is_xml else None


def parse_xml(text: str) -> Element:
    """A tree whose tags have no namespaces, since writers disagree about those."""
    check_items(text.count("<") - text.count("</"), "XML elements")
    check_items(text.count("=") // 2, "pairs of XML attributes")
    builder, parser = TreeBuilder(), expat.ParserCreate("utf-8")
    depth = nodes = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth, nodes
        name = tag.rpartition(":")[2]
        depth, nodes = depth + 1, nodes + (name == "node")
        check_depth(depth)
        check_vertices(nodes)
        builder.start(name, attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def refuse(*_: object) -> None:
        cause = "the file declares XML entities or defaults, which can expand without limit"
        raise InputError(cause, parser.CurrentLineNumber)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse
    parser.buffer_text = True
    try:
        parser.Parse(text.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        blank = text.count("\n", 0, len(text) - len(text.lstrip()))
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise InputError(cause, error.lineno + blank) from None
    return builder.close()


def node_ids(nodes: Iterable[Element]) -> Draft:
    draft = Draft()
    for node in nodes:
        if (key := node.get("id")) is None:
            raise InputError("a <node> has no id")
        draft.declare(key)
    return draft


def add_edges(draft: Draft, edges: Iterable[Element]) -> None:
    """Read here, because networkx refuses mixed directions and merges edges that share an id."""
    pairs = []
    for edge in edges:
        source, target = edge.get("source"), edge.get("target")
        if source is None or target is None:
            raise InputError("an <edge> lacks its source or its target")
        pairs.append((source, target))
    draft.join_declared(pairs)
