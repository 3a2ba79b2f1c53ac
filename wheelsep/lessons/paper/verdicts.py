"""From a claim's checks to its verdict."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from wheelsep.drawing.scene import NO_TEXT
from wheelsep.drawing.text import Text, text
from wheelsep.lessons.paper.checks.bench import Bench, bench_for, standard_bench
from wheelsep.lessons.paper.checks.evidence import badged, run_check
from wheelsep.lessons.paper.claims import CLAIMS, Claim
from wheelsep.model.errors import InputError, NotInCstab
from wheelsep.model.instance import Instance
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.wording import short_title

Verdict = Literal["not checked here", "holds on the instances tried", "misprint", "fails as stated"]
UNCHECKED: Verdict = "not checked here"
HOLDS: Verdict = "holds on the instances tried"
MISPRINT: Verdict = "misprint"
FAILS: Verdict = "fails as stated"
# Of two verdicts on one claim, the later in this order stands.
_PRECEDENCE = (UNCHECKED, HOLDS, MISPRINT, FAILS)


def _plain(line: str) -> str:
    return line.replace("\u00a0", " ").replace("\u2009", "")


@dataclass(frozen=True)
class Result:
    """The verdict on a claim, with its evidence.

    `claim` and `evidence` are plain text, and `lines` is the evidence typeset. `witness` is the
    smallest counterexample to the claim as printed, if there is one.
    """

    id: str
    title: str
    claim: str
    verdict: Verdict
    lines: tuple[Text, ...]
    witness: Text = NO_TEXT

    @property
    def evidence(self) -> str:
        return _plain(" ".join(map(str, self.lines)))

    @property
    def is_refuted(self) -> bool:
        return self.verdict in (MISPRINT, FAILS)


class _Finding(NamedTuple):
    verdict: Verdict
    lines: list[Text]
    witness: Text = NO_TEXT


class OwnBench(NamedTuple):
    """The title of a user's instance, and its bench or the reason why it cannot be tried."""

    title: str
    bench: Bench | str


def own_bench(instance: Instance) -> OwnBench:
    """The user's instance, ready for the checks if it can be tried."""
    try:
        return OwnBench(instance.title, bench_for(instance))
    except (InputError, NotInCstab) as error:
        return OwnBench(instance.title, str(error))


def _headed(heading: str, lines: list[Text]) -> list[Text]:
    return [text("**{heading}.** {line}", heading=heading, line=lines[0]), *lines[1:]]


def _weigh(claim: Claim, bench: Bench, should_stop: ShouldStop | None) -> _Finding:
    if claim.check is None:
        return _Finding(UNCHECKED, [])
    printed = run_check(claim.check, bench, should_stop)
    if printed.holds is not False:
        return _Finding(HOLDS if printed.holds else UNCHECKED, printed.lines)
    if claim.corrected is None:
        return _Finding(FAILS, printed.lines, printed.witness)
    corrected = run_check(claim.corrected, bench, should_stop)
    lines = _headed("As printed", printed.lines) + _headed("Corrected", corrected.lines)
    return _Finding(MISPRINT if corrected.holds else FAILS, lines, printed.witness)


def _weigh_own(claim: Claim, own: OwnBench, should_stop: ShouldStop | None) -> _Finding:
    name = f"Your instance, “{short_title(own.title)}”" if own.title else "Your instance"
    if isinstance(own.bench, str):
        subject = f"{name}," if own.title else name
        line = text("**{subject} was not tried:** {reason}.", subject=subject, reason=own.bench)
        return _Finding(UNCHECKED, [line])
    found = _weigh(claim, own.bench, should_stop)
    return found._replace(lines=_headed(name, found.lines))


def judge(
    claim: Claim,
    bench: Bench,
    own: OwnBench | None = None,
    should_stop: ShouldStop | None = None,
) -> Result:
    """The result of trying a claim on a bench, and on a user's own if it speaks of any graph.

    The user's instance can refute a claim, but never clear one.
    """
    verdict, lines, witness = _weigh(claim, bench, should_stop)
    if claim.remark:
        lines.append(badged(claim.remark))
    if claim.is_general and own:
        found = _weigh_own(claim, own, should_stop)
        verdict = max(verdict, found.verdict, key=_PRECEDENCE.index)
        lines += found.lines
        witness = witness or found.witness
    statement = _plain(str(claim.statement))
    return Result(claim.id, claim.title, statement, verdict, tuple(lines), witness)


@cache
def standard_result(claim: Claim) -> Result:
    """The result of a claim on the standard bench, computed once."""
    return judge(claim, standard_bench())


def verify_paper(instance: Instance | None = None) -> list[Result]:
    """The verdicts on the paper's claims, in its order. Those about any graph also try `instance`.

    Claims that nothing here can check, such as cited results, are left out.

    >>> [result.id for result in verify_paper() if result.verdict == "fails as stated"]
    ['lemma-13', 'lemma-14-procedure']
    """
    checked = [claim for claim in CLAIMS if claim.check]
    if instance is None:
        return list(map(standard_result, checked))
    own = own_bench(instance)
    return [judge(claim, standard_bench(), own) for claim in checked]
