"""Sheets as SVG, PNG and PDF, painted by matplotlib.

One artist paints a whole sheet straight onto the renderer: an artist for each of 1,500 arcs would
be slow, and `Text` would read a `$` in a name as mathematics.
"""

from __future__ import annotations

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path as FilePath
from typing import Any, cast

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import BoxStyle
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from wheelsep.drawing import style
from wheelsep.drawing.export import geometry
from wheelsep.drawing.export.fonts import LOCK, Glyphs, set_line
from wheelsep.drawing.export.sheet import PANEL_STYLES, Inset, Line, Panel, Sheet
from wheelsep.drawing.scene import Edge, Label, Node, Place

_UNITS_PER_INCH = 96
_PNG_PIXELS_PER_UNIT, _LEAST_PNG_SIDE, _MOST_PNG_SIDE = 2, 1400, 8000
_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "svg.hashsalt": "wheelsep",
    "text.hinting": "no_hinting",
    "path.snap": False,
    "path.simplify": False,
}
# Without a date, the same drawing is the same file.
_METADATA: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
_RULE_WIDTH, _HALO_WIDTH = 0.055, 0.42
_MIDDLE, _BADGE_RADIUS = 0.3, 0.56


def _polygon(corners: Sequence[Place]) -> Path:
    return Path([*corners, corners[0]], closed=True)


def _rectangle(x: float, y: float, width: float, height: float, corner: float) -> Path:
    corner = min(corner, width / 2, height / 2)
    box = BoxStyle.Round(0, corner) if corner else BoxStyle.Square(0)
    return box(x, y, width, height, 1)


def _outline(node: Node, shape: str) -> Path:
    reach = node.radius * geometry.REACH[shape]
    if shape == "square":
        corner = node.radius * style.MEASURES["squareCornerInRadii"]
        return _rectangle(node.x - reach, node.y - reach, 2 * reach, 2 * reach, corner)
    if shape in ("diamond", "hexagon"):
        return _polygon(geometry.polygon_of(node))
    return Path.circle((node.x, node.y), reach)


class _Brush:
    """Paints in lengths that are `scale` times the renderer's, from an origin at x, y."""

    def __init__(
        self, renderer: RendererBase, theme: style.Theme, x: float, y: float, scale: float
    ):
        self.renderer, self.theme, self.x, self.y, self.scale = renderer, theme, x, y, scale
        self.palette = style.PALETTE[theme]
        self.transform = Affine2D().scale(scale, -scale).translate(x, y)
        self.points = scale / cast(float, renderer.points_to_pixels(1.0))

    def path(
        self,
        path: Path,
        fill: str | None = None,
        stroke: str | None = None,
        width: float = 0,
        dash: Sequence[float] = (),
        opacity: float = 1,
    ) -> None:
        context = self.renderer.new_gc()
        context.set_foreground(to_rgba(stroke or "none", opacity if stroke else 0), isRGBA=True)
        context.set_linewidth(width * self.points if stroke else 0)
        context.set_dashes(0, [length * self.points for length in dash] or None)
        context.set_joinstyle("round")
        face = to_rgba(fill, opacity) if fill else None
        self.renderer.draw_path(context, path, self.transform, face)
        context.restore()

    def panel(self, panel: Panel) -> None:
        look = PANEL_STYLES[panel.role]
        shape = _rectangle(panel.x, panel.y, panel.width, panel.height, look.corner)
        self.path(shape, self.palette[look.fill], opacity=look.opacity)

    def _glyph_outlines(self, line: Line, glyphs: Glyphs) -> Path:
        font = FontProperties(fname=FilePath(glyphs.font))
        letters = TextPath((0, 0), glyphs.content.replace("$", r"\$"), glyphs.size, font)
        place = Affine2D().translate(glyphs.x, glyphs.y).scale(line.size, -line.size)
        return place.translate(line.left, line.y).transform_path(letters)

    def _glyphs(self, line: Line, glyphs: Glyphs, colour: str) -> None:
        if not glyphs.font.lower().endswith(".ttf"):  # A PDF can embed only TrueType as Type 42.
            self.path(self._glyph_outlines(line, glyphs), colour)
            return
        x = self.x + self.scale * (line.left + line.size * glyphs.x)
        y = self.y - self.scale * (line.y - line.size * glyphs.y)
        if self.renderer.flipy():
            y = self.renderer.get_canvas_width_height()[1] - y
        size = line.size * glyphs.size * self.points
        context = self.renderer.new_gc()
        context.set_foreground(colour)
        font = FontProperties(fname=FilePath(glyphs.font), size=size)
        self.renderer.draw_text(context, x, y, glyphs.content, font, 0)
        context.restore()

    def line(self, line: Line, colour: str | None = None, halo: bool = False) -> None:
        colour = colour or self.palette[line.colour]
        setting = set_line(line.text, line.bold)
        pieces = [glyphs for glyphs in setting.glyphs if glyphs.content.strip()]
        paper = self.palette["paper"]
        if halo:  # Covers the spaces too, where an edge would look like a minus sign.
            middle = line.y - _MIDDLE * line.size
            band = Path([(line.left, middle), (line.left + line.width, middle)])
            self.path(band, None, paper, _HALO_WIDTH * line.size)
        for glyphs in pieces if halo else ():
            self.path(self._glyph_outlines(line, glyphs), paper, paper, _HALO_WIDTH * line.size)
        for glyphs in pieces:
            self._glyphs(line, glyphs, colour)
        for rule in setting.rules:
            x, y = line.left + line.size * rule.x, line.y - line.size * rule.y
            ends = Path([(x, y), (x + line.size * rule.width, y)])
            self.path(ends, None, colour, _RULE_WIDTH * line.size)
        for x, layer in setting.badges:
            place = line.left + line.size * x, line.y - _MIDDLE * line.size
            self.node(Node("", *place, layer, f"layer{layer}", _BADGE_RADIUS * line.size))

    def node(self, node: Node) -> None:
        look = style.NODE_STYLES[node.role]
        outline = _outline(node, look.shape)
        if node.level is None:
            fill = style.fill_colour(node.role, self.theme, node.shade)
            inside, stroke = None if look.shape == "ring" else fill, self.palette[look.stroke]
            self.path(outline, inside, stroke, look.stroke_width, look.dash)
        else:
            fill, full, *_ = style.vessel(node.role, self.theme)
            self.path(outline, fill)
            if corners := geometry.liquid_corners(node):
                self.path(_polygon(corners), full)
            wall = self.palette[look.wall]
            self.path(outline, None, wall, look.wall_width(node.radius), look.dash)
        if node.label:
            self.line(geometry.name_line(node), style.label_colour(fill))

    def edge(self, edge: Edge, tail: Node, head: Node) -> None:
        look = style.EDGE_STYLES[edge.role]
        arrow, under = style.MEASURES["arrow"], style.MEASURES["edgeEndInRadii"]
        colour, barb = self.palette[look.stroke], arrow["barb"] + arrow["barbPerWidth"] * look.width
        control = geometry.control_point(edge, tail, head)
        # Plain edges run under their nodes, whatever the shape; an arrow's line stops at its head.
        short = (
            head.radius + 1 + arrow["lineEndInBarbs"] * barb if edge.arrow else under * head.radius
        )
        start = geometry.towards(tail, control, (1 if edge.over else under) * tail.radius)
        end = geometry.towards(head, control, short)
        curve = Path([start, control, end], [Path.MOVETO, Path.CURVE3, Path.CURVE3])
        self.path(curve, None, colour, look.width, look.dash, look.opacity)
        if edge.arrow:
            angle = math.atan2(control[1] - head.y, control[0] - head.x)
            x = head.x + (head.radius + 1) * math.cos(angle)
            y = head.y + (head.radius + 1) * math.sin(angle)
            barbs = (
                (x + barb * math.cos(a), y + barb * math.sin(a))
                for a in (angle - arrow["halfAngle"], angle + arrow["halfAngle"])
            )
            self.path(_polygon([(x, y), *barbs]), colour, opacity=look.opacity)

    def inset(self, inset: Inset) -> None:
        x, y = self.x + self.scale * inset.x, self.y - self.scale * inset.y
        brush = _Brush(self.renderer, self.theme, x, y, self.scale * inset.scale)
        marks = geometry.painting_order(inset.picture)
        nodes = geometry.nodes_of(marks)
        for mark in marks:
            if isinstance(mark, Edge):
                brush.edge(mark, nodes[mark.tail], nodes[mark.head])
            elif isinstance(mark, Label):
                brush.line(geometry.label_line(mark), halo=True)
            elif isinstance(mark, Node):
                if mark.radius:
                    brush.node(mark)
            elif mark.corners:
                tint = self.palette[style.REGION_FILLS[mark.role]]
                brush.path(_polygon(mark.corners), tint, opacity=style.REGION_OPACITY[mark.role])


