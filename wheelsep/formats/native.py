"""Our own JSON, which holds all of an instance exactly."""

from __future__ import annotations

import math
from collections.abc import Callable
from numbers import Integral
from typing import Any, TypeVar

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.canonical import index_pairs
from wheelsep.formats.checks import shown
from wheelsep.formats.draft import Draft
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, name_some
from wheelsep.model.numbers import parse_number
from wheelsep.model.program import Program, ProgramColumn, Row

VERSION = 1
Document = dict[str, Any]
T = TypeVar("T")
_KINDS = {list: "a list", dict: "an object", str: "text", bool: "true or false"}


def written_names(instance: Instance) -> list[int | str]:
    """The names under which the vertices are written.

    Integers stay integers, and any other vertex becomes its text.
    """
    names = [int(v) if isinstance(v, Integral) else str(v) for v in instance.graph]
    if len({str(name) for name in names}) < len(names):
        raise InputError("two vertices have the same name as text; rename one of them")
    return names


def to_document(instance: Instance, with_edges: bool = True) -> Document:
    """An instance as the value of our JSON. A link has its own way to list the edges."""
    names = written_names(instance)
    weighted = any(weight != 1 for weight in instance.weights.values())
    vertices = []
    for v, name in zip(instance.graph, names, strict=True):
        entry: Document = {"name": name}
        if instance.point is not None:
            entry["x"] = str(instance.point[v])
        if weighted:
            entry["weight"] = str(instance.weights[v])
        if v in instance.positions:
            entry["position"] = [float(value) for value in instance.positions[v]]
        vertices.append(entry)
    texts = {"title": instance.title, "description": instance.description}
    document: Document = {"format": "wheelsep", "version": VERSION}
    document |= {key: text for key, text in texts.items() if text}
    if instance.notes:
        document["notes"] = list(instance.notes)
    document["vertices"] = vertices
    pairs = index_pairs(instance.graph, instance.graph.edges() if with_edges else ())
    document["edges"] = [[names[i], names[j]] for i, j in pairs]
    if instance.program is not None:
        document["program"] = _program_document(instance.program)
    return document


def _program_document(program: Program) -> Document:
    def sides(item: ProgramColumn | Row) -> Document:
        both = {"lower": item.lower, "upper": item.upper}
        return {side: value for side, value in both.items() if math.isfinite(value)}

    def column(c: ProgramColumn) -> Document:
        integer = {} if c.integer == c.binary else {"integer": c.integer}
        return {"name": c.name, "cost": c.cost, **sides(c), "binary": c.binary, **integer}

    extras = {
        "name": program.name,
        "objective": program.objective_name,
        "dropped": list(program.dropped),
    }
    document: Document = {key: value for key, value in extras.items() if value}
    document |= {"maximise": program.maximise, "offset": program.offset}
    document["columns"] = [column(c) for c in program.columns]
    document["rows"] = [
        {"name": r.name, "columns": r.columns, "values": r.values, **sides(r)} for r in program.rows
    ]
    return document


def is_native(document: object) -> bool:
    """Whether a JSON value says that it is ours."""
    return isinstance(document, dict) and document.get("format") == "wheelsep"


def check_version(version: object, what: str) -> None:
    """Refuse a file or a link of a version that this release cannot read."""
    text = str(version)
    if text.isdecimal() and len(text) < 10 and int(text) > VERSION:
        raise InputError(
            f"the {what} has version {text}, and this wheelsep reads version {VERSION}; "
            "update wheelsep to open it"
        )
    if text != str(VERSION):
        raise InputError(f"the {what} has no valid version; it should be {VERSION}")


