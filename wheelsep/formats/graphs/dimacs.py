"""DIMACS graphs, as text or binary, and PACE graphs, whose edge lines have no letter."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from functools import partial

import numpy as np

from wheelsep.formats.attributes import coordinates
from wheelsep.formats.checks import at_line, shown, whole
from wheelsep.formats.decoding import numbered_lines
from wheelsep.formats.draft import Draft
from wheelsep.formats.options import Options
from wheelsep.formats.pairs import Pairs, take_pairs
from wheelsep.model.errors import InputError
from wheelsep.model.numbers import parse_number
from wheelsep.model.wording import counted

PROBLEM_LINE = re.compile(
    r"^[ \t]*+p[ \t]++(?:(?P<word>[a-z][\w-]*+)[ \t]++)?(?P<n>\d++)"
    r"(?:[ \t]++(?P<m>\d++))?(?P<rest>[ \t].*)?$",
    re.I | re.M,
)
_BINARY_START = re.compile(rb"[ \t]*(\d{1,9})[ \t]*\r?\n(?=\s*[cp])")
_NAME_COMMENT = re.compile(r'^c vertex (\d{1,9}) is (-?\d{1,99}|".*")[ \t]*$', re.M)
_NOT_GRAPHS = {"cnf", "wcnf", "sat", "hs", "htd"}


def is_dimacs(text: str) -> bool:
    """Whether the text is DIMACS.

    A full p line, or else lines that all start as DIMACS lines do and include an `e U V`.
    """
    problem = PROBLEM_LINE.search(text)
    if problem and problem["word"] and problem["m"]:
        return True
    rows = [line.split() for line in text[:5_000].lower().splitlines() if line.strip()]
    edges = sum(row[0] == "e" and len(row) > 2 and _is_data(row) for row in rows)
    return edges >= (1 if problem else 2) and all(row[0] in ("c", "e", "n", "p") for row in rows)


def read_dimacs(text: str, options: Options) -> Draft:
    """The graph of a DIMACS or PACE text, with the weights on its `n` lines."""
    draft, promised = _read_text(text)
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
    """The graph of a binary DIMACS file.

    Row i holds columns 0 to i of the adjacency matrix, highest bit first, in whole bytes.
    """
    if (found := binary_preamble(data)) is None:
        raise InputError("binary DIMACS starts with the length of a preamble that has a p line")
    preamble, offset = found
    draft, _ = _read_text(preamble)
    n = len(draft.ids)
    needed, present = sum(i // 8 + 1 for i in range(n)), len(data) - offset
    if present < needed or data[offset + needed :].strip():
        raise InputError(f"{n:,} vertices need {needed:,} bytes of edges, not {present:,}")
    for i in range(n):
        row = np.frombuffer(data, np.uint8, i // 8 + 1, offset)
        draft.join_many(i, np.flatnonzero(np.unpackbits(row)[: i + 1]))
        offset += len(row)
    return draft


def _read_text(text: str) -> tuple[Draft, int | None]:
    """The graph, and the number of edges that its p line promises."""
    problem = PROBLEM_LINE.search(text)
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
    draft = Draft.numbered(n, line=line)
    _restore_names(draft, text[: problem.start()])
    _read_lines(draft, text, line)
    return draft, whole(m, "the number of edges", line) if m else None


def _restore_names(draft: Draft, comments: str) -> None:
    """Our writer keeps names in comments."""
    with suppress(ValueError):
        names = {int(m[1]) - 1: str(json.loads(m[2])) for m in _NAME_COMMENT.finditer(comments)}
        if names.keys() == set(range(len(draft.ids))):
            draft.labels = names


def _read_lines(draft: Draft, text: str, problem_line: int) -> None:
    places = {str(i + 1): i for i in range(len(draft.ids))}
    zeros: list[int] = []
    place = partial(_place, len(places), zeros)
    rest = take_pairs(text, "(?:e[ \t])?", "[ \t]++", partial(_take, draft))
    for line, content in numbered_lines(rest, skip_blank=True):
        if line == problem_line or not (words := content.split(None, 4)):
            continue
        kind = words[0].lower()
        if kind.isdigit():
            kind, words = "e", ["e", *words]
        if kind in ("e", "a") and len(words) >= 3 and (line > problem_line or _is_data(words)):
            i, j = places.get(words[1]), places.get(words[2])
            if i is None or j is None:
                i, j = place(words[1], line), place(words[2], line)
            draft.join(i, j)
            draft.arcs += kind == "a"
        elif kind in ("n", "v") and len(words) >= 3:
            _describe_vertex(draft, place(words[1], line), words, line)
        elif kind[0] not in "c#%" and kind not in ("d", "x", "f"):
            _skip_title(draft, content.strip(), line, line < problem_line and not _is_data(words))
    if zeros:
        _count_from_zero(draft, zeros[0])


def _place(n: int, zeros: list[int], word: str, line: int) -> int:
    """The first line that names a vertex 0 is added to `zeros`."""
    number = whole(word, "the vertex", line)
    if number > n or not n:
        raise InputError(f"vertex {number} is beyond the p line's {n:,}", line)
    if number == 0 and not zeros:
        zeros.append(line)
    return number - 1


def _take(draft: Draft, pairs: Pairs) -> bool:
    if in_range := bool(pairs.min() >= 1 and pairs.max() <= len(draft.ids)):
        draft.join_many(pairs[:, 0] - 1, pairs[:, 1] - 1)
    return in_range


def _skip_title(draft: Draft, content: str, line: int, may_be_title: bool) -> None:
    if not may_be_title:
        is_problem = content.split(None, 1)[0].lower() == "p"
        cause = "a second p line" if is_problem else "not an edge 'e U V' or a weight 'n V W'"
        raise InputError(f"{shown(content)} is {cause}", line)
    draft.notes.append(f"Skipped line {line}, {shown(content)}, as a title.")
    if len(draft.notes) > 10:
        raise InputError("the text above the p line is not a DIMACS comment", line)


def _is_data(words: list[str]) -> bool:
    return len(words[0]) == 1 and len(words) > 1 and words[1].isdigit()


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
    if n - 1 in ends or n - 1 in draft.positions or n - 1 in draft.attributes.get("weight", {}):
        raise InputError(f"the file has both vertex 0 and vertex {n}, but only {n} vertices", line)
    ends += 1
    draft.ids = Draft.numbered(n, first=0).ids
    draft.positions = {i + 1: position for i, position in draft.positions.items()}
    for name, values in draft.attributes.items():
        draft.attributes[name] = {i + 1: value for i, value in values.items()}
    draft.notes.append("The file numbers its vertices from 0.")
