"""The blocks that show a graph, a marking on it, and a wheel's numbers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

import networkx as nx

from wheelsep.drawing.layout.placing import automatic_layout, bend_around
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND, GraphDrawing, edge_id, level_of, vertex_id
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import WIDTH as SCENE_WIDTH
from wheelsep.drawing.scene import Block, Column, Edge, Key, Label, Mark, Node, Note, Picture, Scene
from wheelsep.drawing.text import Text, join, literal, operand, text
from wheelsep.lessons.blocks import number, walk_text
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.marking import Marking, Walk
from wheelsep.lessons.exercises.placing import HEIGHT, RADIUS, WIDTH
from wheelsep.lessons.formulas import abridged, listing
from wheelsep.lessons.homomorphism.pictures import face_labels
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.building import even_faces
from wheelsep.model.face_weights import face_weights
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.wheel import Cut, Wheel, threshold
from wheelsep.model.wording import counted

_SIDE_WIDTH, _UNFOLDED_HEIGHT = SCENE_WIDTH - WIDTH - 20, 310
_CAPTION_SIZE, _SIDE_BY_SIDE = 22, 12
_MOST_VERTICES_DRAWN, _MOST_EDGES_DRAWN = 40, 120
_MOST_FACES_LABELLED, _LONGEST_WALK_LISTED = 7, 24
_TITLE = text("The graph $G$, with $x̄_v$ beside each vertex $v$")
_EXTRA_KEYS = (
    Key("edge", "negative", text("not an edge of $G$")),
    Key("edge", "violated", text("the fault")),
    Key("edge", "active", text("face of weight 0")),
    Key("node", "token", text("you are here")),
)


def _value_tip(v: Vertex, x: Point) -> Text:
    return text("vertex {v}: $x̄_{v} = {value}$", v=v, value=x[v])


@lru_cache(maxsize=32)
def exercise_picture(exercise: Exercise) -> Picture:
    """An exercise's graph with its values, all in the backdrop."""
    backdrop: list[Mark] = [
        Edge(edge_id(u, v), vertex_id(u), vertex_id(v), tags=(edge_id(u, v),))
        for u, v in exercise.graph.edges
    ]
    for v, (place, caption) in exercise.spots.items():
        name, tip = vertex_id(v), _value_tip(v, exercise.x)
        node = Node(name, *place, str(v), radius=RADIUS, tags=(name,), tip=tip)
        backdrop.append(replace(node, level=level_of(v, exercise.x)))
        backdrop.append(Label(f"label:{name}", *caption, number(exercise.x[v]), _CAPTION_SIZE))
    return Picture("G", _TITLE, WIDTH, HEIGHT, (), tuple(backdrop))


def fits_whole(graph: nx.Graph) -> bool:
    """Whether a graph is small enough for its edges to be followed by eye."""
    return len(graph) <= _MOST_VERTICES_DRAWN and graph.number_of_edges() <= _MOST_EDGES_DRAWN


def own_picture(
    analysis: Analysis, marking: Marking, whole: bool, width: float, height: float
) -> Picture:
    """The user's graph with its values: the `whole` of it, or the marked vertices and edges."""
    graph, x, title = analysis.graph, analysis.x, _TITLE
    if whole:
        positions = analysis.positions
    else:
        title = text("The marked part of $G$, with $x̄_v$ beside each vertex $v$")
        graph = nx.empty_graph(marking.vertices)
        graph.add_edges_from(step for step in marking.steps if analysis.graph.has_edge(*step))
        positions = automatic_layout(graph)
    drawing = GraphDrawing(graph, positions, width, height, lambda v: _value_tip(v, x), x)
    values = drawing.captions({v: number(x[v]) for v in graph})
    return Picture("G", title, width, height, (), (*drawing.backdrop, *values))


def clickable(picture: Picture, pick: Callable[[str], str] = str) -> Picture:
    """The picture with each vertex picking `pick(id)`. Its own id is the move of clicking it."""

    def offered(marks: Iterable[Mark]) -> tuple[Mark, ...]:
        return tuple(
            replace(m, pick=pick(m.id)) if isinstance(m, Node) and m.tags else m for m in marks
        )

    return replace(picture, marks=offered(picture.marks), backdrop=offered(picture.backdrop))


def _roles(marking: Marking) -> dict[Vertex, str]:
    roles = {v: "spoke" for walk in marking.spoke_walks for v in walk}
    roles |= dict.fromkeys(marking.rim, "rim") | {walk[-1]: "spoke-end" for walk in marking.spokes}
    return roles if marking.hub is None else roles | {marking.hub: "hub"}


def _marked_edges(
    nodes: Mapping[str, Node], drawn: Mapping[str, Edge], marking: Marking, culprit: Walk
) -> Iterable[Edge]:
    """An edge on both the rim and a spoke is drawn twice, side by side."""

    def edge(u: Vertex, v: Vertex, role: str) -> Edge:
        if (name := edge_id(u, v)) in drawn:
            return replace(drawn[name], role=role)
        a, b = nodes[vertex_id(u)], nodes[vertex_id(v)]
        bend = bend_around((a.x, a.y), (b.x, b.y), [(n.x, n.y) for n in nodes.values()], a.radius)
        return Edge(name, a.id, b.id, "negative", bend=bend)

    def edges(walks: Iterable[Walk], role: str) -> dict[str, Edge]:
        return {edge_id(*step): edge(*step, role) for walk in walks for step in pairwise(walk)}

    rim, spokes = edges([marking.rim_walk], "rim"), edges(marking.spoke_walks, "spoke")
    doubled = (
        replace(edge, id=f"spoke:{name}", bend=edge.bend + _SIDE_BY_SIDE)
        for name, edge in spokes.items()
        if name in rim and edge.role == "spoke"
    )
    return (*(spokes | rim | edges([culprit], "violated")).values(), *doubled)


