"""Graphviz's DOT language.

pydot's parser takes milliseconds for an edge, doubles its time with each nested brace and cannot
run on two threads, so it could keep no limit. The tests use it as a second opinion.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

import numpy as np

from wheelsep.formats.checks import check_depth, check_index, check_tokens, shown
from wheelsep.formats.draft import Draft
from wheelsep.formats.graphs.graphviz import PLAIN_START, describe_node, read_plain
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError

_SKIP = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)(?:\*/|\Z))*+"
_QUOTED = r'"(?:[^"\\]++|\\(?s:.))*+"'
# Exponents are not in the grammar, but some programs write them without quotes.
_BARE = r"-?(?:\.\d++|\d++\.?\d*+)(?:[eE][+-]?\d++)?(?![\w.])|[\w.\x80-\U0010ffff]++"
_TOKEN = re.compile(rf"{_SKIP}(?:({_QUOTED})|({_BARE})|(--|->|.|\Z))")
GRAPH_START = re.compile(
    rf"{_SKIP}(?:strict\s++)?(?:di)?graph\b{_SKIP}(?:{_QUOTED}|{_BARE})?{_SKIP}\{{"
    rf"|\s*+(?P<plain>{PLAIN_START})",
    re.I,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_NAME, _END = "name", ""
Attributes = dict[str, str]


def read_dot(text: str, options: Options) -> Draft:
    """One of the graphs in a DOT file, or the graph in Graphviz's plain output."""
    check_tokens(text)
    if (start := GRAPH_START.match(text)) and start["plain"]:
        return read_plain(text)
    parser, chosen, count = _Parser(text), Draft(), 0
    while parser.kind != _END:
        draft = parser.graph()
        chosen, count = draft if count == options.index else chosen, count + 1
    if not count:
        raise InputError("the DOT file has no 'graph { ... }'")
    check_index(options, count)
    chosen.graphs = count
    return chosen


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """Each token's kind, text and place. A keyword or a mark is its own kind."""
    at = 0
    while True:
        match = _TOKEN.match(text, at)
        assert match is not None
        quoted, bare, mark = match.groups()
        at = match.end()
        if quoted:
            yield _NAME, quoted[1:-1].replace("\\\n", "").replace('\\"', '"'), at
        elif bare:
            yield bare.lower() if bare.lower() in _KEYWORDS else _NAME, bare, at
        elif mark == "<":
            start, at = at, _end_of_markup(text, at)
            yield _NAME, html.unescape(re.sub(r"<[^<>]*+>", "", text[start : at - 1])), at
        else:
            yield mark, mark, at


def _end_of_markup(text: str, at: int) -> int:
    depth = 1
    for angle in re.compile("[<>]").finditer(text, at):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise InputError("a < is never closed", text.count("\n", 0, at) + 1)


class _Parser:
    """One method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.source = text
        self.tokens = _tokens(text)
        self.kind, self.text, self.at = next(self.tokens)
        self.draft = Draft()
        self.subgraphs: dict[str, set[int]] = {}

    def graph(self) -> Draft:
        self.draft, self.subgraphs = Draft(sort_numbers=True), {}
        self.accept("strict")
        directed = self.accept("digraph")
        if not directed:
            self.expect("graph")
        if self.kind == _NAME:
            self.name()
        self.block({}, 1)
        self.accept(";")
        self.draft.arcs = self.draft.listed_edges * directed
        return self.draft

    def block(self, inherited: Attributes, depth: int) -> set[int]:
        """The vertices named between a pair of braces."""
        check_depth(depth)
        self.expect("{")
        defaults, members = dict(inherited), set[int]()
        while not self.accept("}"):
            if self.kind in ("graph", "node", "edge"):
                target = self.advance().lower()
                settings = self.attributes()
                if target == "node" and len(defaults) < 20:
                    defaults |= dict(list(settings.items())[:20])
            elif not self.accept(";"):
                self.statement(defaults, members, depth)
        return members

    def statement(self, defaults: Attributes, members: set[int], depth: int) -> None:
        is_subgraph = self.kind != _NAME
        tails = self.endpoints(defaults, depth)
        members.update(tails)
        is_edge = self.kind in ("--", "->")
        while self.accept("--") or self.accept("->"):
            heads = self.endpoints(defaults, depth)
            members.update(heads)
            if len(tails) == len(heads) == 1:
                self.draft.join(tails[0], heads[0])
            else:
                self.draft.join_many(np.array(tails)[:, None], np.array(heads)[None, :])
            tails = heads
        settings = self.attributes()
        if not is_edge and not is_subgraph:
            for place in tails:
                describe_node(self.draft, place, settings)

    def endpoints(self, defaults: Attributes, depth: int) -> list[int]:
        if self.kind != _NAME:
            name = self.name() if self.accept("subgraph") and self.kind == _NAME else None
            members = set() if name is None else self.subgraphs.setdefault(name, set())
            if name is None or self.kind == "{":
                members |= self.block(defaults, depth + 1)
            return sorted(members)
        places = []
        while self.kind == _NAME:
            name = self.name()
            if self.accept("="):  # an attribute of the graph
                self.name()
                return []
            while self.accept(":"):  # a port
                self.name()
            if not name.strip():
                raise InputError("a vertex has an empty name", self.line())
            if name not in self.draft.ids:
                describe_node(self.draft, self.draft.vertex(name), defaults)
            places.append(self.draft.ids[name])
            if not self.accept(","):
                break
        return places

    def attributes(self) -> Attributes:
        settings = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                settings[key] = self.name() if self.accept("=") else "true"
                _ = self.accept(",") or self.accept(";")
        return settings

    def name(self) -> str:
        parts = [self.expect(_NAME)]
        while self.accept("+"):
            parts.append(self.expect(_NAME))
        return "".join(parts)

    def advance(self) -> str:
        text = self.text
        self.kind, self.text, self.at = next(self.tokens)
        return text

    def accept(self, kind: str) -> bool:
        found = self.kind == kind
        if found:
            self.advance()
        return found

    def expect(self, kind: str) -> str:
        if self.kind != kind:
            wanted = "a name" if kind in (_NAME, "{") else repr(kind)
            found = shown(self.text) if self.kind != _END else "the end of the file"
            raise InputError(f"this is not valid DOT: expected {wanted}, not {found}", self.line())
        return self.advance()

    def line(self) -> int:
        return self.source.count("\n", 0, self.at) + 1
