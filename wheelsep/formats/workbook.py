"""The sheets of an Excel workbook (.xlsx), each as the text that pasting it would give."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

from wheelsep.formats.advice import OPTION_NAMES, Advice
from wheelsep.formats.checks import check_items, check_limit, library_errors, shown
from wheelsep.formats.tables.choices import TableError, TablePreview
from wheelsep.model.errors import InputError
from wheelsep.model.instance import name_some
from wheelsep.model.limits import MAX_ITEMS, MAX_LINES, MAX_UNPACKED_BYTES

T = TypeVar("T")
_FORMAT = "Excel workbook data"
_UNCALCULATED = re.compile(
    rb'<c r="(\w++)"(?![^>]*t="str")[^>]*+><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
# XlsxWriter stores 0 as every formula's result, and asks the spreadsheet to calculate on loading.
_FORMULA_RESULT = re.compile(rb'<c r="(\w++)"[^>]*+><f\b[^<]*+</f><v>([^<]*+)')


class SheetResult(NamedTuple, Generic[T]):
    """What was read from the sheet `name`, the names of all sheets, and a note on the choice."""

    result: T
    name: str
    names: tuple[str, ...]
    notes: list[str]

    def shown(self, table: TablePreview | None) -> TablePreview:
        """The table's preview, with the sheets to choose from."""
        return (table or TablePreview([], (), 0))._replace(sheet=self.name, sheets=self.names)


def is_workbook(data: bytes | str) -> bool:
    """Whether the data is a zip archive with the parts of a workbook."""
    return isinstance(data, bytes) and data.startswith(b"PK") and b"xl/workbook.xml" in data


def read_sheet(
    data: Any,
    chosen: str | None,
    hint: str,
    read: Callable[[str], T],
    settles: Callable[[T], bool] | None = None,
    advice: Advice = OPTION_NAMES,
) -> SheetResult[T]:
    """Apply `read` to the chosen sheet, else find the sheet that it accepts.

    Where some sheets' names match `hint`, only those are tried. Among several, the first whose
    result `settles` the matter is taken, else the first. Without `settles`, several are an error.
    """
    sheets = _open(data)
    names = tuple(sheets)
    if chosen is not None and chosen not in sheets:
        raise InputError(f"there is no sheet {shown(chosen)}, only {name_some(names, 12)}")
    hinted = [name for name in names if re.search(hint, name, re.I)]
    results, errors = [], []
    for name in [chosen] if chosen is not None else hinted or names:
        try:
            results.append((name, read(_text(sheets[name]))))
        except InputError as error:
            errors.append(_in_sheet(error, name, names))
            continue
        if settles and settles(results[-1][1]):
            results = results[-1:]
            break
    if len(results) > 1 and not settles:
        cause = f"the sheet {shown(results[1][0])} has values too; {advice.one_sheet}"
        raise _in_sheet(InputError(cause), results[0][0], names)
    if not results:
        raise errors[0]
    name, result = results[0]
    notes = [f"Read the sheet {shown(name)}, of {name_some(names)}."] if len(names) > 1 else []
    return SheetResult(result, name, names, notes)


def _in_sheet(error: InputError, name: str, names: tuple[str, ...]) -> TableError:
    seen = (error.preview if isinstance(error, TableError) else None) or TablePreview([], (), 0)
    place = f"sheet {shown(name)}" + (f", row {error.line}" if error.line else "")
    return TableError(f"{place}: {error.cause}", None, seen._replace(sheet=name, sheets=names))


def _open(data: bytes) -> dict[str, Any]:
    """The visible sheets that have cells, by name."""
    import openpyxl

    with library_errors(_FORMAT), warnings.catch_warnings(action="ignore"):
        _check_parts(zipfile.ZipFile(io.BytesIO(data)))
        book = openpyxl.load_workbook(io.BytesIO(data), True, data_only=True, keep_links=False)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()  # some programs state them wrongly
        filled = {s.title: s for s in sheets if any(map(any, _rows(s)))}
    if not filled:
        raise InputError("the workbook is empty")
    return filled


def _check_parts(archive: zipfile.ZipFile) -> None:
    """zipfile unpacks no more than a part's stated size, so the sum is a true bound."""
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise InputError(f"the workbook unpacks to more than the limit of {limit} MB")
    elements, is_pending = 0, b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    for part in archive.infolist():
        content = archive.read(part) if part.filename.endswith((".xml", ".rels")) else b""
        elements += content.count(b"<") - content.count(b"</")
        check_items(elements, "XML elements")
        if b"<!ENTITY" in content.replace(b"\0", b""):
            raise InputError("the workbook declares XML entities, which are not read")
        is_unset = is_pending and all(m[2] == b"0" for m in _FORMULA_RESULT.finditer(content))
        unset = _FORMULA_RESULT.search(content) if is_unset else None
        if formula := _UNCALCULATED.search(content) or unset:
            raise InputError(
                f"the formula in cell {formula[1].decode()} was never calculated; open the "
                "workbook in a spreadsheet and save it"
            )


def _rows(sheet: Any) -> Iterator[list[str]]:
    cells = 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        cells += len(row)
        check_limit(line, MAX_LINES, "rows")
        check_limit(cells, MAX_ITEMS, "cells")
        yield [_cell(cell) for cell in row]


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, float) and "?/" in cell.number_format:
        # The sheet shows 1/3, and stores the nearest float.
        fraction = Fraction(value).limit_denominator(10_000)
        value = fraction if abs(fraction - Fraction(value)) < 1e-14 else value
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return "" if value is None else " ".join(str(value).split())


def _text(sheet: Any) -> str:
    """Row i is line i. A lone column stays as typed, since it may hold `a,b` or `a-b`."""
    with library_errors(_FORMAT), warnings.catch_warnings(action="ignore"):
        rows = list(_rows(sheet))
    if len({c for row in rows for c, cell in enumerate(row) if cell}) == 1:
        return "\n".join(map("".join, rows))
    width = max(map(len, rows))
    check_limit(width * len(rows), MAX_UNPACKED_BYTES, "cells")
    return "\n".join("\t".join(map(_quoted, row)) + "\t" * (width - len(row)) for row in rows)


def _quoted(cell: str) -> str:
    is_plain = cell.startswith("# ") or not re.search(r"[\s,;|\"'#%({]", cell)
    return cell if is_plain else '"' + cell.replace('"', '""') + '"'
