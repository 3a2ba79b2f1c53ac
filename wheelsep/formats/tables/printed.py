"""What R, pandas, NumPy and polars add when they print a table, cleared away line for line."""

from __future__ import annotations

import re
from itertools import pairwise

from wheelsep.formats.tables.rows import is_counting, is_number
from wheelsep.model.errors import InputError

_FRAME = (
    r"^(?:(?:>>>|>|In ?\[\d++\]:) \w.*|Out ?\[\d++\]:|\[\d++ rows x \d++ columns\]"
    r"|(?:Name: .{0,200}, )?(?:Length: \d++, )?dtype: \w++|shape: \(\d++, \d++\)"
    r"|(?: *+<(?:int|dbl|chr|fct|lgl|num|char)>)++|[┌╞└]\S++|│.*(?=\n╞)"
    r"|\d++ x \d++ sparse Matrix of class .*| *+\[\[ suppressing .*) *+$"
)
_REPLACED = [
    (re.compile(pattern, re.M), plain)
    for pattern, plain in (
        (r"\[,(\d++)\](?=\s|$)", r" V\1"),
        (r"^ *+\[(\d++),\](?= )", r"\1"),
        (r"\bnp\.(?:u?int|float|str_)\d*+\(([^()]*+)\)", r"\1"),
        (r"\bFraction\((-?\d++), (\d++)\)", r"\1/\2"),
        (r"(?<=\]),\s++dtype=[\w'<]++(?=\))", ""),
        (r"[│┆]", "|"),
        (r"\A(\n*+( .*+\n)(?: *+\d++: .*+\n|\n)++)\2", r"\1"),  # data.table repeats its heading
    )
]
_SIGN = re.compile("|".join([_FRAME, *(old.pattern for old, _ in _REPLACED), r"\A\n* +\S"]), re.M)
_CUT_SHORT = re.compile(
    r"^(?:# .{1,9}\d more rows?\b| ?\[ reached |\+ \.\.\. omitted| *+--- *+\n *+\d++:)", re.M
)
# pandas prints the name of the index on a line of its own.
_INDEX_NAME = re.compile(r"\A(\n*+) {2,}+(\S.*+\n)([^\W\d]\w*+) *+(?=\n\S++ ++\S)")
_MOST_CHARACTERS = 5_000_000


def unprinted(text: str) -> str:
    """The plain rows of a printed table. Other text comes back as it is."""
    if cut := _CUT_SHORT.search(text, max(0, len(text) - 2_000)):
        line = text.count("\n", 0, cut.start()) + 1
        raise InputError("rows were left out when this was printed; save the whole table", line)
    if len(text) > _MOST_CHARACTERS or not _SIGN.search(f"{text[:2_000]}\n{text[-500:]}"):
        return text
    if "sparse Matrix of class" in text[:500]:
        text = re.sub(r"(?<= )\.(?!\S)", "0", text)
    text = re.sub(_FRAME, "", text, flags=re.M)
    for pattern, plain in _REPLACED:
        text = pattern.sub(plain, text)
    return _with_tabs(_unwrapped(_INDEX_NAME.sub(r"\1\3 \2", text)))


def _with_tabs(text: str) -> str:
    """A heading that is set in leaves out the row labels. Each column ends where its name does."""
    heading, *lines = [line.rstrip() for line in text.split("\n") if line.strip()] or [""]
    names, above = heading.split(), "\n" * text.count("\n", 0, text.find(heading))
    is_set_in = lines and heading.index(heading.strip()) > lines[0].index(lines[0].strip())
    if not is_set_in or (all(map(is_number, names)) and not is_counting(names)):
        return text
    ends = [0, *(name.end() for name in re.finditer(r"\S++", heading))]
    is_aligned = all(len(line) == ends[-1] and line[ends[1] :][:1] in " " for line in lines)
    cut = (
        "  ".join(line[a:b] for a, b in pairwise(ends)) if is_aligned else line for line in lines
    )
    rows = [re.split("  ++", line.strip()) for line in cut]
    rows = [row if len(row) > len(names) else [*row[0].split(None, 1), *row[1:]] for row in rows]
    fits = {*map(len, rows)} == {len(names) + 1} and len({row[0] for row in rows}) == len(rows)
    return above + "\n".join(map("\t".join, [["", *names], *rows])) if fits else text


def _unwrapped(text: str) -> str:
    """A wide table is printed in blocks, each with a set-in heading and the same row labels."""
    lines = [line.removesuffix("\\") for line in text.split("\n") if line.strip()]
    labels = ["" if line.startswith("  ") else line.split()[0] for line in lines if line.strip()]
    height = [*labels, ""].index("", 1) if labels[:1] == [""] else 0
    if not 2 < height < len(lines) or labels != labels[:height] * (len(lines) // height):
        return text
    rows = [" ".join(lines[::height])]
    for i in range(1, height):
        parts = (line.strip().removeprefix(labels[i]) for line in lines[i::height])
        rows.append(labels[i] + "".join(parts))
    return "\n".join(rows)
