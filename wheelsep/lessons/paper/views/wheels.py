"""Pictures for the claims about wheels, and the two examples term by term."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.products import GadgetDrawing
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import HEIGHT, Column, Key, Node, Note, Picture, Scene, Step
from wheelsep.drawing.text import Text, inequality_text, join, literal, text
from wheelsep.lessons.homomorphism import mapping
from wheelsep.lessons.homomorphism.pictures import (
    EVEN_FACE_KEY,
    captions,
    face_labels,
    faces_picture,
    repair_pictures,
    vertex_captions,
)
from wheelsep.lessons.homomorphism.shape import REPAIR_LEGEND
from wheelsep.lessons.paper.checks.bench import Trial
from wheelsep.lessons.paper.checks.examples import EXAMPLE_6_PRINTED, census_of
from wheelsep.lessons.paper.views.figures import (
    PLACES_2B,
    PLACES_2C,
    PLACES_3,
    figure_2_parts,
    placed,
    restyled,
)
from wheelsep.lessons.tight_sets import SET_LEGEND
from wheelsep.model import figures
from wheelsep.model.building import lay_out
from wheelsep.model.face_weights import face_weights
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.homomorphism import trace_phi

# The pictures' share of a scene; the evidence stands beside them.
ROOM = 800


def side_by_side(pictures: Sequence[Picture], legend: Sequence[Key] = WHEEL_LEGEND) -> Scene:
    """A scene with a column for each picture."""
    columns = (
        Column(picture.width, (replace(picture, id=f"{picture.id}{i}" if i else picture.id),))
        for i, picture in enumerate(pictures)
    )
    return Scene(tuple(columns), tuple(legend))


def coefficients(family: Family, plain: Wheel, other: Wheel) -> Scene:
    """The coefficients of I_A or I_B on a plain wheel, and on one with a doubled spoke end."""
    usual, unusual = ("odd", "even") if family == "A" else ("even", "odd")
    pictures = []
    for wheel, name in ((plain, f"All spokes {usual}"), (other, f"One {unusual} spoke")):
        drawing, row = WheelDrawing(wheel, ROOM / 2, HEIGHT), wheel.inequality(family)
        labels = vertex_captions(drawing, {v: f"×{a}" for v, a in row.coefficients.items()})
        title = text("{name}: $k = {k}$, right side {rhs}", name=name, k=wheel.k, rhs=row.rhs)
        pictures.append(drawing.picture(title, labels))
    return side_by_side(pictures)


def facets(family: Family, *wheels: Wheel) -> Scene:
    """Wheels, each with the dimension that the tight stable sets of its inequality span."""
    pictures = []
    for wheel in wheels:
        census = census_of(wheel, wheel.inequality(family))
        title = text(
            "$I_{family}$ is {kind} facet: dimension {dimension} in {whole}",
            family=family,
            kind="a" if census.is_facet_of_graph else "no",
            dimension=census.dimension,
            whole=len(census.support),
        )
        pictures.append(WheelDrawing(wheel, ROOM / 2, HEIGHT).picture(title))
    return side_by_side(pictures)


def identification() -> Scene:
    """Figure 2(b) and its inequality, before and after two vertices become one."""
    columns = []
    for wheel, places, title, names in (
        (figures.FIGURE_2B, PLACES_2B, "Figure 2(b)", {}),
        (figures.FIGURE_2C, PLACES_2C, "7 and 8 identified, as vertex 7", {7: "7,8"}),
    ):
        row = Note(Text(), (inequality_text(wheel.inequality("A")),))
        columns.append(Column(ROOM / 2, (placed(wheel, places, title, ROOM / 2, names), row)))
    return Scene(tuple(columns), WHEEL_LEGEND)


def example_2() -> Scene:
    """The two wheels of Example 2 that share an inequality."""
    return side_by_side(figure_2_parts(ROOM / 2)[::2])


def repair(wheel: Wheel) -> Scene:
    """A wheel before and after its first spoke hands an edge to the rim."""
    return side_by_side(repair_pictures(wheel, 0, ROOM / 2, HEIGHT), REPAIR_LEGEND)


def even_spokes() -> Scene:
    """Three even spokes with even and with odd rim segments."""
    shapes = (
        ("Two even differences: even faces", lay_out((2, 2, 2), (2, 2, 3))),
        ("Odd differences: odd faces", figures.THREE_EVEN_SPOKES),
    )
    pictures = [
        faces_picture(WheelDrawing(shape, ROOM / 2, HEIGHT), text(title)) for title, shape in shapes
    ]
    return side_by_side(pictures, (*WHEEL_LEGEND, EVEN_FACE_KEY))


def summands(trial: Trial, wheel: Wheel) -> Scene:
    """A wheel with each face's summand of equation (1) or (2)."""
    drawing = WheelDrawing(wheel, ROOM, HEIGHT, x=trial.x)
    weights = [text("**{w}**", w=weight) for weight in face_weights(wheel, trial.x)]
    labels = face_labels(drawing, weights, "red")
    taken = (Node(label.id, label.x, label.y, radius=20) for label in labels)
    placer = LabelPlacer([*drawing.backdrop, *taken], ROOM, HEIGHT)
    values = {name: literal(trial.x[v]) for name, v in drawing.vertex_at.items()}
    marks = (*labels, *placer.place(values, 18))
    title = text("Beside each vertex x̄, in each face its summand")
    return side_by_side([drawing.picture(title, marks)])


