"""A sheet as a TikZ picture. One unit is a point, and the whole is then scaled to the line.

The picture has no `#` and needs nothing but `\\usepackage{tikz}`, so it can be pasted into a
beamer frame that is not fragile. Its text is set in the document's own fonts.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import groupby

from wheelsep.drawing import style
from wheelsep.drawing.export import geometry, tikz_styles
from wheelsep.drawing.export.sheet import Inset, Line, Panel, Sheet
from wheelsep.drawing.export.tikz_styles import colour
from wheelsep.drawing.scene import Edge, Label, Node, Place, Region
from wheelsep.drawing.text import Run, Text
from wheelsep.formats.latex import escape

_FONT_SIZE = 10
# Computer Modern runs a little wider than the fonts in which the sheet was measured.
_FONT_SHARE = 0.96
# No font is so wide that a line which fills less of its room than this would overflow.
_SAFE_SHARE = 0.7
# As a share of the line's width: this leaves room for the title of a 16:9 frame.
_TALLEST = 0.5
_STANDALONE_WIDTH = "24cm"
_ANCHORS = {"start": "", "middle": "anchor=base", "end": "anchor=base east"}
_GROUND = "wheelsep ground"
_BADGE = (
    r"\mbox{\tikz[baseline=-0.7ex]\node[layer%s node, line width=0.6pt, anchor=center, scale=0.8,"
    r" inner sep=0pt, minimum size=1.35em, fill opacity=1]{%s};}"
)

_ADVICE = r"""% Drawn by wheelsep; needs \usepackage{tikz}.
% To restyle it, put lines like these before it:
%   \tikzset{wheelsep/.style={hub node/.append style={fill=yellow}, rim line/.style={red}}}
%   \definecolor{wsblue}{HTML}{003366}"""
# The page is cut to the picture by hand, since small TeX installations lack standalone.cls.
_DOCUMENT = r"""\documentclass{article}
\usepackage{amssymb,tikz}
\newsavebox\drawing
\begin{document}
\setlength\linewidth{%s}
\begin{lrbox}{\drawing}%%
%s
\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\wd\drawing \pdfpageheight=\dimexpr\ht\drawing+\dp\drawing\relax
\hoffset=-1in \voffset=-1in
\shipout\box\drawing
\end{document}
"""


def _number(value: float, digits: int = 1) -> str:
    return f"{round(value, digits) + 0.0:g}"


def _place(x: float, y: float) -> str:
    return f"({_number(x)},{_number(y)})"


def _polygon(corners: Iterable[Place]) -> str:
    return " -- ".join([*(_place(*corner) for corner in corners), "cycle"])


def _formula(run: Run) -> str:
    kind, content = run
    simple = content.isascii() and content.isalnum()
    if kind == "frac":
        top, bottom = map(escape, content.split("\n"))
        return rf"\displaystyle\frac{{\mbox{{{top}}}}}{{\mbox{{{bottom}}}}}"
    if kind == "layer":
        return _BADGE % (content, content)
    if kind in ("sub", "sup"):
        index = (
            content if simple and len(content) == 1 else rf"\mbox{{\scriptsize {escape(content)}}}"
        )
        return f"{'_' if kind == 'sub' else '^'}{{{index}}}"
    letters = content if simple else rf"\mbox{{{escape(content)}}}"
    return rf"\bar{{{letters}}}" if kind == "bar" else letters


def latex(line: Text) -> str:
    """A line of text as LaTeX.

    Operators stay in text mode with the spaces they came with: a name may be one.
    """
    parts = []
    for in_text, runs in groupby(line, key=lambda run: run.kind in ("text", "strong", "math")):
        if in_text:
            parts += [rf"\textbf{{{escape(c)}}}" if k == "strong" else escape(c) for k, c in runs]
            continue
        formula, after_index = "", False
        for run in runs:
            is_index = run.kind in ("sub", "sup")
            formula += "{}" * (is_index and after_index) + _formula(run)
            after_index = is_index
        parts.append(f"${formula}$")
    return "".join(parts)


def _words(line: Line) -> tuple[str, str]:
    """The scale option and the content of a node that stays within the line's room."""
    scale = _FONT_SHARE * line.size / _FONT_SIZE
    runs = (Run("strong", c) if line.bold and k == "text" else Run(k, c) for k, c in line.text)
    content = latex(Text(runs))
    if line.width > _SAFE_SHARE * line.room or "[U+" in content:
        room = f"{_number(max(1, line.room / scale))}pt"
        content = rf"\resizebox{{\ifdim\width>{room} {room}\else\width\fi}}{{!}}{{{content}}}"
    return f"scale={_number(scale, 2)}", content


