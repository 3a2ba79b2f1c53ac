"""`wheelsep points`: print points of CSTAB that violate a wheel."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import click
import networkx as nx

from wheelsep.cli.options import graph_options, json_option, read_given
from wheelsep.cli.output import answer, note
from wheelsep.cli.running import output_ending, stop_on_interrupt, time_limit_option, write_output
from wheelsep.lessons.gallery import reasons
from wheelsep.model.inequality import violated_by
from wheelsep.model.instance import Point
from wheelsep.model.wording import counted
from wheelsep.polytope.point_search import FoundPoint, PointSearch
from wheelsep.polytope.solver import Budget

_POINTS_PRINTED = 10
_MOST_VERTICES_PRINTED_IN_FULL = 50


@click.command("points")
@click.argument("graph")
@click.option(
    "--limit",
    type=click.IntRange(1),
    help=f"At most so many points; default: all in JSON, else the first {_POINTS_PRINTED}.",
)
@time_limit_option
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write the first point to this JSON file, which --point reads.",
)
@json_option
@graph_options
def points_command(
    graph: str,
    limit: int | None,
    time_limit: float | None,
    output: Path | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Find points of CSTAB that violate a wheel. Ctrl+C keeps those found so far."""
    if output:
        output_ending(output, ["json"], graph)
    instance = read_given(graph, options)
    note(*instance.notes)
    with stop_on_interrupt() as interrupted:
        budget = Budget(time_limit, interrupted)
        search = PointSearch(instance.graph, budget.spent)
        found = search.first(limit)
    points = [_written(point.point(instance.graph)) for point in found]
    shown = found[: limit or _POINTS_PRINTED]
    lines = [*_described(instance.graph, shown)]
    if search.complete and not found:
        lines.append(reasons.why_none(instance.graph, search.gaps))
    elif not found:
        lines.append(reasons.STOPPED if budget.interrupted else reasons.BOUNDED)
    else:
        lines.append(_summary(len(found), search.complete, budget.interrupted, len(found) == limit))
    if len(shown) < len(found):
        lines.append(f"The first {len(shown)} are shown; --limit or --json gives more.")
    answer(as_json, {"points": points, "complete": search.complete}, lines)
    if output and points:
        write_output(output, f"{json.dumps(points[0])}\n".encode())
    elif output:
        note(f"There is no point to write to {output}.")


def _written(x: Point) -> dict[str, str]:
    return {str(v): str(value) for v, value in x.items()}


def _described(graph: nx.Graph, found: Sequence[FoundPoint]) -> Iterator[str]:
    """Two lines a point. Up to a readable length, the first is a JSON object that --point reads."""
    most = _MOST_VERTICES_PRINTED_IN_FULL
    for point in found:
        cut = point.cut
        if len(graph) <= most:
            yield json.dumps(_written(point.point(graph)), ensure_ascii=False)
        elif len(point.values) <= most:
            yield f"{json.dumps(_written(point.values), ensure_ascii=False)} and 0 elsewhere"
        else:
            yield f"a point with {len(point.values):,} nonzero values, which --json lists"
        inequality = cut.inequality if len(cut.coefficients) <= most else cut.inequality.brief()
        yield f"  family {cut.family}, hub {cut.hub}, {violated_by(cut.violation)}: {inequality}"


def _summary(count: int, is_complete: bool, was_stopped: bool, is_at_limit: bool) -> str:
    if is_complete:
        return f"CSTAB has exactly {counted(count, 'corner')} at which a wheel is violated."
    if was_stopped or is_at_limit:
        cause = "was stopped" if was_stopped else "reached the limit"
        return f"Found {counted(count, 'point')} before the search {cause}; there may be more."
    return (
        f"A bounded search of this large graph found {counted(count, 'point')}; there may be more."
    )
