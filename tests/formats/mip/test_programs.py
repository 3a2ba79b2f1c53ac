"""Binary programs and their conflict graphs."""

import itertools
import math
import random
import re

import highspy
import pytest

from tests.formats.examples import RENAMED, edge_set, notes, read
from wheelsep.formats.finish import finish
from wheelsep.formats.mip.conflicts import conflict_draft, conflict_rows
from wheelsep.formats.options import Options
from wheelsep.formats.read import parse_instance
from wheelsep.formats.write import write_instance
from wheelsep.model.errors import InputError
from wheelsep.model.program import Program, ProgramColumn, Row

TAIL = "a-b a-c b-c c-d"
MPS, LP = RENAMED["mps"], RENAMED["lp"]


def conflict_graph(program):
    return finish(conflict_draft(program), Options()).graph


def random_program(rng):
    columns = [ProgramColumn(f"b{j}", float(rng.randint(-3, 3)), 0.0, 1.0, True) for j in range(5)]
    columns.append(ProgramColumn("y", 1.0, rng.choice([-math.inf, -1.0, 0.0]), 2.0, False))
    rows = []
    for i in range(rng.randint(1, 3)):
        used = sorted(rng.sample(range(6), rng.randint(1, 6)))
        values = [float(rng.choice([-3, -1, 1, 1, 2, 4])) for _ in used]
        low = float(rng.randint(-4, 2))
        sides = rng.choice([(-math.inf, low + 4), (low, math.inf), (low, low), (low, low + 3)])
        rows.append(Row(f"r{i}", tuple(used), tuple(values), *sides))
    return Program(tuple(columns), tuple(rows), rng.random() < 0.5)


def can_hold(program, row, ones):
    """Try every corner of the box, for each side of the row."""
    ranges = [
        (1,) if c.name in ones else (max(c.lower, -1e6), c.upper)
        for c in (program.columns[j] for j in row.columns)
    ]
    sums = [
        sum(a * v for a, v in zip(row.values, x, strict=True)) for x in itertools.product(*ranges)
    ]
    return min(sums) <= row.upper and max(sums) >= row.lower


def test_conflicts_agree_with_brute_force():
    rng = random.Random(0)
    for _ in range(300):
        program = random_program(rng)
        graph = conflict_graph(program)
        for pair in itertools.combinations(graph, 2):
            causes = [row for row in program.rows if not can_hold(program, row, pair)]
            assert conflict_rows(program, *pair) == causes
            assert graph.has_edge(*pair) == bool(causes)


@pytest.mark.parametrize("suffix", ["mps", "lp"])
def test_what_highs_writes(suffix, tmp_path):
    rng = random.Random(1)
    for _ in range(15):
        program, highs = random_program(rng), highspy.Highs()
        highs.silent()
        for c in program.columns:
            kind = highspy.HighsVarType(int(c.binary))
            highs.addVariable(c.lower, c.upper, c.cost or 1, kind, c.name)
        for r in program.rows:
            highs.addRow(r.lower, r.upper, len(r.columns), r.columns, r.values)
        highs.writeModel(str(tmp_path / f"p.{suffix}"))
        found = parse_instance((tmp_path / f"p.{suffix}").read_bytes())
        assert edge_set(found.graph) == edge_set(conflict_graph(program))


@pytest.mark.parametrize("text", [MPS, LP])
def test_a_program_keeps_its_rows_columns_and_objective(text):
    instance = read(text, TAIL, vertices=5)
    assert "m/n = 0.8" in notes(instance)
    assert instance.weights["a"] == 3
    assert instance.program.columns[-1].name == "y"
    assert instance.program.columns[-1].upper == 4
    assert instance.program.maximise == (text is LP)
    assert [row.name for row in conflict_rows(instance.program, "d", "c")] == ["tail"]
    assert parse_instance(text, complement=True).program is None
    with pytest.raises(InputError, match="no binary column 'y'"):
        conflict_rows(instance.program, "a", "y")