class _Picture:
    """Collects the commands of one picture, and the styles that they use."""

    def __init__(self, theme: style.Theme) -> None:
        self.theme = theme
        self.commands: list[str] = []
        self.styles: dict[str, None] = {}
        self.node_count = 0

    def add(self, command: str, styles: list[str], rest: str, *options: str) -> None:
        self.styles |= dict.fromkeys(styles)
        self.commands.append(
            f"  \\{command}[{', '.join(filter(None, [*styles, *options]))}] {rest};"
        )

    def panel(self, panel: Panel) -> None:
        corners = _place(panel.x, panel.y), _place(panel.x + panel.width, panel.y + panel.height)
        sharp = "sharp corners" if min(panel.width, panel.height) < 6 else ""
        self.add("path", [f"{panel.role} panel"], " rectangle ".join(corners), sharp)

    def line(self, line: Line, *styles: str) -> None:
        if str(line.text).strip():
            self.styles |= {f"layer{c} node": None for kind, c in line.text if kind == "layer"}
            scale, content = _words(line)
            ink = "" if line.colour == "ink" else f"text={colour(line.colour)}"
            rest = f"at {_place(line.x, line.y)} {{{content}}}"
            self.add("node", ["words", *styles], rest, _ANCHORS[line.anchor], ink, scale)

    def node(self, node: Node, name: str) -> None:
        place = _place(node.x, node.y)
        if not node.radius:
            self.commands.append(f"  \\coordinate ({name}) at {place};")
            return
        look, fill, ink = style.NODE_STYLES[node.role], "", ""
        if node.shade:
            fill = (
                f"fill={colour(style.SHADE_COLOUR)}!{round(100 * node.shade)}!{colour(look.fill)}"
            )
            ink = f"text={tikz_styles.name_colour(node.role, self.theme, node.shade)}"
        size = f"minimum size={_number(2 * node.radius * geometry.REACH[look.shape])}pt"
        own, rest = f"{node.role} node", f"({name}) at {place} {{}}"
        if node.level is None:
            self.add("node", [own], rest, size, fill)
        else:
            ink = "text=white" if self.theme == "dark" else "text=black"
            self.add("node", [own, f"{node.role} empty"], f"at {place} {{}}", size)
            if corners := geometry.liquid_corners(node):
                self.add("path", [own, f"{node.role} liquid"], _polygon(corners))
            width = f"line width={_number(look.wall_width(node.radius))}pt"
            self.add("node", [own, f"{node.role} wall"], rest, size, width)
        if node.label.strip():
            scale, content = _words(geometry.name_line(node))
            self.add("node", [own, "vertex name"], f"at ({name}) {{{content}}}", ink, scale)

    def edge(self, edge: Edge, nodes: dict[str, Node], names: dict[str, str]) -> None:
        tail, head = nodes[edge.tail], nodes[edge.head]
        if math.dist((tail.x, tail.y), (head.x, head.y)) < 1:
            return
        way = "--"
        if edge.bend:
            x, y = geometry.control_point(edge, tail, head)
            cubic = (_place((end.x + 2 * x) / 3, (end.y + 2 * y) / 3) for end in (tail, head))
            way = f".. controls {' and '.join(cubic)} .."
        # Plain lines run under their nodes, whatever the shape.
        start = f"({names[edge.tail]}{'' if edge.over else '.center'})"
        end = f"({names[edge.head]}{'' if edge.arrow or edge.over else '.center'})"
        self.add("draw", [f"{edge.role} line", *["directed"] * edge.arrow], f"{start} {way} {end}")

    def inset(self, inset: Inset) -> None:
        marks = geometry.painting_order(inset.picture)
        nodes = geometry.nodes_of(marks)
        names = {name: f"v{n}" for n, name in enumerate(nodes, self.node_count + 1)}
        self.node_count += len(names)
        move = f"shift={{{_place(inset.x, inset.y)}}}, scale={_number(inset.scale, 3)}"
        self.commands.append(rf"\begin{{scope}}[{move}, transform shape]")
        for node in nodes.values():
            if node.role != "area":
                self.node(node, names[node.id])
        # Edges are written after the nodes that they name, and painted beneath them.
        self.commands.append(rf"  \begin{{pgfonlayer}}{{{_GROUND}}}")
        for mark in marks:
            if isinstance(mark, Edge) and not mark.over:
                self.edge(mark, nodes, names)
            elif isinstance(mark, Region) and mark.corners:
                self.add("path", [f"{mark.role} region"], _polygon(mark.corners))
            elif isinstance(mark, Node) and mark.role == "area":
                self.node(mark, names[mark.id])
        self.commands.append(r"  \end{pgfonlayer}")
        for mark in marks:
            if isinstance(mark, Edge) and mark.over:
                self.edge(mark, nodes, names)
            elif isinstance(mark, Label):
                self.line(geometry.label_line(mark), "caption")
        self.commands.append(r"\end{scope}")

    def sheet(self, sheet: Sheet) -> None:
        frame = f"(0,0) rectangle {_place(sheet.width, sheet.height)}"
        self.commands.append(rf"\useasboundingbox {frame};")
        if self.theme == "dark":
            paper = rf"\fill[{colour('paper')}] {frame};"
            self.commands.append(rf"\begin{{pgfonlayer}}{{{_GROUND}}}{paper}\end{{pgfonlayer}}")
        for item in sheet.items:
            if isinstance(item, Panel):
                self.panel(item)
            elif isinstance(item, Line):
                self.line(item)
            else:
                self.inset(item)


