"""Values that run on in a line, as people type them: `0,2 0,4` or `a = 0,2; b = 0,4`.

A comma may be a decimal mark here, or part two values. These functions put such a list into plain
rows, and return None for any other text.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from wheelsep.formats.checks import shown
from wheelsep.formats.points.columns import Resolve
from wheelsep.formats.tables.rows import NUMBER, is_number
from wheelsep.model.errors import InputError

_LONGEST_TYPED = 2_000_000
_BRACKETS = re.compile(r"[\[({]([^\[\](){}]*+)[\])}];?")
# Perhaps a label such as `x =`, then what stands in brackets, or a single line.
_LISTING = re.compile(rf"(?:(x̄|[^\W\d]\w*+)\s*+(?:=|<-|:)\s*+)?(?:{_BRACKETS.pattern}|(.++))")
_MARK = re.compile(r";|,(?=\s|$)")
_DECIMAL_COMMA = re.compile(r"\d,\d")
_ITEM = re.compile(
    r"(?P<name>[^\s;=:][^\n;=:]{0,199}?)(?: *+(?P<sign>=|:|->|→) *+|[ \t;]++)"
    r"(?![\d.,+-]{1000})"  # NUMBER takes quadratic time on a long run of digits
    rf"(?P<value>(?:{NUMBER.pattern})%?)(?:[\s;]|,(?(sign)|(?!\d))|\Z)[\s;,]*+"
)


def without_end_marks(text: str) -> str:
    """Lines with decimal commas, less the comma or semicolon that someone put after each."""
    has_marks = re.search(r"(?m)\d,\d++[,;] *+$", text[:100_000])
    return re.sub(r"(?m)(?<=\d)[,;] *+$", "", text) if has_marks else text


def running_values(text: str, n: int, is_vertex: Callable[[str], bool], role: str) -> str | None:
    """Values alone, in a line or in brackets, as one row that semicolons part."""
    listing = _LISTING.fullmatch(text.strip()) if len(text) <= _LONGEST_TYPED else None
    if listing is None:
        return None
    label, inner, line = listing.groups()
    body = line if inner is None else inner
    pieces = re.split(f"{_MARK.pattern}|\n", body) if _MARK.search(body) else body.split()
    values = [value for piece in pieces if (value := piece.strip())]
    if len(values) < 2 or not all(is_number(value.removesuffix("%")) for value in values):
        return None
    if label and line and is_vertex(label):
        return None
    if not _DECIMAL_COMMA.search(body):
        return ";".join(values) if label and line else None
    parts = [part for value in values for part in value.split(",")]
    could_be_values = role == "weight" or {*parts} <= {"0", "1"} or "." in body
    if len(values) != n <= len(parts) and could_be_values:  # as in [1,2, 3]
        return None
    names = {value.partition(",")[0] for value in values if "," in value}
    is_sheet_row = line and not label and re.search("[;\t]", line)
    if len(names) == len(values) == n and all(map(is_vertex, names)) and not is_sheet_row:
        raise InputError(
            f"{shown(values[0])} may be one number, or a vertex and its value; write decimal "
            "points, or a line for each vertex"
        )
    return ";".join(values)


def running_pairs(text: str, n: int, resolve: Resolve) -> str | None:
    """Names and values, several in a line, as a row each with a tab between them."""
    if len(text) > _LONGEST_TYPED:
        return None
    rest = text.strip()
    if brackets := _BRACKETS.fullmatch(rest):
        rest = brackets[1].strip()
    items: list[re.Match[str]] = []
    while (at := items[-1].end() if items else 0) < len(rest):
        if (item := _ITEM.match(rest, at)) is None:
            return None
        items.append(item)
    if all("\n" in item[0] for item in items[:-1]):
        return None
    names = [item["name"].strip(" '\"") for item in items]
    found = [v for v in resolve(names) if v is not None]
    if len({*found}) < len(found) or 2 * len(found) <= len(names):
        return None
    if "\n" in rest and len(found) < len(names):  # more likely a table with further columns
        return None
    # Bare numbers may be values alone, or a table. Only a whole line of vertices rules that out.
    is_bare = all(is_number(item["name"]) and not item["sign"] for item in items)
    if is_bare and ("\n" in rest or not len(found) == len(names) == n):
        return None
    return "\n".join(f"{name}\t{item['value']}" for name, item in zip(names, items, strict=True))
