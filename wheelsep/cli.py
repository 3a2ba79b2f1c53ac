"""The command line. Answers go to standard output; progress and notes to standard error."""

from __future__ import annotations

import functools
import io
import json
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from wheelsep.drawing.scene import Lesson
from wheelsep.formats.cuts import CUT_EXTENSIONS, cut_record, write_cuts
from wheelsep.formats.decoding import load
from wheelsep.formats.link import decode_view
from wheelsep.formats.options import ReadOptions
from wheelsep.formats.read import FORMATS, read_instance
from wheelsep.formats.values import parse_point, parse_weights
from wheelsep.model.errors import CstabViolation, InputError, NotInCstab
from wheelsep.model.instance import Instance
from wheelsep.model.numbers import exact, format_number, parse_number
from wheelsep.model.wheel import Cut
from wheelsep.polytope.loop import bounds
from wheelsep.polytope.optimum import default_point
from wheelsep.separation.api import separate
from wheelsep.separation.sweep import METHODS

Command = Callable[..., None]
_EXIT_BAD_INPUT, _EXIT_OUTSIDE_CSTAB = 2, 3
_PROGRESS_SECONDS = 1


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
        try:
            return super().invoke(ctx)
        except (InputError, NotInCstab) as error:
            _note(f"Error: {error}")
            ctx.exit(_EXIT_BAD_INPUT if isinstance(error, InputError) else _EXIT_OUTSIDE_CSTAB)


def _note(*lines: str) -> None:
    for line in lines:
        click.echo(line, err=True)


def _progress() -> Callable[[object], None]:
    """At most a line a second, so that short runs stay silent."""
    last = time.monotonic()

    def show(record: object) -> None:
        nonlocal last
        if time.monotonic() - last >= _PROGRESS_SECONDS:
            last = time.monotonic()
            _note(str(record))

    return show


def _options(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    return lambda command: functools.reduce(lambda c, add: add(c), reversed(options), command)


_json_option = click.option("--json", "as_json", is_flag=True, help="Answer in JSON.")
_families_option = click.option(
    "--families", type=click.Choice(["A", "B", "AB"], False), default="AB", help="Default: AB."
)
_graph_options = _options(
    click.option(
        "--format",
        type=click.Choice(list(FORMATS), False),
        metavar="NAME",
        help=f"Detected unless given: {', '.join(FORMATS)}.",
    ),
    click.option(
        "--index", type=click.IntRange(0), default=0, help="Which graph of a collection, from 0."
    ),
    click.option("--complement", is_flag=True, help="Take the complement, for clique benchmarks."),
    click.option("--encoding", help="The text encoding, where it cannot be detected."),
    click.option(
        "--header/--no-header", default=None, help="Whether a table's first row is a heading."
    ),
    click.option(
        "--point-attribute", metavar="NAME", help="The vertex attribute that holds the point."
    ),
    click.option(
        "--weight-attribute", metavar="NAME", help="The vertex attribute that holds the weights."
    ),
    click.option(
        "--weights", metavar="FILE", help="Vertex weights; 1 unless the graph has its own."
    ),
)
_point_options = _options(
    click.option(
        "--point",
        metavar="FILE",
        help="The point; default: the graph's own, else an optimum over CSTAB.",
    ),
    click.option("--uniform", metavar="VALUE", help="Give every vertex this value, such as 1/3."),
)


def _read(graph: str, options: dict[str, Any]) -> Instance:
    """The instance with the weights and the point that the options give."""
    reading: Any = {key: options[key] for key in ReadOptions.__annotations__}
    instance = read_instance(graph, **reading)
    notes = list(instance.notes)
    if options.get("point") is not None and options.get("uniform") is not None:
        raise InputError("give either --point or --uniform, not both")
    for field, parse in (("weights", parse_weights), ("point", parse_point)):
        if (path := options.get(field)) is not None:
            try:
                values = parse(
                    load(path),
                    instance.graph,
                    path,
                    program=instance.program,
                    encoding=options["encoding"],
                    notes=notes,
                )
            except InputError as error:
                raise InputError(f"--{field} {path}: {error}") from None
            instance = replace(instance, **{field: values})  # type: ignore[arg-type]
    if (uniform := options.get("uniform")) is not None:
        instance = replace(instance, point=dict.fromkeys(instance.graph, parse_number(uniform)))
    return replace(instance, notes=tuple(notes), title=instance.title or Path(graph).name)


def _read_with_point(graph: str, options: dict[str, Any]) -> Instance:
    instance = _read(graph, options)
    _note(*instance.notes)
    if instance.point is not None:
        return instance
    point, origin = default_point(instance, progress=_progress())
    _note(origin)
    return replace(instance, point=point)


def _cuts(instance: Instance, **options: Any) -> list[Cut]:
    """Exact, unless the point is a solver's decimals that miss CSTAB by rounding alone."""
    assert instance.point is not None
    try:
        return separate(instance.graph, instance.point, **options)
    except NotInCstab as error:
        denominators = [value.denominator for value in instance.point.values()]
        if error.violation.amount > 1 or any(10**30 % d for d in denominators):
            raise
        try:
            cuts = separate(
                instance.graph, {v: float(x) for v, x in instance.point.items()}, **options
            )
        except NotInCstab:
            raise error from None
    _note("The point misses CSTAB by rounding only, so it is read as floats, within 1e-6.")
    return cuts


def _violation_record(violation: CstabViolation) -> dict[str, object]:
    return {
        "kind": violation.kind,
        "coefficients": {str(v): a for v, a in violation.inequality.coefficients.items()},
        "rhs": violation.inequality.rhs,
        "violation": str(violation.amount),
    }


def _answer(as_json: bool, document: object, lines: Iterable[str]) -> None:
    click.echo(json.dumps(document, indent=2) if as_json else "\n".join(lines))


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="wheelsep")
def main() -> None:
    """Learn and run the separation of 1-wheel inequalities. With no command, opens the app.

    Exit status: 0 on an answer, 2 on bad input, 3 on a point outside CSTAB.
    """