@pytest.mark.parametrize(
    "text",
    [
        MPS.lower(),
        re.sub(" +", "\t", MPS),
        "\n".join(line.strip() for line in MPS.splitlines()),
        "* a comment\n\n" + MPS.replace("COLUMNS\n", "COLUMNS\n* another\n\n"),
        MPS.replace("    rhs  ", "         ").replace(" bnd ", "     "),
        MPS.replace("-2\n", "-.2D+01\n"),
        MPS.replace("BV bnd       a", "BV bnd       a         1"),
        MPS.replace("BOUNDS", "    other     triangle  9\nBOUNDS"),
        MPS.replace(" L  tri", " G  tri").replace(
            "triangle  1              tail      -3",
            "triangle  0              tail      -3\nRANGES\n    rng       triangle  1",
        ),
        MPS.replace(" L  tri", " E  tri").replace(
            "BOUNDS", "RANGES\n    rng       triangle  -1\nBOUNDS"
        ),
        MPS.replace("triangle", "tri ngle"),
        LP.lower(),
        "My model\n" + LP,
        LP.replace(" tail:", "Lazy Constraints\n tail:"),
        LP.replace("a + b + c <= 1", "-1 <= a + b\n + c <= 1"),
        LP.replace("a + b + c <= 1", "1 >= a + b + c >= 0"),
        LP.replace("End", "SOS\n s: S2:: a:1 b:2\nEnd"),
        LP.replace("c <= 1", "c + 1 <= 2"),
        LP.replace("a + b + c <= 1", "2 - a - b - c >= 1"),
        LP.replace("a + b + c <= 1", "1 >= a + b + c"),
        LP.replace("a + b + c <= 1", "0.5 a + b + c + .5a<=+1"),
        LP.replace("y <= 4", "y <= 4\n a free\n -3 <= b <= 1e30"),
        LP.replace("\n", " "),
        LP.replace("Subject To", "Subject To:").replace("Bounds", "Bounds:"),
        LP.replace(" + y\nSubject To", " + 7\nSubject To"),
        LP.replace("3 a + b + c + d + e + y", ""),
        LP.replace(" + y\n", " + [ y ^ 2 + 2 a * y ] / 2\n"),
        LP.replace(" y", " end").replace("Bounds\n ", "/* a\ncomment */ Bounds\n"),
        "\\* by PuLP *\\\n" + LP.replace("Subject To", "s.t.").replace("<=", "=<"),
    ],
)
def test_dialects(text):
    read(text, TAIL, vertices=5)


def test_gurobi_s_indexed_names():
    text = "Max\n x[0]\nSubject To\n c[0]: x[0] + x[1,a] <= 1\nBinaries\n x[0] x[1,a]\nEnd"
    assert read(text, "x[0]-x[1,a]").program.rows[0].name == "c[0]"


@pytest.mark.parametrize(
    "name", ["r-1", "1r", "r<1>", "a+b", "c[a:b]", "c:1", "r.1/2", "my row", "bounds", "e1", "inf"]
)
def test_a_row_s_name_may_hold_any_mark(name):
    program = read(LP.replace("tail", name), TAIL, vertices=5).program
    assert [row.name for row in program.rows] == ["triangle", name]


@pytest.mark.parametrize("name", ["a-1", "7", "2a", "x(-1)", "x[a b]", "inflow", "e1", "bin", "é"])
def test_a_declared_column_s_name_may_hold_any_mark(name):
    instance = parse_instance(re.sub(r"\ba\b", name, LP).replace("y <= 4", f"0 <= {name} <= 1"))
    assert {str(v) for v in instance.graph[name]} == {"b", "c"}
    assert (instance.weights[name], len(instance.program.columns)) == (3, 6)


@pytest.mark.parametrize("start", ["OBJNAME\n    gain\nROWS", "OBJNAME gain\nROWS"])
def test_objname_picks_the_objective(start):
    text = MPS.replace("ROWS", start).replace(" L  tri", " N  gain\n L  tri")
    instance = parse_instance(text.replace("d         tail", "d  gain  -9  tail"))
    assert list(instance.weights.values()) == [0, 0, 0, 9, 0]
    assert "The objective is 'gain'" in notes(instance)


@pytest.mark.parametrize(
    ("bounds", "expected", "note"),
    [
        ("UP bnd y -2", (-math.inf, -2, False), "negative upper bound"),
        ("LO bnd y -5\n UP bnd y -2", (-5, -2, False), ""),
        ("FR bnd y\n BV bnd y", (0, 1, True), ""),
        ("BV bnd y\n UP bnd y 5", (0, 5, False), "general integer, such as 'y'"),
        ("LO bnd y 2\n SC bnd y 4", (0, 4, False), "semi-continuous"),
        ("BV bnd z", (0, 1, True), "only BOUNDS names, such as 'z'"),
    ],
)
def test_bounds_on_which_solvers_differ(bounds, expected, note):
    instance = parse_instance(MPS.replace("UP bnd       y         4", bounds))
    column = instance.program.columns[-1]
    assert (column.lower, column.upper, column.binary) == expected
    assert note in notes(instance)


@pytest.mark.parametrize("bounds", ["", " a <= 1\n b <= 1\n c <= 1\n"])
def test_a_relaxed_model_needs_assume_binary(bounds):
    text = LP.partition("Binary")[0] + bounds + " d <= 1\n Constant = 1\nEnd"
    with pytest.raises(InputError, match=r"--assume-binary\) counts its 4 columns"):
        parse_instance(text)
    instance = read(text, TAIL, options={"assume_binary": True})
    assert "Assumed 4 columns to be binary" in notes(instance)
    assert not any(column.integer for column in instance.program.columns)


