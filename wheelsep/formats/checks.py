"""Limits that readers test before they spend memory, and the wording they share."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.limits import MAX_EDGES, MAX_ITEMS, MAX_NESTING, MAX_TOKENS, MAX_VERTICES
from wheelsep.model.wording import counted

_WHOLE = re.compile(r"\+?(\d{1,18})(?:\.0*)?", re.ASCII)
_CHUNK = 1 << 20
_IS_MARK = np.isin(np.arange(256), list(b'[]{}<>;,:=+-"'))


def shown(value: object, most: int = 40) -> str:
    """A user's text, quoted and cut short for a message."""
    text = str(value)
    return repr(text if len(text) <= most else text[: most - 3] + "...")


def check_limit(
    count: int, limit: int, what: str, line: int | None = None, *, total: bool = False
) -> None:
    """Refuse a count past its limit.

    The message gives the count only if it is the `total`, since most counting stops at the limit.
    """
    if count > limit:
        found = f"{count:,}, and " if total else ""
        raise InputError(f"too many {what}: {found}the limit is {limit:,}", line)


def check_vertices(count: int, line: int | None = None, *, total: bool = False) -> None:
    """Refuse too many vertices."""
    check_limit(count, MAX_VERTICES, "vertices", line, total=total)


def check_edges(count: int, where: str = "", *, total: bool = False) -> None:
    """Refuse too many edges; `where` says in which graph."""
    check_limit(count, MAX_EDGES, f"edges {where}".strip(), total=total)


def check_items(count: int, what: str) -> None:
    """Refuse too many JSON values or XML elements."""
    check_limit(count, MAX_ITEMS, what)


def check_depth(depth: int, line: int | None = None) -> None:
    """Refuse nesting that is too deep."""
    if depth > MAX_NESTING:
        raise InputError(f"the file is nested more than {MAX_NESTING} levels deep", line)


def check_brackets(code: str) -> None:
    """Limit the nesting of brackets and braces in text whose strings have been taken out."""
    depth = 0
    for start in range(0, len(code), _CHUNK):
        chunk = np.frombuffer(code[start : start + _CHUNK].encode(errors="replace"), np.uint8)
        steps = np.isin(chunk, list(b"[{")).astype(np.int8) - np.isin(chunk, list(b"]}"))
        depths = depth + np.cumsum(steps)
        check_depth(int(depths.max()))
        depth = int(depths[-1])


def check_tokens(text: str) -> None:
    """Limit the words and marks of a text, faster than a parser could count them."""
    count = 0
    for start in range(0, len(text), _CHUNK):
        chunk = np.frombuffer(text[start : start + _CHUNK].encode(errors="replace"), np.uint8)
        marks = _IS_MARK[chunk]
        letters = (chunk > ord(" ")) & ~marks
        count += int(np.count_nonzero(marks) + np.count_nonzero(letters[1:] > letters[:-1]))
    check_limit(count, MAX_TOKENS, "words and marks")


def check_index(options: Options, graphs: int) -> None:
    """Refuse an index that picks none of a file's graphs."""
    if not 0 <= options.index < graphs:
        way_out = options.advice.other_graph.format(
            index=options.index, last=graphs - 1, count=graphs
        )
        raise InputError(f"the file holds {counted(graphs, 'graph')}, {way_out}")


def whole(text: str, what: str, line: int | None = None) -> int:
    """A count or a vertex number."""
    if match := _WHOLE.fullmatch(text):
        return int(match[1])
    cause = "is too large" if text.isdigit() and len(text) > 18 else "is not a whole number"
    raise InputError(f"{what} {shown(text)} {cause}", line)


@contextmanager
def at_line(line: int | None) -> Iterator[None]:
    """Give the refusals raised inside this line, unless they have one."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.line or line) from None


@contextmanager
def library_errors(format_name: str) -> Iterator[None]:
    """Turn whatever a library's parser raises on a bad file into an InputError."""
    try:
        yield
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:
        detail = " ".join(str(error).split())[:200] or type(error).__name__
        raise InputError(f"this is not valid {format_name}: {detail}") from error
