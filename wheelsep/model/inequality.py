"""Linear inequalities over the vertices of a graph, and how a notebook shows them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from itertools import islice

from wheelsep.model.wording import format_number

_TERMS_IN_REPR, _TERMS_TYPESET = 6, 40
_LONGEST_NAME = 24
_LEFT = 'style="text-align:left"'


@dataclass(frozen=True, repr=False)
class Inequality:
    """A linear inequality over the vertices, Σ coefficients[v] · x_v ≤ rhs, in whole numbers.

    >>> edge = Inequality({"a": 1, "b": 1}, 1)
    >>> str(edge), edge.violation({"a": Fraction(2, 3), "b": Fraction(1, 2)})
    ('x[a] + x[b] <= 1', Fraction(1, 6))
    """

    coefficients: Mapping[Hashable, int]
    rhs: int

    def value(self, x: Mapping[Hashable, Fraction]) -> Fraction:
        """The left-hand side at x."""
        return sum((a * x[v] for v, a in self.coefficients.items()), Fraction(0))

    def violation(self, x: Mapping[Hashable, Fraction]) -> Fraction:
        """The left-hand side at x less the right: positive exactly when x breaks the inequality."""
        return self.value(x) - self.rhs

    def __str__(self) -> str:
        terms = ((a, f"x[{v}]") for v, a in self.coefficients.items())
        return f"{_added_up(terms)} <= {self.rhs}"

    def brief(self) -> str:
        """The inequality as one short line, however many terms it has.

        >>> Inequality(dict.fromkeys(range(99), 1), 49).brief()
        'x[0] + x[1] + x[2] + x[3] + x[4] + x[5] + … (99 terms) <= 49'
        """
        terms = ((a, f"x[{short_name(v)}]") for v, a in self.coefficients.items())
        return f"{self._first(terms, _TERMS_IN_REPR)} <= {self.rhs}"

    def html(self, remark: str = "") -> str:
        """The inequality typeset in HTML that needs no script or font, then a plain-text remark."""
        terms = (
            (a, f"<i>x</i><sub>{escaped_html(short_name(v))}</sub>")
            for v, a in self.coefficients.items()
        )
        left = self._first(terms, _TERMS_TYPESET, minus="−", gap="")
        formula = f"{left} ≤ {format_number(self.rhs)}"
        aside = f' <small style="margin-left:1em">{escaped_html(remark)}</small>' if remark else ""
        return f'<span style="font:1.15em serif">{formula}</span>{aside}'

    def _first(self, terms: Iterable[tuple[int, str]], most: int, **style: str) -> str:
        count = len(self.coefficients)
        rest = f" + … ({count:,} terms)" if count > most else ""
        return _added_up(islice(terms, most), **style) + rest

    def __repr__(self) -> str:
        return f"<Inequality {self.brief()}>"

    def _repr_html_(self) -> str:
        return self.html()


def _added_up(terms: Iterable[tuple[int, str]], minus: str = "-", gap: str = " ") -> str:
    written = " ".join(
        f"{minus if a < 0 else '+'} {'' if abs(a) == 1 else f'{abs(a)}{gap}'}{variable}"
        for a, variable in terms
    )
    return written.removeprefix("+ ") or "0"


def odd_cycle_inequality(cycle: Sequence[Hashable]) -> Inequality:
    """x(C) ≤ k for a cycle C of 2k + 1 vertices."""
    return Inequality(dict.fromkeys(cycle, 1), len(cycle) // 2)


def short_name(vertex: Hashable) -> str:
    """The vertex's name, cut off with an ellipsis if it is long."""
    name = str(vertex)
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def violated_by(violation: Fraction | float) -> str:
    """A violation in words: a fraction if it is exact, else four digits.

    >>> violated_by(Fraction(2, 5)), violated_by(0.39999999)
    ('violated by 2/5', 'violated by 0.4')
    """
    exact = isinstance(violation, Fraction)
    return f"violated by {format_number(Fraction(violation)) if exact else f'{violation:.4g}'}"


def escaped_html(content: str) -> str:
    """Text for a notebook's HTML, where Jupyter would also typeset what stands between dollars."""
    # MathJax does not look for its delimiters across elements.
    return "".join(f"<span>{c}</span>" if c in "$\\" else c for c in escape(content))


def html_table(header: Sequence[str], rows: Iterable[Sequence[str]], caption: str = "") -> str:
    """A table for a notebook. The cells are HTML already; the header and caption are text."""

    def line(tag: str, cells: Iterable[str]) -> str:
        return f"<tr>{''.join(f'<{tag} {_LEFT}>{cell}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line("td", cells) for cells in rows)
    head = line("th", map(escaped_html, header))
    table = f"<table><thead>{head}</thead><tbody>{body}</tbody></table>" if body else ""
    return table + (f"<p>{escaped_html(caption)}</p>" if caption else "")
