"""What the student sees: one scene and one sentence for each state of an attempt."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import networkx as nx

from wheelsep.drawing.marks.graphs import vertex_id
from wheelsep.drawing.scene import Block, Button, Buttons, Note, Picture, Step
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.blocks import walk_text
from wheelsep.lessons.exercises.checking import (
    MarkingVerdict,
    Problem,
    best_known,
    check_marking,
    check_none,
    missing_edge,
    stronger_cut,
)
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.hints import hint_family, hint_view, progress_note
from wheelsep.lessons.exercises.levels import LEVELS
from wheelsep.lessons.exercises.marking import FIRST_GIVEAWAY, Attempt, Marking, as_typed
from wheelsep.lessons.exercises.pictures import (
    clickable,
    even_faces_picture,
    exercise_picture,
    fits_whole,
    inequality_note,
    marked,
    own_picture,
    parts,
    side_by_side,
    weighed_picture,
)
from wheelsep.lessons.exercises.placing import HEIGHT, WIDTH
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.walkthrough.analysis import Analysis
from wheelsep.model.wheel import Cut

_MOST_OFFERED, _LONGEST_NAME_OFFERED, _HEIGHT_OF_PART = 24, 16, 0.7 * HEIGHT
RULES = Note(
    text("From the course"),
    (
        definition("wheel"),
        text("Its **weight**: $2c$ a rim edge, $2s − 2x̄_h$ a spoke."),
        text("$c(uv) = 1 − x̄_u − x̄_v$; $s$ sums $1 − 2x̄_v$ inside the spoke."),
        text("Family A, spokes of odd length: threshold $2 − 2x̄_h$."),
        text("Family B, of even length: threshold $2x̄_h$."),
        text("Violation = (threshold − weight)/4."),
    ),
)


@dataclass(frozen=True)
class Screen:
    """A step to show, and whether it judges an answer right; None while it judges none."""

    step: Step
    right: bool | None = None


def task(exercise: Exercise) -> Text:
    """What an exercise asks for."""
    return text(
        "Find a wheel whose inequality $x̄$ violates most, or decide that it violates none. "
        "{promise}",
        promise=LEVELS[exercise.difficulty].promise,
    )


def _instruction(graph: nx.Graph, attempt: Attempt) -> Text:
    marking = attempt.marking
    if gap := missing_edge(graph, marking):
        template = "$G$ has **no edge** {gap}. Press **Undo mark** until the red line is gone."
        return text(template, gap=walk_text(gap))
    if marking.hub is None:
        return text("Click the **hub** of your wheel.")
    if marking.is_full:
        return text(
            "This is as much as can be marked. Press **Check**, **Undo mark** or **Start over**."
        )
    if not marking.rim:
        return text("Click any vertex of the **rim**, then go round it vertex by vertex.")
    if not marking.closed:
        template = "Click the **next rim vertex** after {tip}."
        if len(marking.rim) > 2:
            template += " To close the rim, click {first} again."
        return text(template, tip=marking.tip, first=marking.rim[0])
    if marking.open_spoke:
        template = (
            "Click the **next vertex of this spoke** after {tip}. It ends on reaching the rim."
        )
        return text(template, tip=marking.tip)
    template = "**Spoke {n}** starts at hub {hub}: click its vertices outwards, up to the rim."
    if marking.spokes:
        template += " If the last spoke only crosses the rim at {end}, press **Walk on**."
    if len(marking.spokes) >= 3:
        template += " When done, press **Check**."
    end = marking.spokes[-1][-1] if marking.spokes else ""
    return text(template, n=len(marking.spokes) + 1, hub=marking.hub, end=end)


def _graph_picture(problem: Problem, marking: Marking) -> Picture:
    if isinstance(problem, Exercise):
        return exercise_picture(problem)
    whole = fits_whole(problem.graph)
    return own_picture(problem, marking, whole, WIDTH, HEIGHT if whole else _HEIGHT_OF_PART)


def _next_vertices(analysis: Analysis, marking: Marking, pick: Callable[[str], str]) -> Buttons:
    """On a graph too large to draw: where to go on, marked vertices and large values first."""
    graph, x, known = analysis.graph, analysis.x, set(marking.vertices)
    if marking.hub is None:
        title = text("$G$ is too large to draw. Type the hub's name below, or take a vertex")
        offered = sorted(graph, key=lambda v: (x[v] in (0, 1), -graph.degree[v]))
    else:
        here = marking.hub if marking.tip is None else marking.tip
        title = text("The neighbours of {v}, with $x̄$", v=here)
        offered = sorted(graph[here], key=lambda v: (v not in known, -x[v]))
    if len(offered) > _MOST_OFFERED:
        title = text("{t} ({n} of {all})", t=title, n=_MOST_OFFERED, all=f"{len(offered):,}")

    def label(name: str) -> str:
        return name if len(name) <= _LONGEST_NAME_OFFERED else f"{name[:7]}…{name[-8:]}"

    buttons = (
        Button(text("**{v}**: {x}", v=label(str(v)), x=x[v]), pick(vertex_id(v)))
        for v in offered[:_MOST_OFFERED]
    )
    return Buttons(title, tuple(buttons))


def _cut_step(problem: Problem, cut: Cut, sentence: Text) -> Step:
    marking = Marking.of(cut.wheel)
    picture = marked(_graph_picture(problem, marking), marking)
    cards = weighed_picture(cut, problem.x), inequality_note(cut, problem.x)
    return Step(sentence, side_by_side([picture], cards))


def solution(exercise: Exercise) -> Step:
    """A most violated wheel; without any, one that comes close."""
    cut = exercise.solution
    if exercise.cuts:
        template = (
            "**Solution:** this wheel with hub {hub} is violated by ${amount}$ in family {family}. "
            "No wheel is violated by more."
        )
    else:
        template = (
            "**Solution: no wheel is violated,** for any of the {n} hubs in either family. This "
            "one with hub {hub} is tempting, but its inequality holds."
        )
    values = {"hub": cut.hub, "family": cut.family, "amount": cut.violation}
    return _cut_step(exercise, cut, text(template, n=len(exercise.graph), **values))


def _marking_screen(problem: Problem, attempt: Attempt) -> Step:
    marking = attempt.marking
    picture, yours = _graph_picture(problem, marking), Note(text("Your wheel"), parts(marking))
    below: list[Block] = []
    cards: list[Block]
    sentence = _instruction(problem.graph, attempt)
    # Where there is no best wheel, the marks stay in view, so a click should go on marking.
    pick: Callable[[str], str] = as_typed if attempt.showing == "solution" else str
    if isinstance(problem, Analysis):
        about = text(
            "Mark any wheel of this graph, to get its inequality, its violation at $x̄$, and how it "
            "compares with the best."
        )
        first = Note(text("Check my wheel"), (about,))
        if attempt.showing == "solution":
            first = Note(text("There is no best wheel to show"), (best_known(problem),))
            said = (text("**Nothing to show.**"), *first.lines)
            sentence = join(" ", (*said, sentence))
        cards = [first, yours, RULES]
        below += [] if fits_whole(problem.graph) else [_next_vertices(problem, marking, pick)]
    elif attempt.hint:
        family = hint_family(problem, attempt)
        view = hint_view(problem, attempt.hint, marking.hub, family)
        picture, below = view.picture, [view.buttons]
        cards = [*view.cards, progress_note(problem, attempt.hint, marking, family)]
        if attempt.showing == "hint":
            is_rim_next = marking.hub is not None and not marking.rim
            instructs = attempt.hint == FIRST_GIVEAWAY - 1 and is_rim_next
            sentence = (
                join(" ", (view.hint.sentence, sentence)) if instructs else view.hint.sentence
            )
    else:
        cards = [Note(literal(problem.title), (task(problem),)), yours, RULES]
    picture = clickable(marked(picture, marking, token=marking.tip), pick)
    scene = side_by_side([picture, *below] if picture.backdrop else below, cards)
    return Step(sentence, scene)


def _judged(problem: Problem, attempt: Attempt, verdict: MarkingVerdict) -> Screen:
    marking, wheel = attempt.marking, verdict.wheel
    cards: tuple[Block, ...] = (Note(text("Your wheel"), parts(marking)), RULES)
    if wheel and verdict.finding == "even face":
        cards = (even_faces_picture(wheel), cards[0])
    elif wheel:
        cut = stronger_cut(wheel, problem.x)
        cards = (weighed_picture(cut, problem.x), inequality_note(cut, problem.x))
    picture = clickable(marked(_graph_picture(problem, marking), marking, verdict.culprit))
    # On one's own graph any wheel is a fair answer, so only a faulty one is wrong.
    fair = isinstance(problem, Analysis) and wheel and verdict.finding != "even face"
    right = True if verdict.finding == "right" else None if fair else False
    main: list[Block] = [picture]
    if isinstance(problem, Exercise) and attempt.hint:
        family = hint_family(problem, attempt)
        main.append(hint_view(problem, attempt.hint, marking.hub, family).buttons)
    return Screen(Step(verdict.sentence, side_by_side(main, cards)), right)


def _answering_clicks(step: Step) -> Step:
    """An answer's step, in which a click on a vertex of G reaches the attempt, to get its reply."""
    main, side = (column.blocks for column in step.scene.columns)
    pictures = (clickable(block) for block in main if isinstance(block, Picture))
    return replace(step, scene=side_by_side(pictures, side))


def _screen_without_reply(problem: Problem, attempt: Attempt) -> Screen:
    match attempt.showing, problem:
        case "check", _:
            return _judged(problem, attempt, check_marking(problem, attempt.marking))
        case "none", Exercise() as exercise:
            return _judged(problem, attempt, check_none(exercise))
        case "solution", Exercise() as exercise:
            return Screen(_answering_clicks(solution(exercise)))
        case "solution", _ if problem.cuts:
            best = _cut_step(problem, problem.cuts[0], best_known(problem))
            return Screen(_answering_clicks(best))
    return Screen(_marking_screen(problem, attempt))


def screen(problem: Problem, attempt: Attempt) -> Screen:
    """The screen of an attempt at an exercise, or at a wheel on the user's own graph."""
    shown = _screen_without_reply(problem, attempt)
    sentence = join(" ", filter(None, (attempt.reply, shown.step.sentence)))
    return replace(shown, step=replace(shown.step, sentence=sentence))
