"""One look for each role, shared by every renderer.

Colours follow Okabe and Ito's colour-blind-safe palette, darkened or lightened for contrast.
No role relies on colour alone: each also has a shape or a dash.
"""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

Theme = Literal["light", "dark"]
Shape = Literal["circle", "square", "diamond", "hexagon", "ring"]

# Sizes of shapes and the rule for bending edges. The browser code imports the same file.
MEASURES = json.loads((Path(__file__).parent / "browser" / "measures.json").read_bytes())

PALETTE: dict[Theme, dict[str, str]] = {
    "light": {
        "paper": "#ffffff",
        "card": "#f3f5f8",
        "ink": "#1b2330",
        "muted": "#586374",
        "faint": "#b4bdc9",
        "blue": "#0067a3",
        "sky": "#56b4e9",
        "green": "#007a5a",
        "mint": "#7fdcbc",
        "orange": "#e69f00",
        "red": "#c24400",
        "purple": "#a23f7c",
        "pink": "#eab0d3",
        "yellow": "#f0e442",
    },
    "dark": {
        "paper": "#10151d",
        "card": "#1c2430",
        "ink": "#eef2f7",
        "muted": "#a6b1c0",
        "faint": "#4d596a",
        "blue": "#3d9fe0",
        "sky": "#a5dbfa",
        "green": "#22b98c",
        "mint": "#a4ecd3",
        "orange": "#f0b02a",
        "red": "#ff8347",
        "purple": "#dd86b8",
        "pink": "#f5cde5",
        "yellow": "#f0e442",
    },
}


@dataclass(frozen=True)
class NodeStyle:
    """The look of a node. Colours are names in the palette; a ring surrounds another node.

    A node with a level is filled that high with its `liquid`, which is its fill unless given.
    """

    fill: str
    stroke: str
    shape: Shape = "circle"
    stroke_width: float = 1.5
    dash: tuple[float, ...] = ()
    liquid: str = ""

    @property
    def wall(self) -> str:
        """The outline of a node with a level, which must tell the role even when it is empty."""
        return self.fill if self.stroke == "ink" and not self.liquid else self.stroke

    def wall_width(self, radius: float) -> float:
        bold = 0 if self.liquid else radius * MEASURES["wallInRadii"]
        return max(self.stroke_width, bold)


@dataclass(frozen=True)
class EdgeStyle:
    """The look of an edge. Its stroke is a name in the palette."""

    stroke: str
    width: float
    dash: tuple[float, ...] = ()
    opacity: float = 1.0


NODE_STYLES = {
    "vertex": NodeStyle("paper", "ink", liquid="muted"),
    "idle": NodeStyle("paper", "faint", liquid="faint"),
    "absent": NodeStyle("paper", "faint", dash=(2, 3), liquid="faint"),
    "hub": NodeStyle("orange", "ink", "hexagon"),
    "rim": NodeStyle("sky", "blue"),
    "spoke-end": NodeStyle("blue", "ink", "square"),
    "spoke": NodeStyle("mint", "green", "diamond"),
    "violated": NodeStyle("red", "ink", stroke_width=2.5),
    "chosen": NodeStyle("ink", "ink"),
    # Layers 0 and 3 are spoke ends, so they are squares too; 1, 4 are odd and 2, 5 even steps.
    "layer0": NodeStyle("blue", "ink", "square"),
    "layer1": NodeStyle("sky", "blue"),
    "layer2": NodeStyle("mint", "blue", dash=(4, 2)),
    "layer3": NodeStyle("purple", "ink", "square"),
    "layer4": NodeStyle("pink", "purple"),
    "layer5": NodeStyle("yellow", "purple", dash=(4, 2)),
    "queued": NodeStyle("paper", "ink", stroke_width=2.5, dash=(3, 2), liquid="muted"),
    "token": NodeStyle("paper", "red", "ring", 3.5),
    "target": NodeStyle("paper", "purple", "ring", 3, (7, 3)),
    "area": NodeStyle("card", "faint", stroke_width=0.8),
}

EDGE_STYLES = {
    "edge": EdgeStyle("muted", 1.8),
    "idle": EdgeStyle("faint", 1.3),
    "faint": EdgeStyle("muted", 0.8, opacity=0.13),
    "rim": EdgeStyle("blue", 4.5),
    "spoke": EdgeStyle("green", 3.2, (8, 4)),
    "active": EdgeStyle("ink", 3.2),
    "tree": EdgeStyle("muted", 1.5, opacity=0.6),
    "revealed": EdgeStyle("ink", 1.4, opacity=0.8),
    "negative": EdgeStyle("red", 2.6, (7, 3)),
    "violated": EdgeStyle("red", 5),
    "same": EdgeStyle("purple", 3, (3, 4)),
}

_TINTS = {"face": "orange", "violated": "red", "done": "faint", "cstab": "sky", "stab": "green"}
# The entries of a matrix may be one pixel wide, which a tint would hide.
_SOLIDS = {"sparse-entry": "blue", "dense-entry": "red"}
_BANDS = {"band": "faint", "active-band": "sky", "negative-band": "red"}
REGION_FILLS = _TINTS | _SOLIDS | _BANDS
REGION_OPACITY = (
    dict.fromkeys(_TINTS, 0.25) | dict.fromkeys(_SOLIDS, 1.0) | dict.fromkeys(_BANDS, 0.7)
)
# A node's shade of 1 lays this colour over its fill at full strength.
SHADE_COLOUR = "red"
# Within these, a liquid stands out from the empty part, and one ink is legible on both.
_LIQUID_LUMINANCE: dict[Theme, tuple[float, float]] = {"light": (0.32, 0.43), "dark": (0.09, 0.17)}
# The share of a node's fill that tints its empty part.
EMPTY_TINT = 0.1


def _mixed(base: str, over: str, share: float) -> str:
    channels = zip(bytes.fromhex(base[1:]), bytes.fromhex(over[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()


def _luminance(colour: str) -> float:
    red, green, blue = ((channel / 255) ** 2.2 for channel in bytes.fromhex(colour[1:]))
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def fill_colour(role: str, theme: Theme, shade: float = 0) -> str:
    """A node's fill as #rrggbb."""
    return _mixed(PALETTE[theme][NODE_STYLES[role].fill], PALETTE[theme][SHADE_COLOUR], shade)


class Vessel(NamedTuple):
    """The colours of a node with a level.

    `empty` and `full` are #rrggbb. The latter is the palette's `liquid` with a `share` of `toner`.
    """

    empty: str
    full: str
    liquid: str
    toner: Literal["white", "black"]
    share: float


@cache
def vessel(role: str, theme: Theme) -> Vessel:
    """The role's own colour, made just light or dark enough for a name to be read on it."""
    look, palette = NODE_STYLES[role], PALETTE[theme]
    # The dark theme's pale fills would turn grey when darkened.
    liquid = look.liquid or (look.wall if theme == "dark" else look.fill)
    least, most = _LIQUID_LUMINANCE[theme]
    lighten = _luminance(palette[liquid]) < least
    tones = (
        (_mixed(palette[liquid], "#ffffff" if lighten else "#000000", n / 100), n / 100)
        for n in range(100)
    )
    full, share = next(tone for tone in tones if least <= _luminance(tone[0]) <= most)
    empty = _mixed(palette["paper"], palette[look.fill], EMPTY_TINT)
    return Vessel(empty, full, liquid, "white" if lighten else "black", share)


def label_colour(fill: str) -> str:
    """Black or white, whichever has more contrast on this fill."""
    return "#000000" if _luminance(fill) > 0.18 else "#ffffff"
