"""From the bytes of a file, packed or not and in any encoding, to clean text."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Iterator
from itertools import compress, repeat
from pathlib import Path

from wheelsep.formats.advice import OPTION_NAMES, Advice
from wheelsep.formats.checks import check_limit, shown
from wheelsep.model.errors import InputError
from wheelsep.model.limits import MAX_FILE_BYTES, MAX_LINE_CHARACTERS, MAX_LINES, MAX_UNPACKED_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive; unpack it, or if it is a workbook, save it as .xlsx or CSV",
    b"\xd0\xcf\x11\xe0": "an old or protected Office document; save the sheet as .xlsx or CSV",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b]")
_FENCE = re.compile(r"\s*+```\w*+[ \t]*+\n")
_BLOCK = 1 << 16


def load(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes, or one more than the limit allows."""
    file = Path(path)
    try:
        if file.is_dir():
            raise InputError(f"{shown(file, 200)} is a folder, not a file")
        with file.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"there is no file {shown(file, 200)}") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {shown(file, 200)}: {cause}") from None


def unpack(data: bytes | str) -> bytes | str:
    """Undo gzip, bzip2 or xz, reading no further than the limit."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
    if isinstance(data, str) or (stream := _unpacker(data)) is None:
        return data
    try:
        with stream:
            unpacked = stream.read(MAX_UNPACKED_BYTES + 1)
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise InputError("the compressed file is damaged or cut short") from None
    if len(unpacked) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise InputError(f"the file unpacks to more than the limit of {limit} MB")
    return unpacked


def _unpacker(data: bytes) -> io.BufferedIOBase | None:
    if data.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=io.BytesIO(data))
    if data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
        return bz2.BZ2File(io.BytesIO(data))
    if data.startswith(b"\xfd7zXZ\x00"):
        return lzma.LZMAFile(io.BytesIO(data))
    return None


def extension(name: str) -> str:
    """The lower-case extension beneath any packing: `Graph.COL.gz` gives `col`."""
    plain = re.sub(r"\.(gz|bz2|xz)$", "", name.lower())
    return plain.rpartition(".")[2] if "." in plain else ""


def decode(
    data: bytes | str, encoding: str | None, notes: list[str], advice: Advice = OPTION_NAMES
) -> str:
    """Text without a byte-order mark, whose lines end in a line feed."""
    text = data if isinstance(data, str) else _decode_bytes(data, encoding, notes, advice)
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")  # DOS ended files with 1A
    check_limit(max(text.count("\n"), text.count("\r")), MAX_LINES, "lines")
    if "\r" in text:
        # Python's csv module writes CR CR LF on Windows unless told otherwise.
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError("the file holds binary data, or text in another encoding", line)
    if fenced := _FENCE.match(text):  # pasted from a chat or a README
        text = "\n" * fenced[0].count("\n") + text[fenced.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise InputError(f"the {'text' if isinstance(data, str) else 'file'} is empty")
    return text


def _decode_bytes(data: bytes, encoding: str | None, notes: list[str], advice: Advice) -> str:
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"the file is {kind}")
    if data[257:262] == b"ustar" and b"\0" in data[:257]:
        raise InputError("the file is a tar archive; unpack it and open the graph inside")
    if known := encoding or _marked_encoding(data):
        try:
            return data.decode(known)
        except LookupError:
            raise InputError(f"there is no text encoding {shown(known)}") from None
        except ValueError:
            raise InputError(f"the file is not {known} text; {advice.encoding}") from None
    try:
        return data.decode()
    except UnicodeDecodeError:
        return _guess(data, notes, advice)


def _guess(data: bytes, notes: list[str], advice: Advice) -> str:
    sample = data[:1_000_000].decode(errors="replace")
    broken = sample.count("\ufffd")
    sound = len(sample) - len(sample.encode("ascii", "ignore")) - broken
    is_mixed = sound > 2 * broken
    what = "Some characters are" if is_mixed else "The file is"
    notes.append(
        f"{what} not UTF-8, so Windows-1252 was assumed. If names look wrong, {advice.encoding}."
    )
    # Undecodable bytes come out as U+DC80 and up.
    text = data.decode("utf-8" if is_mixed else "ascii", "surrogateescape")
    western = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
    return text.translate(western)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if len(head) >= 4 and max(even, odd) > len(head) // 5 and 4 * min(even, odd) < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if declared := _DECLARED.match(head):
        # A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        name = declared[1].decode()
        return None if name.lower().startswith("utf") else name
    return None


def numbered_lines(text: str, skip_blank: bool = False) -> Iterator[tuple[int, str]]:
    """Lines with their numbers from 1, split a block at a time to save memory."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        if end < 0:
            end = len(text) - text.endswith("\n")
        if end - start > MAX_LINE_CHARACTERS:
            line = number + text.count("\n", start, end)
            raise InputError(f"a line may have {MAX_LINE_CHARACTERS:,} characters at most", line)
        lines = text[start:end].split("\n")
        yield from compress(enumerate(lines, number), lines if skip_blank else repeat(True))
        start, number = end + 1, number + len(lines)
