"""An instance as the short text in which the history and the browser's shelf keep it."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from weakref import WeakValueDictionary

from wheelsep.formats.finish import finish
from wheelsep.formats.jsontext import parse_json
from wheelsep.formats.link import LinkTooLong, decode_link, encode_link
from wheelsep.formats.native import from_document, is_native, to_document
from wheelsep.formats.options import Options
from wheelsep.formats.samples import samples
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance
from wheelsep.model.limits import MAX_DIGITS, MAX_FILE_BYTES
from wheelsep.model.view import View
from wheelsep.ui.state.result_cache import remember

# Browsers give a site about five million characters in all.
MOST_PACKED_CHARACTERS = 1_000_000
# Past this many vertices, edges and coefficients, packing would delay every change.
_MOST_ITEMS_PACKED = 200_000
_SAMPLE, _LINK = "sample:", "link:"
_DAMAGED = "its stored copy is damaged"

# The instance of each link, for as long as a session that opened it lasts.
_linked: WeakValueDictionary[tuple[str, str], Instance] = WeakValueDictionary()


def sample_name(instance: Instance) -> str | None:
    """The name in links of the sample that this instance is, if it is one."""
    return next((name for name, sample in samples().items() if sample is instance), None)


def sample_named(name: str) -> Instance:
    """The sample of this name. Raises InputError if there is none."""
    if name not in samples():
        raise InputError(f"there is no sample {name[:40]!r}")
    return samples()[name]


def link_parameters(instance: Instance) -> Mapping[str, str]:
    """The part of a share link that holds the instance; empty if it is too big for one."""

    def encode() -> dict[str, str]:
        try:
            link = encode_link(instance, View())
        except LinkTooLong:
            return {}
        return {key: link[key] for key in ("v", "g")}

    return remember(instance, "link", encode)


def linked_instance(version: str, packed: str) -> Instance:
    """A link's instance. A whole class on one link gets one object, and so shares its results."""
    instance = _linked.get((version, packed))
    if instance is None:
        link = {"v": version, "g": packed}
        instance = _linked.setdefault((version, packed), decode_link(link)[0])
        remember(instance, "link", lambda: link)
        remember(instance, "packed", lambda: f"{_LINK}{version}:{packed}")
    return instance


def pack(instance: Instance) -> str:
    """The instance without its title and description, or "" if it is too big to keep.

    The text is our JSON, deflated and in base64. A sample or a link's instance is only named.
    """
    if name := sample_name(instance):
        return _SAMPLE + name
    return remember(instance, "packed", lambda: _deflated(instance))


def _deflated(instance: Instance) -> str:
    graph, rows = instance.graph, instance.program.rows if instance.program else ()
    items = len(graph) + graph.number_of_edges() + sum(len(row.values) for row in rows)
    numbers = (*(instance.point or {}).values(), *instance.weights.values())
    if items > _MOST_ITEMS_PACKED or not all(map(_can_be_read_back, numbers)):
        return ""
    document = to_document(replace(instance, title="", description=""))
    raw = json.dumps(document, separators=(",", ":")).encode()
    packed = base64.b64encode(zlib.compress(raw, 3)).decode()
    return packed if len(packed) <= MOST_PACKED_CHARACTERS else ""


def _can_be_read_back(number: Fraction) -> bool:
    bits = max(number.numerator.bit_length(), number.denominator.bit_length())
    return bits < 3 * MAX_DIGITS or max(abs(number.numerator), number.denominator) < 10**MAX_DIGITS


def unpack(packed: str, title: str, description: str) -> Instance:
    """Undo `pack`. Our JSON as plain text is read too. Raises InputError for a damaged text."""
    if packed.startswith(_SAMPLE):
        return sample_named(packed.removeprefix(_SAMPLE))
    if packed.startswith(_LINK):
        version, _, graph = packed.removeprefix(_LINK).partition(":")
        return linked_instance(version, graph)
    document = parse_json(packed if packed.startswith("{") else _inflated(packed))
    if not is_native(document):
        raise InputError(_DAMAGED)
    instance = finish(from_document(document), Options())
    return replace(instance, title=title, description=description)


def _inflated(packed: str) -> str:
    stream = zlib.decompressobj()
    try:
        text = stream.decompress(base64.b64decode(packed), MAX_FILE_BYTES).decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    if not stream.eof:
        raise InputError(_DAMAGED)
    return text
