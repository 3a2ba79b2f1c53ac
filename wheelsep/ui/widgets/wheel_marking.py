"""The component in which a student marks a wheel. The browser holds the list of moves."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st

from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.scene import NO_TEXT, Lesson, Stage
from wheelsep.lessons.exercises.checking import Problem
from wheelsep.lessons.exercises.generate import Exercise
from wheelsep.lessons.exercises.marking import FIRST_GIVEAWAY, HINTS, Attempt, replay
from wheelsep.lessons.exercises.steps import screen
from wheelsep.lessons.glossary import explained
from wheelsep.ui.state import session
from wheelsep.ui.widgets.components import BROWSER, PLAYER_SHEET, component

_KEY = "exercise-marking"


class MarkedWork(NamedTuple):
    """The key and the title under which marks lie on the shelf, and the address that shows them."""

    key: str
    title: str
    address: Mapping[str, str]


class Exit(NamedTuple):
    """A button that leaves the marking. The last one stands out once the work is done."""

    label: str
    help: str
    action: Callable[[], None]


class _Button(NamedTuple):
    move: str
    label: str
    help: str
    enabled: bool = True
    primary: bool = False


def _marking_commands(attempt: Attempt) -> list[_Button]:
    marking = attempt.marking
    reopened = marking.walked_on()
    ready = attempt.showing in ("marking", "hint") and len(marking.spokes) >= 3
    return [
        _Button("undo", "Undo mark", "Take back the last click", bool(attempt.earlier)),
        _Button("clear", "Start over", "Remove every mark", marking.hub is not None),
        _Button(
            "walk on",
            "Walk on" if reopened == marking else f"Walk on from {str(reopened.tip)[:12]}",
            "Continue the rim or spoke that has just ended, if it only passes through that vertex",
            reopened != marking,
        ),
        _Button("check", "Check", "Answer with the marked wheel", marking.closed, ready),
    ]


def _answer_commands(problem: Problem, attempt: Attempt) -> list[_Button]:
    name = "solution" if isinstance(problem, Exercise) else "best wheel"
    shown = name if isinstance(problem, Exercise) or problem.cuts else "answer"
    label = f"Hide {shown}" if attempt.showing == "solution" else name.capitalize()
    solution = _Button("solution", label, "Your own marks are kept")
    if not isinstance(problem, Exercise):
        return [solution]
    following = min(attempt.hint + 1, HINTS)
    return [
        _Button("none", "No violated wheel", "Answer that x̄ satisfies every wheel inequality"),
        _Button("hint back", "Hint back", "Go back one hint", attempt.hint > 0),
        _Button(
            "hint",
            f"Hint {following}"
            + {FIRST_GIVEAWAY: ": the hub", HINTS: ": the rim"}.get(following, ""),
            f"Hints before number {FIRST_GIVEAWAY} teach a method; the others give the answer away",
            attempt.hint < HINTS,
        ),
        solution,
    ]


def _moves(name: str) -> list[str]:
    log = st.session_state.get(_KEY, {}).get("log") or {}
    return list(map(str, log["moves"])) if log.get("exercise") == name else []


def mark_wheel(problem: Problem, work: MarkedWork, exits: Sequence[Exit] = ()) -> None:
    """Show a graph on which to mark a wheel."""
    moves = _moves(work.key)
    attempt = replay(
        moves, problem.graph, problem.solution if isinstance(problem, Exercise) else None
    )
    shown = screen(problem, attempt)
    done = bool(shown.right) or attempt.showing == "solution"

    def leave() -> None:
        actions = {way.label: way.action for way in exits}
        if action := actions.get(st.session_state[_KEY].get("exit")):
            action()

    commands = (*_marking_commands(attempt), *_answer_commands(problem, attempt))
    data = {
        "exercise": work.key,
        "title": work.title,
        "address": urlencode(work.address),
        "session": session.conversation().session,
        "seen": len(moves),
        "lesson": pack_lesson(explained(Lesson(work.title, (Stage(NO_TEXT, (shown.step,)),)))),
        "right": shown.right,
        "typing": not isinstance(problem, Exercise),
        "commands": [button._asdict() for button in commands],
        "exits": [
            _Button(way.label, way.label, way.help, primary=done and way is exits[-1])._asdict()
            for way in exits
        ],
    }
    with st.container(key=f"{_KEY}-frame"):
        component(
            "wheelsep_marking", BROWSER / "marking.js", PLAYER_SHEET, BROWSER / "marking.css"
        )(key=_KEY, data=data, on_log_change=lambda: None, on_exit_change=leave)
