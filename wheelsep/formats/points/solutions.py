"""The solution files of SCIP, HiGHS, CBC, GLPK, CPLEX, Gurobi, Xpress, lp_solve, PuLP and Pyomo.

`_LAYOUTS` has a mark and a reader for each layout. Any of them may leave out zeros.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from typing import Any

from wheelsep.formats.checks import shown
from wheelsep.formats.decoding import numbered_lines
from wheelsep.formats.jsontext import lowered_keys, parse_json
from wheelsep.formats.points.listings import NO_SOLUTION, Lines, listed_values
from wheelsep.formats.points.variables import NamedValue, Variables
from wheelsep.formats.xmltree import line_of, parse_xml, root_name
from wheelsep.model.errors import InputError
from wheelsep.model.wording import counted

__all__ = ["NamedValue", "solution_entries"]

_FLAGS = re.I | re.M
Mark = re.Match[str]
Entries = Iterator[NamedValue]


def solution_entries(
    text: str, suffix: str, variables: Variables, notes: list[str], is_point: bool = True
) -> list[NamedValue] | None:
    """The values in a solver's output, under the program's names; None for any other text.

    The names are empty if neither the file nor a program has any. What a script prints is
    taken for a solution only if it `is_point`, since a weight that it leaves out is not 0.
    """
    entries = _entries(text, suffix, variables, is_point)
    if entries and not any(entry.name for entry in entries):
        return _in_column_order(entries, variables, notes)
    if entries is None:
        return None
    renamed = [entry._replace(name=variables.column(entry.name)) for entry in entries]
    if changed := [(a.name, b.name) for a, b in zip(entries, renamed, strict=True) if a != b]:
        notes.append("Read {} as the column {}, and so on.".format(*map(shown, changed[0])))
    return renamed


def _entries(
    text: str, suffix: str, variables: Variables, is_point: bool
) -> list[NamedValue] | None:
    if (root := root_name(text)) not in (None, "gurobi.var"):  # as Python prints a variable
        return _cplex_xml(text) if root in ("cplexsolution", "cplexsolutions") else None
    if _SOLVER_JSON.match(text) and (found := _json(parse_json(text))) is not None:
        return found
    text = text.replace("\xa0", " ")  # as copied from a web page
    for pattern, read in _LAYOUTS:
        if mark := re.search(rf"^[ \t]*(?:{pattern})", text, _FLAGS):
            if entries := list(read(mark)):
                return entries
            raise InputError("the solution file lists no value")
    for pattern, cut in _LISTINGS:
        if mark := re.search(rf"^[ \t]*(?:{pattern})", text, _FLAGS):
            return listed_values(cut(mark), variables, is_solver_s=True)
    is_named = suffix in ("sol", "mst") and re.search(r"\w[ \t]++[\d.+-]", text[:10_000])
    if not (is_point or is_named):
        return None
    return listed_values(numbered_lines(text, skip_blank=True), variables, bool(is_named))


def _in_column_order(
    entries: list[NamedValue], variables: Variables, notes: list[str]
) -> list[NamedValue]:
    if not variables.columns:
        return entries
    if len(entries) != len(variables.columns):
        size = f"{counted(len(entries), 'value')} for {counted(len(variables.columns), 'column')}"
        raise InputError(f"the solution has {size}, and no names")
    notes.append("The solution has no names, so its values follow the program's columns.")
    return [e._replace(name=name) for e, name in zip(entries, variables.columns, strict=True)]


def _lines(mark: Mark, until: str | None = None) -> Iterator[tuple[int, str]]:
    """The nonblank lines below a mark's own, up to a line that starts with the pattern `until`."""
    text = mark.string
    start = text.find("\n", mark.end()) + 1 or len(text)
    end = until and re.compile(rf"^[ \t]*+(?:{until})", _FLAGS).search(text, start)
    before = text.count("\n", 0, start)
    for line, content in numbered_lines(text[start : end.start() if end else None]):
        if content.strip():
            yield before + line, content


def _rows(mark: Mark, least: int, until: str | None = None) -> Iterator[tuple[int, list[str]]]:
    """The same lines as words. Each has `least` words or more, so that none is lost unseen."""
    for line, content in _lines(mark, until):
        words = [word for word in content.split(None, 20) if word != "**"]
        if len(words) < least:
            raise InputError(f"{shown(content.strip())} lacks a name or a value", line)
        yield line, words


def _find(mark: Mark, pattern: str) -> Mark:
    """The next line that starts with the pattern. A file without it holds no solution."""
    found = re.compile(rf"^[ \t]*+(?:{pattern})", _FLAGS).search(mark.string, mark.start())
    if found is None:
        raise InputError(NO_SOLUTION)
    return found


def _refuse_if(mark: Mark, pattern: str) -> None:
    if found := re.search(pattern, mark.string[:10_000], _FLAGS):
        raise InputError(NO_SOLUTION, mark.string.count("\n", 0, found.start()) + 1)