class _SheetArtist(Artist):
    def __init__(self, sheet: Sheet, theme: style.Theme, figure: Figure) -> None:
        super().__init__()
        self.sheet, self.theme, self.box = sheet, theme, figure.bbox

    def draw(self, renderer: RendererBase) -> None:
        brush = _Brush(renderer, self.theme, 0, self.box.height, self.box.width / self.sheet.width)
        for item in self.sheet.items:
            if isinstance(item, Panel):
                brush.panel(item)
            elif isinstance(item, Line):
                brush.line(item)
            else:
                brush.inset(item)


@contextmanager
def _own_settings() -> Iterator[None]:
    """Neither a user's matplotlibrc nor another thread may change the drawing."""
    defaults = {
        name: value for name, value in matplotlib.rcParamsDefault.items() if name != "backend"
    }
    with LOCK, matplotlib.rc_context(defaults | _SETTINGS):
        yield


def _figure(sheet: Sheet, theme: style.Theme, inches: float) -> Figure:
    size = inches, inches * sheet.height / sheet.width
    figure = Figure(size, facecolor=style.PALETTE[theme]["paper"])
    figure.add_artist(_SheetArtist(sheet, theme, figure))
    return figure


def paint(sheet: Sheet, format: str, theme: style.Theme) -> bytes:
    """The sheet as "svg", "png" or "pdf"."""
    side = max(sheet.width, sheet.height)
    pixels = max(_LEAST_PNG_SIDE, min(_MOST_PNG_SIDE, _PNG_PIXELS_PER_UNIT * side))
    file = io.BytesIO()
    with _own_settings():
        figure = _figure(sheet, theme, sheet.width / _UNITS_PER_INCH)
        dpi = _UNITS_PER_INCH * pixels / side
        figure.savefig(file, format=format, dpi=dpi, metadata=_METADATA.get(format))
    return file.getvalue()


def paint_pages(sheets: Iterable[Sheet], inches: float, title: str, theme: style.Theme) -> bytes:
    """A PDF whose pages are `inches` wide."""
    file = io.BytesIO()
    with _own_settings(), PdfPages(file, metadata={**_METADATA["pdf"], "Title": title}) as pages:
        for sheet in sheets:
            pages.savefig(_figure(sheet, theme, inches))
    return file.getvalue()
