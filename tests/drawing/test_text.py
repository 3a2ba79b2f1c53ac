from fractions import Fraction

import pytest

from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.text import Run, inequality_text, text
from wheelsep.model.inequality import Inequality


def test_a_template_is_parsed_into_runs():
    assert list(text("**So** $2x̄_h ≤ {t}$", t=Fraction(-4, 3))) == [
        Run("strong", "So"),
        Run("text", " "),
        Run("math", "2"),
        Run("bar", "x"),
        Run("sub", "h"),
        Run("math", " ≤ −4/3"),
    ]


@pytest.mark.parametrize("name", ["a_1", "$d", "**e**", "{v}", "<b>e", "x̄"])
def test_a_value_is_never_parsed(name):
    assert list(text("$x_{v}$ at {v}", v=name))[1:] == [
        Run("sub", name),
        Run("text", f" at {name}"),
    ]


def test_an_inequality_shows_signs_and_drops_ones():
    assert (
        str(inequality_text(Inequality({"a": -1, "b": 2, "c": -3}, -1)))
        == "−x_a + 2x_b − 3x_c ≤ −1"
    )


def test_short_names_stay_distinct():
    names = short_names([1, "Müller", "Münch", "Mühler", "Mütler", "x10001", "x20001"])
    assert len(set(names.values())) == len(names)
    assert names[1] == "1" and max(map(len, names.values())) <= 4


def test_names_that_differ_late_keep_what_differs():
    names = [
        f"Linear Algebra {part} ({time})" for part in ("I", "II") for time in ("morning", "evening")
    ]
    assert list(short_names(names).values()) == ["LIm", "LIe", "LIIm", "LIIe"]
