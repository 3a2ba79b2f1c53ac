"""Share links: an instance and a place in the walkthrough, as query parameters."""

from __future__ import annotations

import base64
import json
import math
import zlib
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import accumulate, chain
from operator import sub
from typing import Any
from urllib.parse import urlencode

import numpy as np
from numpy.typing import NDArray

from wheelsep.formats.checks import shown
from wheelsep.formats.finish import finish
from wheelsep.formats.jsontext import parse_json
from wheelsep.formats.native import VERSION, Document, check_version, from_document, to_document
from wheelsep.formats.options import Options
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance, Vertex
from wheelsep.model.limits import MAX_LINK_CHARACTERS
from wheelsep.model.view import PLACE_NAME, View
from wheelsep.model.wheel import FAMILIES

_MAX_PAYLOAD_BYTES = 500_000
# Room for the server's address and for a step's name.
_RESERVE = 200
_SHORT_LINK = 2_000
_COLUMNS = {"n": "name", "x": "x", "w": "weight", "p": "position"}
_FIELDS = {"t": "title", "d": "description", "r": "program"}
_DAMAGED = "the link is damaged or cut short; ask for it again, or for the file"


class LinkTooLong(InputError):
    """The instance does not fit into a link."""

    def __init__(self, cause: str = "", line: int | None = None) -> None:
        super().__init__(
            cause
            or f"the instance is too big for a link of {MAX_LINK_CHARACTERS:,} characters; "
            "share it as a file",
            line,
        )


def encode_link(instance: Instance, view: View) -> dict[str, str]:
    """The parameters of a link to an instance and a view.

    Graph, point and weights are exact. A long link rounds positions, then omits the program.
    """
    if 2 * instance.graph.number_of_edges() + 3 * len(instance.graph) > _MAX_PAYLOAD_BYTES:
        raise LinkTooLong
    for payload, most in _attempts(_payload(instance)):
        raw = json.dumps(payload, separators=(",", ":")).encode()
        if len(raw) <= _MAX_PAYLOAD_BYTES:
            packed = base64.urlsafe_b64encode(zlib.compress(raw)).decode().rstrip("=")
            params = {"v": str(VERSION), "g": packed, **encode_view(view)}
            if len(packed) <= most and len(urlencode(params)) <= MAX_LINK_CHARACTERS - _RESERVE:
                return params
    raise LinkTooLong


def decode_link(params: Mapping[str, str]) -> tuple[Instance, View]:
    """The instance and the view in a link's parameters. Raises InputError for a damaged link."""
    check_version(params.get("v"), "link")
    packed = params.get("g", "")
    if len(packed) > MAX_LINK_CHARACTERS:
        raise LinkTooLong(f"the link is longer than {MAX_LINK_CHARACTERS:,} characters")
    try:
        payload = parse_json(_unpack(packed).decode())
        document, (tails, heads) = _document(payload), _edges(payload["e"], len(payload["n"]))
    except (ValueError, TypeError, LookupError, OverflowError, zlib.error):
        raise InputError(_DAMAGED) from None
    draft = from_document(document)
    draft.join_many(tails, heads)
    instance = finish(draft, Options())
    return instance, decode_view(params, instance)


def encode_view(view: View) -> dict[str, str]:
    """The parameters of the choices that a view makes. A step's name replaces its numbers."""
    picks = {"family": view.family, "hub": view.hub, "start": view.start}
    place = {"at": view.at} if view.at else {"stage": str(view.stage), "step": str(view.step)}
    return {key: str(value) for key, value in picks.items() if value is not None} | place


def decode_view(params: Mapping[str, str], instance: Instance) -> View:
    """The view that a link names. An absent or empty parameter leaves its choice to the app."""

    def vertex(key: str) -> Vertex | None:
        name = params.get(key)
        found = instance.vertex_named(name) if name else None
        if name and found is None:
            raise InputError(f"the link's {key} {shown(name)} is not a vertex of its graph")
        return found

    def count(key: str) -> int:
        text = params.get(key) or "1"
        if not text.isdecimal() or len(text) > 9 or int(text) < 1:
            raise InputError(f"the link's {key} {shown(text)} is not a number from 1 up")
        return int(text)

    letter = params.get("family", "")
    family = next((family for family in FAMILIES if family == letter.upper()), None)
    if letter and family is None:
        raise InputError(f"the link's family {shown(letter)} is neither A nor B")
    if not (at := params.get("at")):
        return View(family, vertex("hub"), vertex("start"), count("stage"), count("step"))
    if not PLACE_NAME.fullmatch(at):
        raise InputError(f"the link's step {shown(at)} is not a name such as search.found")
    return View(family, vertex("hub"), vertex("start"), at=at)


def _payload(instance: Instance) -> Document:
    """Our JSON by columns, with each vertex's later neighbours as gaps: both compress well."""
    document = to_document(instance, with_edges=False)
    payload: Document = {}
    for short, key in _COLUMNS.items():
        column = [entry.get(key) for entry in document["vertices"]]
        if key == "name" or any(column):
            payload[short] = column
    place = {v: i for i, v in enumerate(instance.graph)}
    rows = (sorted(map(place.__getitem__, instance.graph[v])) for v in place)
    onward = ([i, *row[bisect_right(row, i) :]] for i, row in enumerate(rows))
    payload["e"] = [[*map(sub, places[1:], places)] for places in onward]
    return payload | {short: document[key] for short, key in _FIELDS.items() if key in document}


def _attempts(payload: Document) -> Iterator[tuple[Document, int]]:
    """Ever smaller payloads, each with the longest link it is worth."""
    if "p" in payload:
        yield payload, _SHORT_LINK
        payload = payload | {"p": _rounded(payload["p"])}
    yield payload, MAX_LINK_CHARACTERS
    if "r" in payload:
        yield payload | {"r": None}, MAX_LINK_CHARACTERS


def _rounded(positions: list[list[float] | None]) -> list[list[float] | None]:
    """To a ten-thousandth of the drawing's size or better, which no screen shows."""
    size = max(max(axis) - min(axis) for axis in zip(*filter(None, positions), strict=True))
    digits = 4 - math.floor(math.log10(size or 1))
    return [pair and [round(value, digits) for value in pair] for pair in positions]


def _unpack(packed: str) -> bytes:
    stream = zlib.decompressobj()
    raw = stream.decompress(base64.urlsafe_b64decode(packed + "==="), _MAX_PAYLOAD_BYTES + 1)
    if not stream.eof:
        raise InputError(_DAMAGED)
    return raw


def _document(payload: Any) -> Document:
    columns = {key: payload[short] for short, key in _COLUMNS.items() if short in payload}
    document = {key: payload[short] for short, key in _FIELDS.items() if short in payload}
    if "r" in payload and payload["r"] is None:
        document["notes"] = ["The link holds the conflict graph only: its program was too big."]
    return document | {
        "version": VERSION,
        "vertices": [
            dict(zip(columns, entry, strict=True)) for entry in zip(*columns.values(), strict=True)
        ],
        "edges": [],
    }


def _edges(gaps: Any, n: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The places of both ends. A short link may hold a quarter of a million edges."""
    later = [[*accumulate(row, initial=i)][1:] for i, row in enumerate(gaps)]
    tails = np.repeat(np.arange(len(later)), np.fromiter(map(len, later), np.int64))
    heads = np.fromiter(chain.from_iterable(later), np.int64)
    if not ((tails < n) & (heads >= 0) & (heads < n)).all():
        raise InputError(_DAMAGED)
    return tails, heads