def test_json_keeps_all_of_a_program():
    text = MPS.replace("BV bnd       a", "LI bnd a 0").replace("y         4", "y 1\nSOS\n S1 s")
    program = parse_instance(text, assume_binary=False).program
    assert (program.name, program.objective_name) == ("tail", "cost")
    assert program.dropped == ("SOS constraints",)
    for assume in (False, True):
        instance = parse_instance(text, assume_binary=assume)
        assert parse_instance(write_instance(instance, "json")).program == instance.program


def test_fixed_mps_with_spaces_in_names():
    read(MPS.replace("    d      ", "    d d    "), "a-b a-c b-c c-d_d", vertices=5)


@pytest.mark.parametrize("start", ["OBJSENSE\n    MAX\nROWS", "OBJSENSE MAXIMIZE\nROWS"])
def test_objective_sense_and_constant(start):
    text = MPS.replace("ROWS", start).replace("BOUNDS", "    rhs       cost      -7\nBOUNDS")
    program = parse_instance(text).program
    assert (program.maximise, program.offset) == (True, 7)


def test_rounding_makes_no_conflict():
    text = "Max\n a + b\nst\n r: 0.1 a + 0.2 b <= 0.3\nBinary\n a b\nEnd"
    assert parse_instance(text).graph.size() == 0
    assert parse_instance(text.replace("0.3", "0.29999")).graph.size() == 1


def test_a_large_bound_hides_no_conflict():
    text = "Max\n a + b\nst\n r: a + b + y <= 1000000001\nBounds\n y >= 1e9\nBinary\n a b\nEnd"
    assert parse_instance(text).graph.size() == 1


def test_set_partitioning_ignores_line_breaks():
    for text in ("3 4\n5 2 1 2\n7 1 2\n4 2 2\n 3\n1 1 3\n", " 3 4\n5 2 1 2 7 1 2 4 2 2 3 1 1 3"):
        instance = read(text, "x1-x2 x1-x3 x2-x3 x3-x4", format="orlib")
        assert [column.cost for column in instance.program.columns] == [5, 7, 4, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MPS.replace("-3 ", "-3x"), "line 8: '-3x' is not a number"),
        (MPS.replace("d         tail", "d         tale"), "line 11.*'tale'"),
        (MPS.replace("ENDATA", ""), "cut short"),
        (MPS.replace("y         4", "y"), "line 18: 'y' is not a number"),
        (MPS.replace("-3 ", "inf"), "line 8: .* of 'a' is not a finite"),
        (MPS.replace("ROWS", "OBJNAME tail\nROWS"), "'tail', which is no N row"),
        (MPS.replace("ROWS", "OBJSENSE\n UP\nROWS"), "line 3: OBJSENSE"),
        (MPS.replace("ENDATA", "QCMATRIX tail\n a a 1\nENDATA"), "line 20.*not linear"),
        (LP.replace("<= 1", "<= <="), "line 4: .*expected a number, not '<='"),
        (LP.replace("<= 1", "<= 1 + y"), "line 4: .*right side is one number"),
        (LP.replace("<= 1", "<= 2 y"), "line 4: .*right side is one number"),
        (LP.replace("a + b + c <=", "a b + c <="), "line 4: .*not 'b'"),
        (LP.replace("<= 1", "= 1 -> y <= 0"), "line 4: indicator"),
        (LP.replace("<= 1", "+ [ a * b ] <= 1"), "line 4: quadratic"),
        (LP.replace("<= 1", "<= -inf"), "line 4: 'triangle' has an infinite side"),
        (LP.replace("y <= 4", "y >= inf"), "column 'y' has an infinite bound"),
        (LP.replace("y <= 4", "y 4"), "line 7: .*expected a bound"),
        (LP.replace("End", "General Constraints\n g: y = MAX ( a , b )\nEnd"), "line 10.*linear"),
        (LP.replace("Binary\n a b c d e", "General\n a"), "no binary column"),
        (LP.replace("<= 1", "<= 1,5"), "line 4"),
        ("max: 3x + 2y;\nc1: x + y <= 4;\nbin x, y;", "lp_solve"),
    ],
)
def test_broken_programs_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        parse_instance(text)


def test_an_objective_that_gives_no_weights_gets_a_note():
    instance = parse_instance("Min\n 2 a + 3 b\nst\n a + b <= 1\nBin\n a b\nEnd")
    assert set(instance.weights.values()) == {1}
    assert "is minimised and penalises" in instance.notes[-1]
