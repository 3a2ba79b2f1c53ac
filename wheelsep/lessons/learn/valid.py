"""Chapter 3: why a wheel inequality is valid, with long spokes and repeated vertices too."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from wheelsep.drawing.scene import (
    Button,
    Buttons,
    Edge,
    Key,
    Link,
    Mark,
    Note,
    Picture,
    Scene,
    Situation,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, inequality_text, text
from wheelsep.lessons.formulas import in_order
from wheelsep.lessons.learn.diagrams import PAIRING_KEY, Diagram, ring, wheel_legend
from wheelsep.lessons.learn.examples import (
    EVEN_SPOKES,
    FIVE_WHEEL,
    FOLDED,
    HUB,
    ODD_SPOKES,
    RIM,
    UNFOLDED,
    spelled_wheel,
)
from wheelsep.lessons.learn.stable_sets import (
    PICKING_LEGEND,
    clashes,
    largest_stable_set,
    not_stable,
    picked_marks,
    picking_marks,
)
from wheelsep.lessons.learn.steps import (
    activity,
    controlled,
    detail,
    formulas,
    named,
    note,
    over_cards,
    scene,
    toggled,
    why,
)
from wheelsep.model.building import even_faces, wheel_graph
from wheelsep.model.inequality import Inequality
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Family, Wheel
from wheelsep.model.wording import counted
from wheelsep.polytope.derivation import add_up, derive

_FIVE = Diagram.of(FIVE_WHEEL)
_PROOF = derive(FIVE_WHEEL, "A")
_FACE_NAMES = "".join(map(str, range(len(_PROOF.faces))))
_OPEN = Diagram.of(UNFOLDED)
_FOLDED = Diagram(wheel_graph(FOLDED), {**ring(RIM), HUB: (240, 250), "t": (240, 155)})
_THIRD_ENDS = "de"


def _times(row: Inequality) -> dict[Vertex, str]:
    return {v: f"×{a}" for v, a in row.coefficients.items()}


def _sum_of(members: str) -> Inequality:
    total = add_up(_PROOF.faces[int(j)].cycle for j in members.strip("-"))
    ordered = {v: total.coefficients[v] for v in _FIVE.graph if v in total.coefficients}
    return Inequality(ordered, total.rhs)


def _adding_faces(members: str) -> Situation:
    total = _sum_of(members)
    faces = [
        _FIVE.face(face, "face" if j in members else "done", toggled(members, j))
        for j, face in zip(_FACE_NAMES, FIVE_WHEEL.faces(), strict=True)
    ]
    rows = formulas(
        "The inequality of each face",
        *(inequality_text(face.cycle) for face in _PROOF.faces),
        lit=[int(j) for j in members.strip("-")],
    )
    short = [v for v in RIM if total.coefficients.get(v, 0) < 2]
    title = text("Add up faces until the whole rim counts twice")
    shown = scene(
        _FIVE.picture(title, [*faces, *_FIVE.beside(_times(total))]),
        formulas("The sum of the chosen faces", inequality_text(total)),
        *([rows] if short else _rounding()),
        legend=[Key("region", "face", text("in the sum")), Key("region", "done", text("not yet"))],
    )
    if short:
        sentence = text(
            "A sum of valid inequalities is valid. With {faces} in it, {short} not yet counted "
            "twice. Add another face.",
            faces=counted(len(members.strip("-")), "face"),
            short=text("{v} {verb}", v=named(short, ", "), verb="is" if len(short) == 1 else "are"),
        )
        return Situation(sentence, shown)
    sentence = text(
        "Now make every count even, and halve. For a stable set the left side is a whole number, "
        "so {half} rounds down to {rhs}: the wheel inequality.",
        half=Fraction(_PROOF.total.rhs, 2),
        rhs=_PROOF.result.rhs,
    )
    return Situation(sentence, shown, "right")


def _short_row(row: Inequality, rhs: Fraction | int, others: str) -> Text:
    """An inequality in which all vertices but the hub count alike."""
    hub, times = row.coefficients[HUB], row.coefficients[RIM[0]]
    return text(
        "${hub}x_h + {times}$({others})$ ≤ {rhs}$",
        hub="" if hub == 1 else hub,
        times="" if times == 1 else f"{times} · ",
        others=others,
        rhs=Fraction(rhs),
    )


def _rounding() -> tuple[Note, ...]:
    total, result = _PROOF.total, _PROOF.result
    return (
        formulas("Drop one $x_h$, which is never negative", _short_row(total, total.rhs, "rim")),
        formulas("Halve", _short_row(result, Fraction(total.rhs, 2), "rim")),
        formulas("Round down", _short_row(result, result.rhs, "rim"), lit=[0]),
    )


def _long_proof() -> Step:
    proof, diagram = derive(ODD_SPOKES, "A"), Diagram.of(ODD_SPOKES)
    cycles = [face.cycle for face in proof.faces]
    (edge,) = (edge for face in proof.faces for edge in face.edges)
    u, v = edge.coefficients
    total = add_up([*cycles, edge])
    cards = (
        formulas("The faces, and the edge", *map(inequality_text, (*cycles, edge)), lit=[3]),
        formulas(
            "Add; then drop one $x_h$, halve and round down",
            _short_row(total, total.rhs, "all others"),
            _short_row(proof.result, proof.result.rhs, "all others"),
        ),
    )
    sentence = text(
        "The proof on a longer wheel. The faces count {pair} only once, as no spoke ends there, so "
        "add their edge. In an odd face such vertices always pair up, as a family’s spokes are all "
        "odd or all even.",
        pair=named((u, v), " and "),
    )
    marks = [
        *diagram.wheel(ODD_SPOKES),
        diagram.edge(u, v, "active"),
        *diagram.beside(_times(add_up(cycles))),
    ]
    picture = diagram.picture(text("How often the faces count each vertex"), marks, "family-A")
    legend = (*wheel_legend(ODD_SPOKES), PAIRING_KEY)
    return Step(sentence, scene(picture, *cards, legend=legend), "Section 2", name="long-proof")


def _stretched(wheel: Wheel, family: Family) -> Scene:
    diagram, row = Diagram.of(wheel), wheel.inequality(family)
    picture = diagram.picture(
        text("Family {family}. In each face, its number of edges", family=family),
        [*diagram.wheel(wheel), *diagram.face_sizes(wheel)],
        f"family-{family}",
    )
    recipe = note(
        "The recipe for family {family}",
        "**The hub** counts half the number of spokes, rounded **{way}** (in family {other}, "
        "{other_way}): here {spokes} spokes give {hub}.",
        "**Every other vertex** counts once.",
        "**The right side** is half their number, rounded down: here {others} vertices give {rhs}.",
        lit=[0] if family == "B" else [],
        family=family,
        other="B" if family == "A" else "A",
        other_way="up" if family == "A" else "down",
        way="down" if family == "A" else "up",
        spokes=len(wheel.spokes),
        hub=row.coefficients[HUB],
        others=len(row.coefficients) - 1,
        rhs=row.rhs,
    )
    inequality = formulas("Its inequality", inequality_text(row))
    return scene(picture, inequality, recipe, legend=wheel_legend(wheel))


def _family_a() -> Step:
    sentence = text(
        "Spokes and rim may be longer, if the number of spokes is odd and **every face is odd**. "
        "In **family A** each spoke has 1, 3, 5, … edges; in **family B**, 2, 4, 6, …"
    )
    return Step(sentence, _stretched(ODD_SPOKES, "A"), "Section 2", name="family-a")


def _family_b() -> Step:
    sentence = text(
        "In **family B**, each spoke has 2, 4, 6, … edges, and the faces are still odd. The proof "
        "now makes the hub’s count even by adding $x_h\u00a0≤\u00a01$, so the hub counts one more "
        "than in family A."
    )
    return Step(sentence, _stretched(EVEN_SPOKES, "B"), "Section 2", name="family-b")


_MOVED = {end: spelled_wheel(RIM, f"ha hb h{end}") for end in _THIRD_ENDS}
_MOVED_DIAGRAMS = {end: Diagram.of(wheel) for end, wheel in _MOVED.items()}


def _breaking(name: str) -> Situation:
    end, members = name.split(":")
    wheel, diagram = _MOVED[end], _MOVED_DIAGRAMS[end]
    row, even = wheel.inequality("A"), even_faces(wheel)
    left = sum(a for v, a in row.coefficients.items() if str(v) in members)
    marks: list[Mark] = [
        *(diagram.face(wheel.faces()[j], "violated") for j in even),
        *diagram.face_sizes(wheel),
        *picking_marks(diagram, members, f"{end}:"),
    ]

    def moved_to(v: str) -> str:
        # The move itself must not spoil a stable set, so the hub's new neighbour is put back.
        spoils = v != end and {HUB, v} <= set(members)
        return f"{v}:{toggled(members, v) if spoils else members}"

    moves = tuple(Button(text("to **{v}**", v=v), moved_to(v), v == end) for v in _THIRD_ENDS)
    shown = controlled(
        Buttons(text("Move the third spoke"), moves),
        diagram.picture(text("Break the inequality with a stable set"), marks),
        formulas(
            "The recipe’s inequality, either way",
            inequality_text(row),
            text(
                "Your set: ${left} {sign} {rhs}$", left=left, sign="≤>"[left > row.rhs], rhs=row.rhs
            ),
        ),
        legend=[Key("region", "violated", text("even face")), *PICKING_LEGEND],
    )
    if clash := clashes(diagram.graph, set(members)):
        return Situation(not_stable(clash[0]), shown, "wrong")
    if left > row.rhs:
        sentence = text(
            "The stable set {members} has {left} vertices, more than {rhs}. With even faces the "
            "inequality is false, so a search must keep every face odd.",
            members=named(members, ", "),
            left=left,
            rhs=row.rhs,
        )
        return Situation(sentence, shown, "right")
    words = (
        "Two faces are even now. Click vertices to pick a stable set with more than {rhs}."
        if even
        else "While every face is odd, no stable set has more than {rhs}. Move the third spoke."
    )
    return Situation(text(words, rhs=row.rhs), shown)


def _folded_picture(title: str = "A wheel in $G$") -> Picture:
    there_and_back = [_FOLDED.edge("t", "a", "rim", bend=bend) for bend in (11, -11)]
    return _FOLDED.picture(text(title), [*_FOLDED.wheel(FOLDED), *there_and_back], "folded")


def _row_card(title: str, wheel: Wheel, **values: object) -> Note:
    row = in_order(wheel.inequality("A"), (HUB, *sorted(map(str, wheel.occurrences))))
    return formulas(title, inequality_text(row), lit=(), **values)


def _repeats() -> Step:
    unfolded = _OPEN.picture(text("The same wheel, unfolded"), _OPEN.wheel(UNFOLDED), "unfolded")
    sentence = text(
        "Rim and spokes may even repeat vertices: this rim is the walk {rim}, which visits **a** "
        "twice. Give each visit a vertex of its own, and the wheel **unfolds** into an ordinary "
        "one.",
        rim=named((*FOLDED.rim, FOLDED.rim[0])),
    )
    shown = over_cards(
        (_folded_picture(), _row_card("A vertex counts once for each visit", FOLDED)),
        (unfolded, _row_card("By the recipe", UNFOLDED)),
        legend=wheel_legend(FOLDED),
    )
    return Step(sentence, shown, "Proposition 1", name="repeats")


def _edges(marks: Iterable[Mark]) -> list[Mark]:
    return [mark for mark in marks if isinstance(mark, Edge)]


def _copying(members: str) -> Situation:
    copy = [v for v in _OPEN.graph if str(v)[0] in members]
    row = FOLDED.inequality("A")
    left = sum(a for v, a in row.coefficients.items() if str(v) in members)
    title = text("The rim {rim} in $G$", rim=named((*FOLDED.rim, FOLDED.rim[0])))
    folded = [*_edges(_folded_picture().marks), *picking_marks(_FOLDED, members)]
    unfolded = [*_edges(_OPEN.wheel(UNFOLDED)), *picked_marks(_OPEN, copy)]
    shown = over_cards(
        (
            _FOLDED.picture(title, folded, "folded"),
            _row_card("Your set makes the left side {left}", FOLDED, left=left),
        ),
        (
            _OPEN.picture(text("Unfolded: a vertex for each visit"), unfolded, "unfolded"),
            _row_card("The copy makes it {left}", UNFOLDED, left=len(copy)),
        ),
        legend=[*(key for key in wheel_legend(FOLDED) if key.kind == "edge"), *PICKING_LEGEND],
    )
    if clash := clashes(_FOLDED.graph, set(members)):
        return Situation(not_stable(clash[0]), shown, "wrong")
    if "a" not in members:
        words = (
            "The copy is stable too, and both left sides are {left}. Now try a set with **a** in "
            "it."
        )
        return Situation(text(words, left=left), shown)
    sentence = text(
        "The copy is stable too, since each unfolded edge comes from an edge of $G$. So it obeys "
        "the recipe, and your set has the same left side: ${left} ≤ {rhs}$.",
        left=left,
        rhs=row.rhs,
    )
    return Situation(sentence, shown, "right")


def _mixed() -> Step:
    wheel = spelled_wheel(RIM, "hta hd he")
    row = wheel.inequality("A")
    marks = [*_FOLDED.wheel(wheel), *_FOLDED.beside({"a": _times(row)["a"]})]
    picture = _FOLDED.picture(text("The same graph, read as another wheel"), marks, "folded")
    rule = note(
        "Spokes of both kinds in one wheel",
        "Take the recipe of either family. Where a spoke is of the other kind, count its end "
        "**twice**.",
        "Here, in family A, the vertices besides the hub count {others} in all, so the right side "
        "is {rhs}.",
        others=sum(row.coefficients.values()) - row.coefficients[HUB],
        rhs=row.rhs,
    )
    sentence = text(
        "Spokes can also be mixed: here the even spoke {spoke} stands among odd ones. It gives "
        "the same inequality as the rim that visited **a** twice. So if it allows repeats, a "
        "search for family A needs only odd spokes.",
        spoke=named(wheel.spokes[0].walk),
    )
    shown = scene(picture, _row_card("Its inequality", wheel), rule, legend=wheel_legend(wheel))
    return Step(sentence, shown, "Lemma 3", name="mixed-spokes")


def chapter() -> Stage:
    """Why a wheel is valid."""
    faces = activity(
        "add-faces",
        text(
            "**Is there a proof that works for every wheel?** Two neighbouring spokes and the rim "
            "between them enclose a **face**."
        ),
        "click all the faces to add them up.",
        _adding_faces,
        "-",
        _FACE_NAMES,
        "Section 2",
        no_move="Click inside a face to add it, or to take it out.",
    )
    witness = largest_stable_set(_MOVED_DIAGRAMS["e"].graph)
    even = activity(
        "even-faces",
        text("Must every face have an odd number of edges?"),
        "move the third spoke to make two faces even. Then click vertices to find a stable set "
        "that breaks the inequality.",
        _breaking,
        "d:-",
        "e:" + "".join(map(str, witness)),
        no_move="Click a vertex to pick it. The buttons move the spoke.",
    )
    copy = activity(
        "copy-set",
        text(
            "A wheel may repeat vertices. This rim visits **a** twice, so **a** counts twice. Is "
            "that valid?"
        ),
        "pick a stable set of $G$ with **a** in it, and watch its copy on the unfolded wheel.",
        _copying,
        "-",
        "ad",
        "Proposition 1",
        no_move="The unfolded wheel only copies your set. Pick vertices in $G$.",
    )
    question = why(
        "Why do repeated vertices do no harm?",
        _folded_picture("The rim visits the top vertex twice"),
        [
            (
                "A stable set of $G$ stays stable when it is copied onto the unfolded wheel.",
                "The copy obeys the unfolded wheel’s inequality, and has the same left side. So "
                "the search is free to use walks, and never has to remember where it has been.",
            ),
            (
                "A vertex that the wheel visits twice is still counted only once in the "
                "inequality.",
                "It counts once for each visit: the inequality has $2x_a$. That asks more of a "
                "stable set than $x_a$ would, so it needs a reason.",
            ),
            (
                "A stable set never holds a repeated vertex.",
                "It may: **a** and **d** form a stable set. What does that set look like on the "
                "unfolded wheel?",
            ),
        ],
        0,
        Link("Fold a larger wheel", "Paper?claim=proposition-1"),
        wheel_legend(FOLDED),
    )
    steps = (
        faces,
        detail(_long_proof()),
        _family_a(),
        even,
        detail(_repeats()),
        copy,
        detail(_family_b()),
        detail(_mixed()),
        question,
    )
    return Stage(text("Why it is valid"), steps, name="validity")
