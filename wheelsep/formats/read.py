"""Read an instance from a file of any supported format."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from wheelsep.formats.attributes import numeric_attributes
from wheelsep.formats.decoding import decode, load, numbered_lines, unpack
from wheelsep.formats.dimacs import PROBLEM_LINE, read_dimacs
from wheelsep.formats.draft import Draft
from wheelsep.formats.finish import finish
from wheelsep.formats.jsontext import parse_json
from wheelsep.formats.native import from_document
from wheelsep.formats.options import Options, ReadOptions
from wheelsep.model.errors import InputError
from wheelsep.model.instance import Instance

FORMATS = {"json": "JSON", "dimacs": "DIMACS or PACE", "edgelist": "Edge list or CSV table"}


@dataclass(frozen=True)
class Reading:
    instance: Instance
    format: str
    graphs: int
    attributes: tuple[str, ...]


def read_instance(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> Instance:
    return parse_instance(load(path), Path(path).name, **options)


def parse_instance(data: bytes | str, name: str = "", **options: Unpack[ReadOptions]) -> Instance:
    return read_source(data, name, **options).instance


def read_source(data: bytes | str, name: str = "", **options: Unpack[ReadOptions]) -> Reading:
    chosen = Options(**options)
    text = decode(unpack(data), chosen.encoding, [])
    if text.lstrip().startswith("{"):
        kind, draft = "json", from_document(parse_json(text))
    elif PROBLEM_LINE.search(text):
        kind, draft = "dimacs", read_dimacs(text, chosen)
    else:
        kind, draft = "edgelist", Draft(sort_numbers=True)
        for line, content in numbered_lines(text):
            if (words := content.replace(",", " ").split()) and words[0][0] != "#":
                if len(words) < 2:
                    raise InputError("an edge needs two vertices", line)
                draft.join(draft.vertex(words[0]), draft.vertex(words[1]))
    return Reading(finish(draft, chosen), kind, draft.graphs, numeric_attributes(draft))
