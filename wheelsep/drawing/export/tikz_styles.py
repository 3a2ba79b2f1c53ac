"""The roles of `style.py` as named TikZ styles and colours."""

from __future__ import annotations

from collections.abc import Sequence

from wheelsep.drawing import style
from wheelsep.drawing.export.sheet import PANEL_STYLES

# Declared in the picture itself, so that the document needs no TikZ library.
POLYGON_SHAPE = r"""\pgfdeclareshape{wheelsep %(shape)s}{%%
  \inheritsavedanchors[from=circle]\inheritanchorborder[from=circle]%%
  \inheritanchor[from=circle]{center}%%
  \backgroundpath{\pgfpathmoveto{\pgfpointadd{\centerpoint}{\pgfpointpolar{0}{\radius}}}%%
    \foreach\corner in{%(angles)s}{%%
      \pgfpathlineto{\pgfpointadd{\centerpoint}{\pgfpointpolar{\corner}{\radius}}}}%%
    \pgfpathclose}}%%"""
POLYGON_ANGLES = {"diamond": "90,180,270", "hexagon": "60,120,180,240,300"}
_SHAPES = {
    "circle": "circle",
    "ring": "circle",
    "square": "rectangle, rounded corners=2pt",
    "diamond": "shape=wheelsep diamond",
    "hexagon": "shape=wheelsep hexagon",
}
_CURRENT_FILL = r"\csname tikz@fillcolor\endcsname"
_GENERAL = {
    "words": "anchor=base west",
    "caption": "fill=wspaper, fill opacity=0.85, text opacity=1, inner sep=0.7pt, rounded corners",
    "vertex name": "rectangle, draw=none, fill=none",
    "directed": "-latex, shorten >=1pt",
}


def colour(name: str) -> str:
    """The TikZ name of a colour of the palette."""
    return f"ws{name}"


def name_colour(role: str, theme: style.Theme, shade: float = 0) -> str:
    """The TikZ colour of a node's label."""
    dark = style.label_colour(style.fill_colour(role, theme, shade)) == "#000000"
    return "black" if dark else "white"


def _stroke(name: str, width: float, dash: Sequence[float]) -> str:
    pattern = f", dash pattern=on {dash[0]:g}pt off {dash[1]:g}pt" if dash else ""
    return f"draw={colour(name)}, line width={width:g}pt{pattern}"


def _opacity(opacity: float) -> str:
    return f", opacity={opacity:g}" if opacity < 1 else ""


def _level_styles(role: str, theme: style.Theme) -> dict[str, str]:
    """These follow the role's own style, so a user's fill for the role colours its liquid too."""
    look, vessel = style.NODE_STYLES[role], style.vessel(role, theme)
    tint = f"{colour(look.fill)}!{round(100 * style.EMPTY_TINT)}!{colour('paper')}"
    liquid = "" if vessel.liquid == look.fill else f"fill={colour(vessel.liquid)}, "
    toned = f"postaction={{fill={vessel.toner}, fill opacity={vessel.share:g}}}"
    wall = _CURRENT_FILL if look.wall == look.fill else colour(look.wall)
    return {
        f"{role} empty": f"draw=none, fill={tint}",
        f"{role} liquid": f"draw=none, sharp corners, {liquid}{toned}",
        f"{role} wall": f"draw={wall}, fill=none",
    }


def definitions(theme: style.Theme) -> dict[str, str]:
    """The options of every style, by its name."""
    styles = dict(_GENERAL)
    for role, node in style.NODE_STYLES.items():
        fill = "" if node.shape == "ring" else f", fill={colour(node.fill)}"
        outline = _stroke(node.stroke, node.stroke_width, node.dash)
        styles[f"{role} node"] = (
            f"{_SHAPES[node.shape]}, {outline}{fill}, text={name_colour(role, theme)}"
        )
        styles |= _level_styles(role, theme)
    for role, edge in style.EDGE_STYLES.items():
        styles[f"{role} line"] = _stroke(edge.stroke, edge.width, edge.dash) + _opacity(
            edge.opacity
        )
    for role, tint in style.REGION_FILLS.items():
        styles[f"{role} region"] = f"fill={colour(tint)}{_opacity(style.REGION_OPACITY[role])}"
    for role, panel in PANEL_STYLES.items():
        corners = f", rounded corners={panel.corner:g}pt" if panel.corner else ""
        styles[f"{role} panel"] = f"fill={colour(panel.fill)}{corners}{_opacity(panel.opacity)}"
    return styles
