"""The `wheelsep export` command that draws a given step."""

from __future__ import annotations

import shlex
from typing import Literal

from wheelsep.drawing.style import Theme
from wheelsep.model.view import View

# What the command's --lesson takes.
LessonName = Literal["walkthrough", "theorem-7"]


def export_command(
    instance_file: str,
    output: str,
    lesson_name: LessonName,
    view: View,
    *,
    alternative: bool = False,
    picture: int | None = None,
    theme: Theme = "light",
) -> str:
    """The command for the view's picks and its step `at`, quoted for a POSIX shell."""
    options = {
        "--lesson": None if lesson_name == "walkthrough" else lesson_name,
        "--family": view.family,
        "--hub": view.hub,
        "--start": view.start,
        "--at": view.at,
        "--picture": picture,
        "--theme": None if theme == "light" else theme,
    }
    words = ["wheelsep", "export", instance_file, "-o", output]
    for flag, value in options.items():
        if value is not None:
            words += flag, str(value)
    return shlex.join(words + ["--reduced"] * alternative)