def _highs_raw(mark: Mark) -> Entries:
    """The first block of columns is the primal solution. The sparse style adds an index."""
    heading = _find(mark, r"# Columns -?\d++|# Dual")
    if "dual" in heading[0].lower():
        raise InputError(NO_SOLUTION)
    is_sparse = "-" in heading[0]
    for line, words in _rows(heading, 2 + is_sparse, until="# "):
        *name, value = words[:-1] if is_sparse else words
        yield NamedValue(" ".join(name), value, line)


def _highs_pretty(mark: Mark) -> Entries:
    """Index, a status or none, lower, upper, primal, dual or none, type or none, and name."""
    _refuse_if(mark, r"^Model status: Infeasible")
    for line, words in _rows(mark, 5, until=r"[^\d\s]"):
        has_status = words[1].isalpha() and len(words[1]) == 2
        yield NamedValue(words[-1], words[3 + has_status], line)


def _cbc(mark: Mark) -> Entries:
    """Index, name, value and reduced cost. If rows are listed, they come first."""
    if "infeasible" in mark[0].lower():
        raise InputError(NO_SOLUTION, mark.string.count("\n", 0, mark.end()) + 1)
    entries: list[NamedValue] = []
    previous = -1
    for line, words in _rows(mark, 3, until="Total time"):
        if not words[0].isdecimal() or len(words[0]) > 18:
            raise InputError(f"{shown(' '.join(words))} is not an index, a name and a value", line)
        if int(words[0]) <= previous:
            entries = []
        previous = int(words[0])
        entries.append(NamedValue(words[1], words[2], line))
    yield from entries


_GLPK_FAILURE = r"^(?:c )?Status:\s++(?:INTEGER )?(?:UNDEFINED|INFEASIBLE|EMPTY)"


def _glpk_report(mark: Mark) -> Entries:
    """Number, name, a status or a star or none, and value. A long name has a line to itself."""
    _refuse_if(mark, _GLPK_FAILURE)
    words: list[str] = []
    for line, more in _rows(_find(mark, "-{6} "), 1, until=r"Karush|Integer feas|End of output"):
        words += more
        if len(words) > 2:
            values = [word for word in words[2:] if not re.fullmatch(r"\*|B|N[LUFS]", word)]
            yield NamedValue(words[1], "".join(values[:1]), line)
            words = []


def _glpk_raw(mark: Mark) -> Entries:
    """`j`, the column's number, a status in a basic solution only, and the value."""
    _refuse_if(mark, _GLPK_FAILURE + r"|^s \w++ \d++ \d++ [uin] ")
    place = 3 if mark["kind"].lower() == "bas" else 2
    columns = (row for row in _rows(mark, 1) if row[1][0] == "j")
    for number, (line, words) in enumerate(columns, 1):
        if len(words) <= place or words[1] != str(number):
            raise InputError(f"{shown(' '.join(words))} is not the value of column {number}", line)
        yield NamedValue("", words[place], line)


def _xpress_slx(mark: Mark) -> Entries:
    """C marks a column's value; slacks, duals and reduced costs have other letters."""
    for line, words in _rows(mark, 3, until="ENDATA"):
        if words[0].upper() == "C":
            yield NamedValue(" ".join(words[1:-1]), words[-1], line)


def _xpress_print(mark: Mark) -> Entries:
    """Kind, number, name, status, value, cost and reduced cost."""
    _refuse_if(mark, r"^Problem is infeasible")
    for line, words in _rows(mark, 7):
        if words[1].isdigit():
            yield NamedValue(" ".join(words[2:-4]), words[-3], line)


def _xpress_table(mark: Mark) -> Entries:
    """Number, name, kind, status and value, separated by commas. Rows have the kinds N, L, G, E."""
    for line, content in numbered_lines(mark.string, skip_blank=True):
        cells = [cell.strip() for cell in next(csv.reader([content[:10_000]]))]
        if not any(cells):
            continue
        if len(cells) < 5:
            raise InputError(f"{shown(content.strip())} lacks a name or a value", line)
        if cells[2] not in ("N", "L", "G", "E", "R"):
            yield NamedValue(cells[1], cells[4], line)


def _pyomo_display(mark: Mark) -> Entries:
    """A table for each variable, whose rows start with key, lower bound and value."""
    name, is_variable = "", False
    for line, content in numbered_lines(mark.string, skip_blank=True):
        cells = [cell.strip() for cell in content.split(" : ", 8)]
        if len(cells) > 1 and cells[1].startswith("Size="):
            name, is_variable = cells[0], False
        elif cells[:3] == ["Key", "Lower", "Value"]:
            is_variable = True
        elif is_variable and len(cells) == 7:
            index = "" if cells[0] == "None" else f"[{cells[0].strip('()')}]"
            yield NamedValue(name + index, cells[2], line)


def _pyomo_yaml(mark: Mark) -> Entries:
    name = ""
    for line, content in _lines(mark, until=r"Constraint:|- "):
        key, _, value = content.strip().rpartition(":")
        if not value:
            name = key.strip("'\"")
        elif key == "Value":
            yield NamedValue(name, value.strip(" '\""), line)