def tikz_picture(sheet: Sheet, theme: style.Theme) -> str:
    """For `\\input` in a frame or a figure: as wide as the line, unless that makes it too tall."""
    picture = _Picture(theme)
    picture.sheet(sheet)
    definitions = tikz_styles.definitions(theme)
    styles = [f"  {name}/.style={{{definitions[name]}}}," for name in sorted(picture.styles)]
    share = min(1, _TALLEST * sheet.width / sheet.height)
    lines = [
        _ADVICE,
        r"\noindent\begingroup",
        *(
            rf"\providecolor{{{colour(name)}}}{{HTML}}{{{value[1:].upper()}}}%"
            for name, value in style.PALETTE[theme].items()
        ),
        *(
            tikz_styles.POLYGON_SHAPE % {"shape": shape, "angles": angles}
            for shape, angles in tikz_styles.POLYGON_ANGLES.items()
            if any(f"wheelsep {shape}" in definition for definition in styles)
        ),
        rf"\pgfdeclarelayer{{{_GROUND}}}\pgfsetlayers{{{_GROUND},main}}%",
        rf"\resizebox{{{share:.3f}\linewidth}}{{!}}{{%",
        r"\begin{tikzpicture}[x=1pt, y=-1pt, inner sep=0pt, line join=round,",
        rf"  text={colour('ink')}, font=\fontsize{{{_FONT_SIZE}}}{{12}}\selectfont\frenchspacing,",
        *styles,
        "  wheelsep/.try]",
        *picture.commands,
        r"\end{tikzpicture}}\endgroup",
    ]
    return "\n".join(lines) + "\n"


def tikz_document(sheet: Sheet, theme: style.Theme) -> str:
    """A sheet as a LaTeX document of one page, cut to the picture."""
    return _DOCUMENT % (_STANDALONE_WIDTH, tikz_picture(sheet, theme).rstrip())