def marked(
    picture: Picture, marking: Marking, culprit: Walk = (), token: Vertex | None = None
) -> Picture:
    """A picture of G with a marking on top, a walk to blame in red, and a ring around `token`."""
    shown = picture.visible()
    nodes = {mark.id: mark for mark in shown if isinstance(mark, Node)}
    edges = {mark.id: mark for mark in shown if isinstance(mark, Edge)}
    marks = [*picture.marks, *_marked_edges(nodes, edges, marking, culprit)]
    marks += (replace(nodes[vertex_id(v)], role=role) for v, role in _roles(marking).items())
    if token is not None:
        at = nodes[vertex_id(token)]
        marks.append(Node("token", at.x, at.y, role="token", radius=at.radius + 5))
    return replace(picture, marks=tuple({mark.id: mark for mark in marks}.values()))


def parts(marking: Marking) -> tuple[Text, ...]:
    """Hub, rim and spokes, a line each."""
    rim = walk_text(marking.rim_walk, _LONGEST_WALK_LISTED)
    spokes = [walk_text(walk, _LONGEST_WALK_LISTED) for walk in marking.spokes]
    if marking.open_spoke:
        spokes.append(text("{walk}…", walk=walk_text(marking.open_spoke, _LONGEST_WALK_LISTED)))
    edges = f" ({counted(len(marking.rim), 'edge')})" if marking.closed else "…"
    return (
        text("**Hub:** {hub}", hub="…" if marking.hub is None else marking.hub),
        text("**Rim:** {rim}{edges}", rim=rim, edges=edges),
        text("**Spokes:** {spokes}", spokes=join(", ", spokes) or "…"),
    )


def even_faces_picture(shape: Wheel) -> Picture:
    """A would-be wheel unfolded, with its even faces tinted."""
    drawing = WheelDrawing(shape, _SIDE_WIDTH, _UNFOLDED_HEIGHT)
    faces = [drawing.face(j, "violated") for j in even_faces(shape)]
    return drawing.picture(text("Unfolded; red faces are even"), faces)


def weighed_picture(cut: Cut, x: Point) -> Picture:
    """A cut's wheel unfolded, with each face's weight if it is plain and there is room."""
    wheel = cut.wheel
    drawing = WheelDrawing(wheel, _SIDE_WIDTH, _UNFOLDED_HEIGHT, x=x)
    weights = [literal(weight) for weight in face_weights(wheel, x)]
    roomy = len(weights) <= _MOST_FACES_LABELLED and max(len(str(w)) for w in weights) <= 4
    if not (roomy and wheel.is_plain(cut.family)):
        return drawing.picture(text("Unfolded"))
    labels = face_labels(drawing, weights, "purple")
    return drawing.picture(text("Unfolded, with the weight of each face"), labels)


def inequality_note(cut: Cut, x: Point) -> Note:
    """A wheel's inequality, its two sides at x, and its weight against the threshold."""
    row, wheel = cut.inequality, cut.wheel
    totals: Counter[Fraction] = Counter()
    for v, a in row.coefficients.items():
        totals[x[v]] += a
    terms = [text("${a}·{x}$", a=a, x=operand(value)) for value, a in sorted(totals.items())]
    evaluated = text(
        "At $x̄$: ${terms} = {left} {relation} {rhs}$",
        terms=listing(terms, "$ + $", 6),
        left=row.value(x),
        relation=">" if cut.violation > 0 else "≤",
        rhs=row.rhs,
    )
    if wheel.is_plain(cut.family):
        limit, weight = threshold(cut.family, x[cut.hub]), wheel.weight(x)
        last = text(
            "(threshold − weight)/4 $= ({limit} − {weight})/4 = {amount}$",
            limit=limit,
            weight=operand(weight),
            amount=(limit - weight) / 4,
        )
    else:
        last = text(
            "In this family, a spoke of {parity} length counts its end twice.",
            parity="even" if cut.family == "A" else "odd",
        )
    title = text("Family {f}; valid, as all {n} faces are odd", f=cut.family, n=len(wheel.spokes))
    return Note(title, (abridged(row, 18), evaluated, last))


def side_by_side(main: Iterable[Block], side: Iterable[Block]) -> Scene:
    """G and what goes with it beside other blocks, with a legend of the roles that G shows."""
    columns = (Column(WIDTH, tuple(main)), Column(_SIDE_WIDTH, tuple(side)))
    marks = (m for block in columns[0].blocks if isinstance(block, Picture) for m in block.marks)
    roles = {mark.role for mark in marks if isinstance(mark, Node | Edge)}
    return Scene(columns, (*WHEEL_LEGEND, *(key for key in _EXTRA_KEYS if key.role in roles)))
