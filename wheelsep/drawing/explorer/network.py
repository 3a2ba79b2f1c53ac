"""A picture as a pyvis network to pan, zoom and drag, in one page that needs no network."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import Any

import pyvis
from pyvis.network import Network

from wheelsep.drawing import style
from wheelsep.drawing.marks.products import LAYER_NAME_PREFIX
from wheelsep.drawing.scene import Edge, Key, Label, Node, Picture

# pyvis's own page loads Bootstrap from the web and reads titles as markup, so we fill in ours.
_PAGE = """<!doctype html>
<html lang="en"><meta charset="utf-8"><title>{title}</title>
<style>
body {{ margin: 0; background: {paper}; color: {ink}; font: 15px system-ui, sans-serif }}
#network {{ height: {height}px }}
#legend {{ text-align: center }}
#legend span {{ margin: 0 0.4em; white-space: nowrap }}
.vis-tooltip {{ position: absolute; visibility: hidden; padding: 6px; background: {card};
  border: 1px solid {muted}; border-radius: 6px; white-space: pre-wrap; pointer-events: none }}
</style>
<div id="network" role="img" aria-label="{title}"></div><div id="legend">{legend}</div>
<script>{library}</script>
<script>
const [nodes, edges, options, discs, names] = {data};
window.network = new vis.Network(document.getElementById("network"), {{ nodes, edges }}, options);
network.on("beforeDrawing", (pen) => {{
  Object.assign(pen, {{ fillStyle: "{card}", strokeStyle: "{faint}", lineWidth: 2 }});
  for (const [x, y, radius] of discs) {{
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  }}
  Object.assign(pen, {{ fillStyle: "{muted}", textAlign: "center", textBaseline: "middle" }});
  for (const [x, y, size, name] of names) {{
    pen.font = `bold ${{size}}px system-ui, sans-serif`;
    pen.fillText(name, x, y);
  }}
}});
// vis.js fits the view to the nodes, which would cut off the discs around them.
if (discs.length) network.once("afterDrawing", ({{ canvas }}) => {{
  const [width, height] = {size};
  const scale = Math.min(canvas.clientWidth / width, canvas.clientHeight / height);
  if (scale > 0) network.moveTo({{ position: {{ x: width / 2, y: height / 2 }}, scale }});
}});
</script></html>"""
_OPTIONS = {
    "physics": False,
    "layout": {"improvedLayout": False},
    "interaction": {
        "hover": True,
        "tooltipDelay": 100,
        "keyboard": {"enabled": True, "bindToWindow": False},
    },
}
_SYMBOLS = {"square": "■", "diamond": "◆", "hexagon": "⬢"}
_SPREAD = 2
_TEXT_SCALE = 1.7


def _node_options(node: Node, theme: style.Theme) -> dict[str, Any]:
    look, fill = style.NODE_STYLES[node.role], style.fill_colour(node.role, theme, node.shade)
    size = max(14, _TEXT_SCALE * node.radius)
    font = {"color": style.label_colour(fill), "size": size}
    shape: dict[str, Any] = {"shape": "box" if look.shape == "square" else "circle"}
    if look.shape in ("hexagon", "diamond"):
        # vis.js labels these shapes underneath, so the label is lifted into them.
        reach = size * (0.7 + 0.3 * len(node.label))
        shape = {"shape": look.shape, "size": reach}
        font["vadjust"] = -reach - size
    return {
        "label": f" {node.label} ",
        "title": str(node.tip) or None,
        "x": _SPREAD * node.x,
        "y": _SPREAD * node.y,
        "color": {"background": fill, "border": style.PALETTE[theme][look.stroke]},
        "font": font,
        **shape,
    }


def _edge_options(edge: Edge, theme: style.Theme) -> dict[str, Any]:
    look, palette = style.EDGE_STYLES[edge.role], style.PALETTE[theme]
    lit = palette["orange"]
    return {
        "title": str(edge.tip) or None,
        "width": 1.4 * look.width,
        "dashes": [_SPREAD * length for length in look.dash] or False,
        "arrows": {"to": {"enabled": edge.arrow, "scaleFactor": 0.7}},
        "color": {
            "color": palette[look.stroke],
            "opacity": max(look.opacity, 0.3),
            "hover": lit,
            "highlight": lit,
        },
        "smooth": bool(edge.bend)
        and {"type": "curvedCW" if edge.bend > 0 else "curvedCCW", "roundness": 0.08},
    }


def _is_drawn(role: str) -> bool:
    return role != "area" and style.NODE_STYLES[role].shape != "ring"


def _network(picture: Picture, theme: style.Theme) -> Network:
    network = Network(directed=True, font_color=False)
    marks = picture.visible()
    for node in marks:
        if isinstance(node, Node) and _is_drawn(node.role):
            network.add_node(node.id, **_node_options(node, theme))
    # Here every arc is drawn, since the user can zoom in and pull nodes apart.
    latent = (replace(edge, role="faint") for edge in picture.latent)
    for edge in {mark.id: mark for mark in (*latent, *marks)}.values():
        if isinstance(edge, Edge):
            network.add_edge(edge.tail, edge.head, **_edge_options(edge, theme))
    return network


def _layers(picture: Picture) -> tuple[list[list[float]], list[list[float | str]]]:
    """Discs and their names. Other captions belong to nodes, and would not follow a drag."""
    discs: list[list[float]] = []
    names: list[list[float | str]] = []
    for mark in picture.visible():
        if isinstance(mark, Node) and mark.role == "area":
            discs.append([_SPREAD * mark.x, _SPREAD * mark.y, _SPREAD * mark.radius])
        elif isinstance(mark, Label) and mark.id.startswith(LAYER_NAME_PREFIX):
            size = _TEXT_SCALE * mark.size
            names.append([_SPREAD * mark.x, _SPREAD * mark.y, size, str(mark.text)])
    return discs, names


def _legend(keys: Iterable[Key], theme: style.Theme) -> str:
    entries = []
    for key in keys:
        if key.kind == "node" and _is_drawn(key.role):
            look = style.NODE_STYLES[key.role]
            symbol = "○" if look.fill == "paper" else _SYMBOLS.get(look.shape, "●")
            colour = look.stroke if look.fill == "paper" else look.fill
        elif key.kind == "edge":
            line = style.EDGE_STYLES[key.role]
            symbol, colour = "╍" if line.dash else "━", line.stroke
        else:
            continue
        sample = f'<b style="color:{style.PALETTE[theme][colour]}">{symbol}</b>'
        entries.append(f"<span>{sample} {escape(str(key.meaning))}</span>")
    return " ".join(entries)


def explorer_page(picture: Picture, legend: Iterable[Key], theme: style.Theme, height: int) -> str:
    """One picture of a scene as an HTML page with a draggable network."""
    network = _network(picture, theme)
    library = max(
        (Path(pyvis.__file__).parent / "templates" / "lib").glob("vis-*/vis-network.min.js")
    )
    parts = [
        [{k: v for k, v in item.items() if v is not None} for item in items]
        for items in (network.nodes, network.edges)
    ]
    return _PAGE.format(
        title=escape(str(picture.title)),
        height=height,
        size=[_SPREAD * picture.width, _SPREAD * picture.height],
        legend=_legend(legend, theme),
        library=library.read_text(encoding="utf-8"),
        data=json.dumps([*parts, _OPTIONS, *_layers(picture)]).replace("<", "\\u003c"),
        **style.PALETTE[theme],
    )
