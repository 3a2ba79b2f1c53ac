"""The command line: a file a command, gathered in `main`. `options.py` reads their input."""

from __future__ import annotations

import atexit
import gc
import io
import sys
from pathlib import Path
from typing import Any

import click

from wheelsep.cli import (
    app,
    bound,
    cuts,
    export,
    info,
    points,
    separate,
    site,
    strengthen,
    verify_paper,
)
from wheelsep.cli.output import compiling_noted, note
from wheelsep.model.errors import InputError, NotInCstab

_EXIT_BAD_INPUT, _EXIT_OUTSIDE_CSTAB = 2, 3


class _Commands(click.Group):
    """Runs `app` when no command is named, and turns our errors into exit statuses."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        first = args[0] if args else "--"
        own = first in (*self.commands, "-h", "--help", "--version")
        # A bare word that names no file is more likely a mistyped command.
        mistyped = first.replace("-", "").isalpha() and first[0] != "-" and not Path(first).exists()
        return super().parse_args(ctx, args if own or mistyped else ["app", *args])

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        # Collecting Numba's objects on the way out would take a fifth of a second.
        atexit.register(gc.freeze)
        try:
            with compiling_noted():
                return super().invoke(ctx)
        except (InputError, NotInCstab) as error:
            note(f"Error: {error}")
            ctx.exit(_EXIT_BAD_INPUT if isinstance(error, InputError) else _EXIT_OUTSIDE_CSTAB)


_COMMANDS = (
    app.app,
    info.info,
    separate.separate_command,
    cuts.cuts_command,
    points.points_command,
    strengthen.strengthen_command,
    bound.bound,
    export.export,
    site.site,
    verify_paper.verify_paper_command,
)


@click.group(
    cls=_Commands, commands=_COMMANDS, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(package_name="wheelsep")
def main() -> None:
    """Learn and run the separation of 1-wheel inequalities. With no command, opens the app.

    Exit status: 0 on an answer, 2 on bad input, 3 on a point outside CSTAB.
    """
