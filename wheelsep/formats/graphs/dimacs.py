"""DIMACS graphs, as text or binary, and PACE graphs, whose edge lines have no letter."""

from __future__ import annotations

import json
import re
from contextlib import suppress

import numpy as np

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import at_line, check_vertices, counted, shown, whole
from wheelsep.formats.decoding import numbered_lines
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.numbers import parse_number

PROBLEM_LINE = re.compile(
    r"^[ \t]*+p[ \t]++(?:(?P<word>[a-z][\w-]*+)[ \t]++)?(?P<n>\d++)"
    r"(?:[ \t]++(?P<m>\d++))?(?P<rest>[ \t].*)?$",
    re.I | re.M,
)
_BINARY_START = re.compile(rb"[ \t]*(\d{1,9})[ \t]*\r?\n(?=\s*[cp])")
_NAME_COMMENT = re.compile(r'^c vertex (\d{1,9}) is (-?\d{1,99}|".*")[ \t]*$', re.M)
_NOT_GRAPHS = {"cnf", "wcnf", "sat", "hs", "htd"}


def read_dimacs(text: str, options: Options) -> Draft:
    problem = PROBLEM_LINE.search(text)
    draft, promised = _start(text, problem)
    _read_lines(draft, text, problem)
    if promised is not None and draft.listed_edges not in (promised, 2 * promised, promised / 2):
        listed = counted(draft.listed_edges, "edge")
        draft.notes.append(f"The p line promises {promised:,}, but the file lists {listed}.")
    return draft


def binary_preamble(data: bytes) -> tuple[str, int] | None:
    """The text part of a binary DIMACS file, and where its bits begin."""
    if not (start := _BINARY_START.match(data)):
        return None
    end = start.end() + int(start[1])
    preamble = data[start.end() : end].decode("latin-1").replace("\r", "")
    return (preamble, end) if end <= len(data) and PROBLEM_LINE.search(preamble) else None


def read_binary_dimacs(data: bytes) -> Draft:
    """Row i holds columns 0 to i of the adjacency matrix, highest bit first, in whole bytes."""
    if (found := binary_preamble(data)) is None:
        raise InputError("binary DIMACS starts with the length of a preamble that has a p line")
    preamble, offset = found
    problem = PROBLEM_LINE.search(preamble)
    draft, _ = _start(preamble, problem)
    _read_lines(draft, preamble, problem)
    n = len(draft.ids)
    needed, present = sum(i // 8 + 1 for i in range(n)), len(data) - offset
    if present < needed or data[offset + needed :].strip():
        raise InputError(f"{n:,} vertices need {needed:,} bytes of edges, not {present:,}")
    for i in range(n):
        row = np.frombuffer(data, np.uint8, i // 8 + 1, offset)
        draft.join_many(i, np.flatnonzero(np.unpackbits(row)[: i + 1]))
        offset += len(row)
    return draft


def _start(text: str, problem: re.Match[str] | None) -> tuple[Draft, int | None]:
    if problem is None:
        raise InputError("a DIMACS file needs a line 'p edge VERTICES EDGES'")
    line = text.count("\n", 0, problem.start()) + 1
    word = (problem["word"] or "").lower()
    if word in _NOT_GRAPHS:
        raise InputError(f"'p {word}' starts a formula or a hypergraph, not a graph", line)
    sizes = [problem["n"], problem["m"], *(problem["rest"] or "").split()[:1]]
    if word == "ocr" and len(sizes) == 3:  # PACE's bipartite graphs count each side
        n, m = sum(whole(side, "the size", line) for side in sizes[:2]), sizes[2]
    else:
        n, m = whole(sizes[0], "the number of vertices", line), sizes[1]
    check_vertices(n, line)
    draft = Draft.numbered(n)
    _restore_names(draft, text[: problem.start()])
    return draft, whole(m, "the number of edges", line) if m else None


def _restore_names(draft: Draft, comments: str) -> None:
    """Our writer keeps names in comments."""
    with suppress(ValueError):
        names = {int(m[1]) - 1: str(json.loads(m[2])) for m in _NAME_COMMENT.finditer(comments)}
        if names.keys() == set(range(len(draft.ids))):
            draft.labels = names


def _read_lines(draft: Draft, text: str, problem: re.Match[str] | None) -> None:
    assert problem is not None
    problem_line = text.count("\n", 0, problem.start()) + 1
    places = {str(i + 1): i for i in range(len(draft.ids))}
    first_zero = None

    def place(word: str, line: int) -> int:
        nonlocal first_zero
        number = whole(word, "the vertex", line)
        if number > len(places) or not places:
            raise InputError(f"vertex {number} is beyond the p line's {len(places):,}", line)
        if number == 0:
            first_zero = first_zero or line
        return number - 1

    for line, content in numbered_lines(text):
        words = content.split(None, 4)
        if not words or line == problem_line:
            continue
        kind = words[0].lower()
        if kind.isdigit():
            kind, words = "e", ["e", *words]
        if kind in ("e", "a") and len(words) >= 3:
            i, j = places.get(words[1]), places.get(words[2])
            if i is None or j is None:
                i, j = place(words[1], line), place(words[2], line)
            draft.join(i, j)
            draft.arcs += kind == "a"
        elif kind in ("n", "v") and len(words) >= 3:
            _describe_vertex(draft, place(words[1], line), words, line)
        elif kind[0] in "c#%" or kind in ("d", "x", "f"):
            continue
        elif line < problem_line and kind not in ("e", "a", "n"):
            draft.notes.append(f"Skipped line {line}, {shown(content.strip())}, as a title.")
            if len(draft.notes) > 10:
                raise InputError("the text above the p line is not a DIMACS comment", line)
        else:
            cause = "a second p line" if kind == "p" else "not an edge 'e U V' or a weight 'n V W'"
            raise InputError(f"{shown(content.strip())} is {cause}", line)
    if first_zero:
        _count_from_zero(draft, first_zero)


def _describe_vertex(draft: Draft, place: int, words: list[str], line: int) -> None:
    """`v` lines hold a position in the specification, and a weight in several collections."""
    if words[0].lower() == "v" and len(words) > 3:
        if position := coordinates(words[2], words[3]):
            draft.positions[place] = position
    elif words[2] not in ("s", "t"):  # the terminals of a flow problem
        with at_line(line):
            draft.set(place, "weight", parse_number(words[2]))


def _count_from_zero(draft: Draft, line: int) -> None:
    n = len(draft.ids)
    ends = np.frombuffer(draft.ends, np.intc)
    if any(n - 1 in used for used in (ends, draft.positions, *draft.attributes.values())):
        raise InputError(f"the file has both vertex 0 and vertex {n}, but only {n} vertices", line)
    ends += 1
    draft.ids = Draft.numbered(n, first=0).ids
    draft.positions = {i + 1: position for i, position in draft.positions.items()}
    for name, values in draft.attributes.items():
        draft.attributes[name] = {i + 1: value for i, value in values.items()}
    draft.notes.append("The file numbers its vertices from 0.")