def _gurobi_table(mark: Mark) -> Lines:
    """`printAttr` has a column for each attribute, and the value is the one called X."""
    headings = mark[0].partition("\n")[0].upper().split()[1:]
    if not (wanted := [name for name in ("X", "XN", "POOLNX", "BARX") if name in headings]):
        raise InputError(
            "Gurobi's table has no column X", mark.string.count("\n", 0, mark.start()) + 1
        )
    for line, content in _lines(mark):
        name, *values = content.rsplit(None, len(headings))
        is_row = len(values) == len(headings)
        yield line, f"{name} {values[headings.index(wanted[0])]}" if is_row else content


_LAYOUTS: tuple[tuple[str, Callable[[Mark], Entries]], ...] = (
    (r"# Primal solution values|Model status[ \t]*+$|# Columns -?\d", _highs_raw),
    (r"Index[ \t]++Status[ \t]++Lower[ \t]++Upper", _highs_pretty),
    (r"\A\s*+[a-z][^\n#]{0,100}[-–]\s++objective\s++(?:value\b|[\d.+-])", _cbc),
    (r"[a-z][^\n#]{0,100}- objective value(?=.*+\n[ *]++\d++(?: ++\S++){3} *+$)", _cbc),  # its log
    (r"No\.[ \t]++Column name[ \t]++(?:St[ \t]++)?Activity[ \t]++Lower", _glpk_report),
    (r"s (?P<kind>bas|ipt|mip) \d++ \d++ [a-z] ", _glpk_raw),
    (r"NAME\b.*+(?=\n\s*+C[ \t]++\S++[ \t]++\S)", _xpress_slx),
    (r"Number[ \t]++Column[ \t]++At[ \t]++Value", _xpress_print),
    (r'\A\s*+1,"[^"\n]*+","[A-Z]","[A-Z*]{2}",', _xpress_table),
    (r"Key[ \t]++: Lower[ \t]++: Value[ \t]++: Upper", _pyomo_display),
    (r"Variable:[ \t]*+(?=\n.*:[ \t]*+\n[ \t]++Value: )", _pyomo_yaml),
)
# These mark the part of a file that lists names and values.
_LISTINGS: tuple[tuple[str, Callable[[Mark], Lines]], ...] = (
    (r"Variable(?:[ \t]++\w++)++[ \t]*+\n[ \t]*+-{20,}+(?=[ \t]*+$)", _gurobi_table),
    (r"Variable Name[ \t]++Solution Value", lambda mark: _lines(mark, until="All other|CPLEX>")),
    (r"Actual values of the variables", lambda mark: _lines(mark, until="Actual|Dual|Objective f")),
    (r"objective value:(?=.*+\n.*\(obj:)", lambda mark: _lines(mark, until="SCIP>|Statistics")),
    (r"Solved in \d++ iterations and |Best objective \S++ best bound ", _lines),  # Gurobi's log
    (r"SECTION SOLUTION", lambda mark: _lines(mark, until="SECTION ")),
)


def _cplex_xml(text: str) -> list[NamedValue]:
    variables = next(parse_xml(text).iter("variables"), None)
    if variables is None or variables.find("variable") is None:
        raise InputError(NO_SOLUTION)
    return [
        NamedValue(v.get("name", ""), v.get("value", ""), line_of(v))
        for v in variables.iter("variable")
    ]


_SOLVER_JSON = re.compile(
    r'\s*+\{(?=(?s:.*?)"(?:SolutionInfo|CPLEXSolutions?|varValue|Variable|obj\w*+)"\s*+:)', re.I
)


def _json(document: Any) -> list[NamedValue] | None:
    """Gurobi's, DOcplex's, PuLP's and Pyomo's JSON, or an objective beside an object of values."""
    fields = lowered_keys(document)
    if "solutioninfo" in fields:
        return _records(fields.get("vars"), "varname", "x")
    if "cplexsolution" in fields:
        return _records(lowered_keys(fields["cplexsolution"]).get("variables"), "name", "value")
    if "parameters" in fields and "variables" in fields:
        return _records(fields["variables"], "name", "varvalue")
    if isinstance(fields.get("solution"), list) and "solver" in fields:
        values = lowered_keys((fields["solution"] or [None])[-1]).get("variable")
        items = values.items() if isinstance(values, dict) else ()
        return _records([lowered_keys(item) | {"": name} for name, item in items], "", "value")
    inner = [value for value in fields.values() if isinstance(value, dict | list)]
    has_objective = any(re.fullmatch(r"obj(ective)?_?(val|value)?", key) for key in fields)
    if has_objective and len(inner) == 1 and isinstance(inner[0], dict):
        return [NamedValue(name, str(value)) for name, value in inner[0].items()]
    return None


def _records(records: Any, name: str, value: str) -> list[NamedValue]:
    if not records or not isinstance(records, list):
        raise InputError(NO_SOLUTION)
    entries = []
    for record in records:
        fields = lowered_keys(record)
        if fields.get(name) is None or value not in fields:
            raise InputError(f"the variable {shown(record)} lacks a name or a value")
        entries.append(NamedValue(str(fields[name]), str(fields[value])))
    return entries
