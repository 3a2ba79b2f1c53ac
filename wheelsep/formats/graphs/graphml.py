"""GraphML. networkx decodes the vertices' data, after a repair of what it would refuse."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from networkx.readwrite.graphml import GraphMLReader

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import check_index, library_errors
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.formats.xmltree import add_edges, line_of, node_ids, parse_xml
from wheelsep.model.errors import InputError
from wheelsep.model.wording import counted

_NS = f"{{{GraphMLReader.NS_GRAPHML}}}"
_LABELS = ("label", "name", "vertexlabels", "shared name")


def read_graphml(text: str, options: Options) -> Draft:
    """One of the graphs in a GraphML file, with what yEd and Graph Online add to it."""
    root = parse_xml(text)
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("the GraphML file has no <graph>")
    check_index(options, len(graphs))
    graph = graphs[options.index]
    if (hyperedge := graph.find(".//hyperedge")) is not None:
        cause = "the file has hyperedges, and a graph's edges have two ends"
        raise InputError(cause, line_of(hyperedge))
    nodes, groups = _without_groups(graph)
    draft = node_ids(nodes)
    draft.graphs = len(graphs)
    if groups:
        draft.notes.append(f"Dropped {counted(groups, 'group')} and kept the vertices inside.")
    _read_data(draft, root, graph, nodes)
    for place, node in enumerate(nodes):
        _read_yed(draft, place, node)
        _read_graph_online(draft, place, node)
    add_edges(draft, graph.iter("edge"))
    default = str(graph.get("edgedefault", "").lower() == "directed").lower()
    directions = (e.get("directed", e.get("isDirect", default)) for e in graph.iter("edge"))
    draft.arcs = sum(direction.lower() == "true" for direction in directions)
    return draft


def _without_groups(graph: Element) -> tuple[list[Element], int]:
    """A node that holds a graph is only a box around it, unless an edge ends there."""
    nodes = list(graph.iter("node"))
    boxes = {node.get("id") for node in nodes if node.find("graph") is not None}
    if boxes:
        boxes -= {edge.get(end) for edge in graph.iter("edge") for end in ("source", "target")}
    return [node for node in nodes if node.get("id") not in boxes], len(boxes)


def _read_data(draft: Draft, root: Element, graph: Element, nodes: list[Element]) -> None:
    """Every value is read as text, which suits any declared type and keeps decimals exact."""
    keys = {
        key.get("id"): {
            "name": key.get("attr.name") or key.get("id", ""),
            "type": str,
            "for": "node" if key.get("for", "all") == "all" else key.get("for"),
        }
        for key in root.iter("key")
    }
    defaults = {k.get("id"): text for k in root.iter("key") if (text := k.findtext("default"))}
    for data in graph.iter("data"):
        keys.setdefault(data.get("key"), {"name": data.get("key", ""), "type": str, "for": "node"})
    flat = _plain_copy(graph)
    flat.extend(_plain_copy(node) for node in nodes)
    with library_errors("GraphML"):
        decoded = GraphMLReader(force_multigraph=True).make_graph(flat, keys, defaults)
        fallback = dict(list(decoded.graph["node_default"].items())[:20])
    for key, data in decoded.nodes(data=True):
        draft.describe(draft.ids[key], fallback | data, _LABELS)
    draft.title = decoded.graph.get("name", "").strip()
    draft.description = decoded.graph.get("description", "").strip()


def _plain_copy(element: Element) -> Element:
    """The element with its plain data only, in the namespace that networkx looks for."""
    copy = Element(_NS + element.tag, element.attrib)
    copy.attrib.pop("yfiles.foldertype", None)
    for data in element.iterfind("data"):
        if len(data) == 0:
            data.tag = _NS + "data"
            copy.append(data)
    return copy


def _read_yed(draft: Draft, place: int, node: Element) -> None:
    """yEd and yEd Live give a box's top left corner, with y pointing down."""
    for data in node.iterfind("data"):
        texts = [label.text or "" for label in data.iter("NodeLabel")]
        for label in data.iter("Label"):
            texts.append(label.get("Text") or label.findtext("Label.Text") or "")
        if text := next((text for text in texts if text.strip()), None):
            draft.labels[place] = text
        for box in [*data.iter("Geometry"), *data.iter("RectD")][:1]:
            sides = {name.lower(): value for name, value in box.items()}
            corner = coordinates(sides.get("x"), sides.get("y"), y_down=True)
            size = coordinates(sides.get("width"), sides.get("height"), y_down=True) or (0, 0)
            if corner:
                draft.positions[place] = (corner[0] + size[0] / 2, corner[1] + size[1] / 2)


def _read_graph_online(draft: Draft, place: int, node: Element) -> None:
    """Graph Online keeps a vertex's label and place in the <node> itself, with y pointing down."""
    if label := node.get("mainText", "").strip():
        draft.labels[place] = label
    if position := coordinates(node.get("positionX"), node.get("positionY"), y_down=True):
        draft.positions[place] = position