@main.command()
@click.argument("graph", required=False)
@click.option(
    "--port", type=click.IntRange(1, 65535), help="Default: the first free one from 8501."
)
@click.option(
    "--address",
    default="127.0.0.1",
    show_default=True,
    help="0.0.0.0 serves a class; there is no login.",
)
@_point_options
@_graph_options
def app(graph: str | None, port: int | None, address: str, **options: Any) -> None:
    """Open the app in the browser, on GRAPH if given."""
    instance = None if graph is None else _read(graph, options)
    from wheelsep.ui.launch import serve

    serve(instance, port, address)


@main.command()
@click.argument("graph")
@_json_option
@_graph_options
def info(graph: str, as_json: bool, **options: Any) -> None:
    """Say what was read from GRAPH."""
    instance = _read(graph, options)
    document = {
        "vertices": len(instance.graph),
        "edges": instance.graph.number_of_edges(),
        "point": instance.point is not None,
        "weighted": any(weight != 1 for weight in instance.weights.values()),
        "notes": list(instance.notes),
    }
    size = "{vertices} vertices, {edges} edges".format(**document)
    point = "a point" if document["point"] else "no point"
    weights = "own weights" if document["weighted"] else "unit weights"
    _answer(as_json, document, [f"{size}, {point}, {weights}", *instance.notes])


@main.command("separate")
@click.argument("graph")
@_point_options
@_families_option
@click.option("--method", type=click.Choice(list(METHODS)), default="product", show_default=True)
@click.option("--limit", type=click.IntRange(1), help="Only the best so many cuts.")
@click.option("--workers", type=click.IntRange(1), help="Threads; default: all cores.")
@_json_option
@_graph_options
def separate_command(graph: str, as_json: bool, **options: Any) -> None:
    """Find the most violated wheel inequality of each hub and family."""
    instance = _read_with_point(graph, options)
    try:
        cuts = _cuts(
            instance, **{key: options[key] for key in ("families", "method", "limit", "workers")}
        )
    except NotInCstab as error:
        if as_json:
            _answer(True, {"outside_cstab": _violation_record(error.violation)}, ())
        raise
    lines = [
        f"family {cut.family}, hub {cut.hub}, violation {format_number(exact(cut.violation))}: "
        f"{cut.inequality}"
        for cut in cuts
    ]
    _answer(
        as_json, {"cuts": [*map(cut_record, cuts)]}, lines or ["No wheel inequality is violated."]
    )