def from_document(document: Document) -> Draft:
    """The draft that a value of our JSON describes."""
    check_version(document.get("version"), "file")
    draft = Draft(
        title=_text(document.get("title") or "", "the title"),
        description=_text(document.get("description") or "", "the description"),
        notes=_each(document.get("notes", []), "the notes", lambda note: _text(note, "a note")),
    )
    names = _each(document.get("vertices"), "'vertices'", lambda entry: _add_vertex(draft, entry))
    draft.names = list(names)
    point = draft.attributes.get("point")
    if point and (missing := [v for i, v in enumerate(names) if i not in point]):
        raise InputError(f"the point has no value for vertex {name_some(missing)}")
    for edge in _typed(document.get("edges"), list, "'edges'"):
        if not isinstance(edge, list) or len(edge) != 2:
            raise InputError(f"the edge {shown(edge)} is not a pair of vertex names")
        if unknown := [end for end in edge if str(end) not in draft.ids]:
            raise InputError(f"an edge names {shown(unknown[0])}, which is not among the vertices")
        draft.join(draft.ids[str(edge[0])], draft.ids[str(edge[1])])
    if document.get("program") is not None:
        draft.program = _program(_typed(document["program"], dict, "the program"))
        binary = [column.name for column in draft.program.columns if column.binary]
        if len(binary) != len(names) or set(binary) != set(names):
            raise InputError("the program's binary columns are not the graph's vertices")
    return draft


def _add_vertex(draft: Draft, entry: object) -> int | str:
    fields = _typed(entry, dict, "each vertex")
    name = fields.get("name")
    if type(name) not in (int, str) or name == "":
        raise InputError(f"the vertex {shown(entry)} needs a name: text or an integer")
    place = draft.declare(_text(str(name), "a name"))
    for key, attribute in (("x", "point"), ("weight", "weight")):
        if fields.get(key) is not None:
            try:
                draft.set(place, attribute, parse_number(str(fields[key])))
            except InputError as error:
                raise InputError(f"{key} at vertex {shown(name)}: {error}") from None
    if (pair := fields.get("position")) is not None:
        position = coordinates(*pair) if isinstance(pair, list) and len(pair) == 2 else None
        if position is None:
            raise InputError(f"the position of vertex {shown(name)} is not two finite numbers")
        draft.positions[place] = position
    return name if isinstance(name, int) else str(name)


def _program(fields: Document) -> Program:
    def column(entry: object) -> ProgramColumn:
        item = _typed(entry, dict, "each column")
        name = _text(item.get("name"), "a column's name")
        binary = _typed(item.get("binary"), bool, "a column's 'binary'")
        integer = _typed(item.get("integer", binary), bool, "a column's 'integer'")
        return ProgramColumn(name, _real(item.get("cost", 0)), *_sides(item), binary, integer)

    def row(entry: object) -> Row:
        item = _typed(entry, dict, "each row")
        name = _text(item.get("name"), "a row's name")
        places = _typed(item.get("columns"), list, "a row's 'columns'")
        values = _each(item.get("values"), "a row's 'values'", _real)
        known = all(type(j) is int and 0 <= j < len(columns) for j in places)
        if not known or not len(set(places)) == len(places) == len(values):
            raise InputError(f"row {shown(name)} needs one value for each of its column numbers")
        return Row(name, tuple(places), tuple(values), *_sides(item))

    columns = _each(fields.get("columns"), "the program's 'columns'", column)
    rows = _each(fields.get("rows"), "the program's 'rows'", row)
    maximise = _typed(fields.get("maximise", False), bool, "'maximise'")
    return Program(
        tuple(columns),
        tuple(rows),
        maximise,
        _real(fields.get("offset", 0)),
        _text(fields.get("name", ""), "the program's name"),
        _text(fields.get("objective", ""), "the objective's name"),
        tuple(_each(fields.get("dropped", []), "'dropped'", lambda t: _text(t, "what is dropped"))),
    )


def _sides(item: Document) -> tuple[float, float]:
    lower, upper = item.get("lower"), item.get("upper")
    return -math.inf if lower is None else _real(lower), math.inf if upper is None else _real(upper)


def _real(value: object) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{shown(value)} in the program is not a finite number")
    return number


def _typed(value: object, kind: type[T], what: str) -> T:
    if not isinstance(value, kind):
        raise InputError(f"{what} must be {_KINDS[kind]}")
    return value


def _text(value: object, what: str) -> str:
    # JSON can spell half a surrogate pair, which no page could show.
    return _typed(value, str, what).encode(errors="replace").decode()


def _each(value: object, what: str, convert: Callable[[object], T]) -> list[T]:
    return [convert(item) for item in _typed(value, list, what)]
