"""Six hints. Four teach the method on any hub that the student tries; two give the answer away.

They are true, and look the same, when no wheel is violated.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from wheelsep.drawing.layout.captions import LabelPlacer
from wheelsep.drawing.marks.graphs import edge_id
from wheelsep.drawing.scene import Block, Button, Buttons, Edge, Note, Picture, Table
from wheelsep.drawing.text import Text, join, literal, operand, text
from wheelsep.lessons.blocks import number, walk_text
from wheelsep.lessons.exercises.checking import marked_family, marked_wheel
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.marking import HINTS, Attempt, Marking
from wheelsep.lessons.exercises.pictures import exercise_picture, parts
from wheelsep.lessons.exercises.worksheet import Worksheet, leads, worksheet
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import FAMILIES, Family

_FIRST_WITH_SPOKES, _FIRST_WITH_FACES = 2, 3
_LEADS_LISTED, _SPOKE_ROWS = 5, 6


class Hint(NamedTuple):
    """A hint's name, its point in one sentence, and the details for its card."""

    name: str
    sentence: Text
    lines: tuple[Text, ...]


def _hub(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    return Hint(
        "Pick a hub",
        text(
            "A violated wheel is light, and weighs the sum of its faces. So try a hub with **many "
            "tight faces**: odd cycles through it whose inequality $x̄$ meets exactly."
        ),
        (
            text(
                "Look for triangles whose values add up to 1, and 5-cycles that add up to 2. The "
                "table counts the tight faces on one rim edge, which weigh 0; hints 2 and 3 "
                "show how."
            ),
            text("The first guess may fail. Then try the next."),
        ),
    )


def _spokes(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    lines = [
        text(
            "Each vertex $v$ strictly inside a spoke adds $1 − 2x̄_v$ to its cost $s$. So a single "
            "edge costs 0, and a longer spoke should pass through large values."
        )
    ]
    if sheet and (longer := [s for s in sheet.spokes.values() if len(s.walk) > 2]):
        spoke = min(longer, key=lambda spoke: (len(spoke.walk), spoke.cost))
        terms = (text("$(1 − 2·{x})$", x=exercise.x[v]) for v in spoke.walk[1:-1])
        lines.append(
            text(
                "So {walk} costs ${terms} = {cost}$.",
                walk=walk_text(spoke.walk),
                terms=join("$ + $", terms),
                cost=spoke.cost,
            )
        )
    sentence = text(
        "Find the **cheapest spoke** from your hub to each vertex. In family A it has an odd "
        "number of edges; in family B an even number, at least two."
    )
    return Hint("Find cheap spokes", sentence, tuple(lines))


def _faces(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    lines = [
        text(
            "The face on the edge $uv$ weighs $s_u + s_v + 2c(uv) − 2x̄_h$, where "
            "$c(uv) = 1 − x̄_u − x̄_v$. That is never negative, and it is 0 when the face's "
            "odd-cycle inequality is tight."
        )
    ]
    if sheet and sheet.faces:
        u, v = min(sheet.faces, key=sheet.faces.__getitem__)
        lines.append(
            text(
                "On {edge}: ${out} + {back} + 2·{c} − 2·{hub} = {weight}$.",
                edge=walk_text((u, v)),
                out=sheet.spokes[u].cost,
                back=operand(sheet.spokes[v].cost),
                c=1 - exercise.x[u] - exercise.x[v],
                hub=exercise.x[sheet.hub],
                weight=sheet.faces[u, v],
            )
        )
    sentence = text(
        "An edge and the cheapest spokes to its two ends make a face. Weigh each one, and look "
        "for a ring of **light faces**. If your hub has none, try another hub or family."
    )
    return Hint("Weigh the faces", sentence, tuple(lines))


def _rim(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    sentence = text(
        "Find the **lightest odd cycle** in the weights on the edges. Take it as the rim, and give "
        "each of its vertices the cheapest spoke."
    )
    lines = (
        text(
            "**Count:** the rim needs 3, 5, 7, … edges, which together weigh less than the "
            "threshold. Spokes may share vertices and cross the rim."
        ),
        text(
            "**Why $F$ has six states:** this way needs only two. The other four let a rim pass "
            "vertices whose spokes cost too much. That is rare here, and shown as a shortcut."
        ),
    )
    return Hint("Close an odd rim", sentence, lines)


def _best_hub(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    cut = exercise.solution
    told = text(
        "If some wheel is violated, a best one has **hub {hub}** and is in **family {family}**.",
        hub=cut.hub,
        family=cut.family,
    )
    then = text(
        "Find the lightest odd rim for them. If it weighs the threshold or more, no wheel is "
        "violated."
    )
    return Hint("The hub", join(" ", (told, then)), (told, then))


def _best_rim(exercise: Exercise, sheet: Worksheet | None) -> Hint:
    cut = exercise.solution
    told = text(
        "With hub {hub} in family {family}, take the rim **{rim}** and the cheapest spokes to "
        "{ends}.",
        hub=cut.hub,
        family=cut.family,
        rim="–".join(map(str, Marking.of(cut.wheel).rim_walk)),
        ends=", ".join(map(str, cut.wheel.spoke_ends)),
    )
    lines = [told, text("If this wheel is not violated, none is.")]
    if len(cut.wheel.spokes) < len(cut.wheel.rim):
        lines.append(
            text(
                "Not every rim vertex needs a spoke: a face may span three rim edges, and then "
                "adds $2c$ for each."
            )
        )
    return Hint("The rim", join(" ", lines[:2]), tuple(lines))


_HINTS: tuple[Callable[[Exercise, Worksheet | None], Hint], ...]
_HINTS = (_hub, _spokes, _faces, _rim, _best_hub, _best_rim)


def _hub_table(exercise: Exercise) -> Table:
    rows = tuple(
        (literal(lead.hub), literal(lead.family), literal(lead.tight), number(lead.threshold))
        for lead in leads(exercise)[:_LEADS_LISTED]
    )
    header = ("hub", "family", "tight faces", "threshold")
    return Table(text("The hubs with the most tight faces"), tuple(map(text, header)), rows)


def _spoke_table(sheet: Worksheet) -> Table:
    cells = [(walk_text(spoke.walk), number(spoke.cost)) for spoke in sheet.spokes.values()]
    cells += [(Text(), Text())] * (-len(cells) % _SPOKE_ROWS)
    rows = tuple(
        tuple(cell for pair in cells[row::_SPOKE_ROWS] for cell in pair)
        for row in range(_SPOKE_ROWS)
    )
    title = text("Family {f}: threshold {limit}", f=sheet.family, limit=sheet.threshold)
    header = (text("cheapest spoke"), text("$s$")) * (len(cells) // _SPOKE_ROWS)
    return Table(title, header, rows)


def _weighed_edges(picture: Picture, sheet: Worksheet) -> Picture:
    weights = {edge_id(*edge): weight for edge, weight in sheet.faces.items()}
    roles = {name: "edge" if weight else "active" for name, weight in weights.items()}
    tips = {
        edge_id(*edge): text("The face on {edge} weighs {w}", edge=walk_text(edge), w=weight)
        for edge, weight in sheet.faces.items()
    }
    edges = [
        replace(mark, role=roles.get(mark.id, "idle"), tip=tips.get(mark.id, Text()))
        for mark in picture.backdrop
        if isinstance(mark, Edge)
    ]
    placer = LabelPlacer(picture.backdrop, picture.width, picture.height)
    labels = placer.place({name: number(w) for name, w in weights.items()}, 18, "purple")
    title = text("Beside each vertex $v$: $x̄_v$. On each edge: the weight of its face")
    return replace(picture, title=title, marks=(*edges, *labels))


def _long_faces(sheet: Worksheet) -> tuple[Text, ...]:
    faces = [
        text("{walk} weighs {weight}", walk=walk_text(walk), weight=weight)
        for walk, weight in sheet.long_faces.items()
    ]
    line = text(
        "**A shortcut:** one face may span three edges, with no spokes between: {faces}.",
        faces=join(", ", faces),
    )
    return (line,) if faces else ()


def _trial_buttons(exercise: Exercise, sheet: Worksheet | None, family: Family) -> Buttons:
    hubs = [
        Button(literal(v), f"{family}:{v}", bool(sheet and sheet.hub == v)) for v in exercise.graph
    ]
    if sheet is None:
        return Buttons(text("Try a hub, to see its numbers"), tuple(hubs))
    families = (Button(literal(f"Family {f}"), f"{f}:{sheet.hub}", f == family) for f in FAMILIES)
    title = text(
        "Trying hub {hub} in family {family}: the threshold is ${limit}$",
        hub=sheet.hub,
        family=family,
        limit=sheet.threshold,
    )
    return Buttons(title, (*hubs, *families))


def hint_family(exercise: Exercise, attempt: Attempt) -> Family:
    """The family that hints work in: that of the marks, unless another was chosen after them."""
    if attempt.marking.spokes == attempt.spokes_at_choice:
        return attempt.family
    return marked_family(exercise, attempt.marking) or attempt.family


def _rim_sum(exercise: Exercise, marking: Marking, family: Family) -> Text:
    """The sum of the weights along the marked rim, with a warning where it is not the wheel's."""
    faces = worksheet(exercise, marking.hub, family).faces
    weights = [faces.get(step, faces.get(step[::-1])) for step in pairwise(marking.rim_walk)]
    if not weights or None in weights:
        return Text()
    template = "In family {family}, the weights on your rim add up to ${total}$."
    wheel = marked_wheel(exercise.graph, marking)
    if not marking.spokes:
        template += " The other family has other weights."
    elif wheel and not (wheel.is_plain(family) and len(wheel.spokes) == len(wheel.rim)):
        template += " They are for other spokes than yours, so your wheel may be lighter."
    return text(template, family=family, total=sum(filter(None, weights), Fraction(0)))


def progress_note(exercise: Exercise, index: int, marking: Marking, family: Family) -> Note:
    """The marked rim and spokes; once edges show their faces' weights, also the rim's sum."""
    lines = [join("\u2003", parts(marking)[1:])]
    if (own := marked_family(exercise, marking)) not in (None, family):
        template = "Your marks belong to **family {own}**, not family {family}."
        lines.append(text(template, own=own, family=family))
    elif marking.hub is not None and index >= _FIRST_WITH_FACES:
        lines.append(_rim_sum(exercise, marking, family))
    return Note(Text(), tuple(filter(None, lines)))


class HintView(NamedTuple):
    """A hint on screen: its sentence, G, the buttons that try a hub, and the cards beside them."""

    hint: Hint
    picture: Picture
    buttons: Buttons
    cards: tuple[Block, ...]


def hint_view(exercise: Exercise, index: int, hub: Vertex | None, family: Family) -> HintView:
    """Hint number `index`, from 1, worked out for a hub and family if a hub is chosen."""
    sheet = None if hub is None else worksheet(exercise, hub, family)
    hint, picture = _HINTS[index - 1](exercise, sheet), exercise_picture(exercise)
    tables = [_hub_table(exercise)] if index < _FIRST_WITH_SPOKES else []
    lines = hint.lines
    if sheet and index >= _FIRST_WITH_SPOKES:
        tables.append(_spoke_table(sheet))
    if sheet and index >= _FIRST_WITH_FACES:
        picture = _weighed_edges(picture, sheet)
    if sheet and _FIRST_WITH_FACES < index < HINTS:
        lines += _long_faces(sheet)
    if sheet is None and index >= _FIRST_WITH_SPOKES:
        prompt = text("**First choose a hub** under the graph, to see its numbers.")
        hint = hint._replace(sentence=join(" ", (prompt, hint.sentence)))
    title = text("Hint {n} of {all}: {name}", n=index, all=HINTS, name=hint.name)
    buttons = _trial_buttons(exercise, sheet, family)
    return HintView(hint, picture, buttons, (Note(title, lines), *tables))