@main.command()
@click.argument("graph")
@click.option("--cliques", is_flag=True, help="Add clique inequalities too.")
@_families_option
@click.option(
    "--time-limit",
    type=click.FloatRange(0),
    metavar="SECONDS",
    help="Then report the bound so far.",
)
@_json_option
@_graph_options
def bound(
    graph: str,
    cliques: bool,
    families: str,
    time_limit: float | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Run the cutting loop. Ctrl+C stops it and reports the valid bound so far."""
    instance = _read(graph, options)
    _note(*instance.notes)
    interrupted = threading.Event()
    before = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        found = bounds(
            instance.graph,
            instance.weights,
            cliques,
            families=families,
            time_limit=time_limit,
            progress=_progress(),
            should_stop=interrupted.is_set,
        )
    finally:
        signal.signal(signal.SIGINT, before)
    levels = {
        "edge": found.edge,
        "odd_cycle": found.odd_cycle,
        "clique": found.clique,
        "wheel": found.wheel,
    }
    finished = [kind.replace(" ", "_") for kind in found.exact]
    lines = [
        f"{name.replace('_', ' '):<10} {value:.4f}{'' if name in finished else '  (not finished)'}"
        for name, value in levels.items()
        if value is not None
    ]
    proved = found.alpha is not None
    lines.append(
        f"{'alpha':<10} {'' if proved else 'at least '}{format_number(found.stable_weight)}"
    )
    if not found.converged:
        lines.append("Stopped early: these bounds are valid, but more cuts may lower them.")
    alpha = None if found.alpha is None else float(found.alpha)
    _answer(
        as_json,
        levels | {"converged": found.converged, "finished": finished, "alpha": alpha},
        lines,
    )


@main.command("verify-paper")
@_json_option
def verify_paper_command(as_json: bool) -> None:
    """Recompute the paper's examples and claims. A check on instances is no proof."""
    from wheelsep.lessons.paper import verify_paper

    keys = ("id", "title", "claim", "verdict", "evidence")
    claims = [{key: str(getattr(result, key)) for key in keys} for result in verify_paper()]
    lines = ("{title}: {verdict}\n  {evidence}\n".format(**claim) for claim in claims)
    _answer(as_json, {"claims": claims}, lines)


def _lesson(instance: Instance, name: str, picks: dict[str, str]) -> Lesson:
    from wheelsep.lessons.homomorphism import homomorphism_lesson
    from wheelsep.lessons.walkthrough import analyse, setting_for, walkthrough_lesson

    for key in ("hub", "start"):
        if key in picks and instance.vertex_named(picks[key]) is None:
            raise InputError(f"--{key}: the graph has no vertex {picks[key]!r}")
    view, analysis = decode_view(picks, instance), analyse(instance)
    if analysis.outside:
        raise NotInCstab(analysis.outside)
    if name == "walkthrough":
        return walkthrough_lesson(analysis, view)
    setting = setting_for(analysis, view) if analysis.graph else None
    if not (setting and setting.trace.wheel):
        raise InputError(
            "the search finds no wheel here to show Theorem 7 on; try another point or hub"
        )
    return homomorphism_lesson(analysis.graph, analysis.x, setting.trace.wheel, setting.family)


@main.command()
@click.argument("graph")
@click.option("-o", "--output", required=True, type=click.Path(dir_okay=False, path_type=Path))
@_point_options
@click.option(
    "--lesson",
    type=click.Choice(["walkthrough", "theorem-7"]),
    default="walkthrough",
    show_default=True,
)
@click.option("--family", type=click.Choice(["A", "B"], False), help="Default: the most violated.")
@click.option("--hub", metavar="VERTEX", help="Default: the most violated.")
@click.option("--start", metavar="VERTEX", help="Default: the most violated.")
@click.option("--stage", type=int, help="From 1; default: the last.")
@click.option("--step", type=int, help="From 1, or back from -1; default: the stage's summary.")
@click.option(
    "--reduced", "alternative", is_flag=True, help="Reduced weights in the potentials stage."
)
@click.option("--picture", metavar="NUMBER", help="Only this picture of the step, from 1.")
@click.option("--theme", type=click.Choice(["light", "dark"]), default="light", show_default=True)
@click.option("--bare", is_flag=True, help="TikZ without a document around it, for beamer.")
@click.option("--cuts", is_flag=True, help="Write the cuts to a .tex file, not a picture.")
@_graph_options
def export(graph: str, output: Path, lesson: str, cuts: bool, **options: Any) -> None:
    """Write the lesson, one step or the cuts; the ending of the output file says which.

    \b
    .html           the whole lesson, playing without a server
    .pdf            a handout, or with --stage or --step one step
    .svg .png .tex  one step (.tex is TikZ)
    .json .lp       the cuts (as LaTeX: .tex with --cuts)
    """
    from wheelsep.drawing.export import export_lesson

    kind = output.suffix.lower().removeprefix(".")
    cut_formats = {ending: name for name, ending in CUT_EXTENSIONS.items()}
    endings = [*cut_formats] if cuts else ["html", "pdf", "svg", "png", "tex", "json", "lp"]
    if kind not in endings:
        raise InputError(f"the output file must end in .{', .'.join(endings)}")
    if output.exists() and Path(graph).exists() and output.samefile(graph):
        raise InputError("the output file is the graph's own; choose another name")
    instance = _read_with_point(graph, options)
    if cuts or kind in ("json", "lp"):
        found = _cuts(instance, families=options["family"] or "AB")
        if not found:
            _note("No wheel inequality is violated, so the file holds no cut.")
        data = write_cuts(found, cut_formats[kind], instance).encode(errors="replace")
    else:
        picks = {
            key: options[key] for key in ("family", "hub", "start") if options[key] is not None
        }
        one_step = any(options[key] is not None for key in ("stage", "step", "picture"))
        drawing = {
            key: options[key]
            for key in ("stage", "step", "alternative", "theme", "picture", "bare")
        }
        kind = "handout" if kind == "pdf" and not one_step else kind
        data = export_lesson(_lesson(instance, lesson, picks), kind, **drawing)
    try:
        output.write_bytes(data)
    except OSError as error:
        raise InputError(f"cannot write {output}: {error.strerror}") from None
    _note(f"Wrote {output}.")