def rim_positions() -> Scene:
    """Figure 3's wheel unfolded, with its rim positions numbered."""
    drawing = WheelDrawing(figures.FIGURE_3, ROOM, HEIGHT)
    numbers = {name: text("$v_{i}$", i=i) for i, name in enumerate(drawing.rim_ids, 1)}
    title = text("Figure 3 unfolded, with its rim positions")
    return side_by_side([drawing.picture(title, captions(drawing, numbers))])


def breaking_set() -> Scene:
    """Figure 3 with the stable set that breaks the printed inequality."""
    census = census_of(figures.FIGURE_3, EXAMPLE_6_PRINTED)
    roles = dict.fromkeys(map(str, census.members(census.best[0])), "chosen")
    title = "The stable set that is worst for the printed inequality"
    picture = restyled(placed(figures.FIGURE_3, PLACES_3, title, ROOM), roles, "edge")
    return side_by_side([picture], SET_LEGEND)


def homomorphism() -> Scene:
    """Figure 3's rim coloured by φ, beside its walk in F."""
    phi, drawing = trace_phi(figures.FIGURE_3), WheelDrawing(figures.FIGURE_3, 440, HEIGHT)
    title = text("Figure 3 unfolded, coloured by $φ$")
    rim = drawing.picture(title, mapping.coloured_rim(drawing, phi.layers))
    gadget = mapping.walked_gadget(GadgetDrawing(ROOM - 440, 280), phi.layers)
    return side_by_side([rim, gadget], [key for key in mapping.LEGEND if key.role != "vertex"])


def _sum_of(vertices: Sequence[Vertex]) -> Text:
    return join("$ + $", (text("$x_{v}$", v=v) for v in vertices)) or text("none")


def _terms(wheel: Wheel) -> Note:
    """I_A, one summand a row."""
    inner = [v for spoke in wheel.spokes for v in spoke.inner]
    even = [spoke.walk[-1] for spoke in wheel.spokes if not spoke.is_odd]
    right = text(
        "${k} + ({even} + {inner})/2 = {rhs}$",
        k=len(wheel.rim) // 2,
        even=len(even),
        inner=len(inner),
        rhs=wheel.inequality("A").rhs,
    )
    lines = (
        text("the hub, $k$ times: ${k}x_{h}$", k=wheel.k, h=wheel.hub),
        text("the rim: {terms}", terms=_sum_of(wheel.rim)),
        text("the ends of even spokes, again: {terms}", terms=_sum_of(even)),
        text("inside the spokes: {terms}", terms=_sum_of(inner)),
        text("right side: $k′$ + half of the last two counts = {right}", right=right),
    )
    return Note(text("$I_A$ term by term"), lines, "formula")


def _term_step(name: str, sentence: str, wheel: Wheel, picture: Picture, source: str) -> Step:
    total = Note(text("Together"), (inequality_text(wheel.inequality("A")),), "formula")
    columns = (Column(560, (picture,)), Column(720, (_terms(wheel), total)))
    return Step(text(sentence), Scene(columns, WHEEL_LEGEND), source, name=name)


def example_2_terms() -> Iterator[Step]:
    """The steps that write out the three inequalities of Example 2."""
    told = (
        ("The spoke to 1 is even, so its end counts a second time.", figures.FIGURE_2A),
        ("Here every spoke is odd, and every vertex counts once.", figures.FIGURE_2B),
        (
            "With 7 and 8 one vertex, written 7, the rim passes it twice. Call it 1, and this "
            "is the inequality of (a) without an even spoke.",
            figures.FIGURE_2C,
        ),
    )
    for part, (sentence, wheel), picture in zip("abc", told, figure_2_parts(560), strict=True):
        yield _term_step(f"terms-{part}", sentence, wheel, picture, "Example 2")


def example_6_terms() -> Iterator[Step]:
    """The step that writes out the inequality of Example 6."""
    picture = placed(figures.FIGURE_3, PLACES_3, "Figure 3", 560)
    sentence = "The rim runs 1-2-3-4-5-6-2, so the vertex that counts twice is 2."
    yield _term_step("terms", sentence, figures.FIGURE_3, picture, "Example 6")
