"""Checks, what they observe, and the sentence that sums it up."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from wheelsep.drawing.marks.products import node_text
from wheelsep.drawing.scene import NO_TEXT
from wheelsep.drawing.text import Text, inequality_text, join, layer_badge, text
from wheelsep.lessons.paper.checks.bench import Bench, Case, Specimen, Trial
from wheelsep.model.inequality import Inequality
from wheelsep.model.stopping import ShouldStop, unless_stopped
from wheelsep.model.wheel import FAMILIES, Family
from wheelsep.separation.reference.gadget import LAYERS
from wheelsep.separation.reference.product import ProductNode

_BADGES = {str(layer): layer_badge(layer) for layer in LAYERS}


def badged(template: str, /, **values: object) -> Text:
    """`text`, in which the slots `{0}` to `{5}` are the states of F."""
    return text(template, **_BADGES, **values)


@dataclass(frozen=True, slots=True)
class Observation:
    """One comparison. Its sentence is typeset only if shown; `size` finds the smallest witness."""

    agrees: bool
    template: str
    values: Mapping[str, object]
    place: str = ""
    size: int = 0
    dull: bool = False

    @property
    def sentence(self) -> Text:
        values = {
            name: inequality_text(value) if isinstance(value, Inequality) else value
            for name, value in self.values.items()
        }
        said = badged(self.template, **values)
        return text("{place}: {said}", place=self.place, said=said) if self.place else said


def observe(agrees: bool, template: str, **values: object) -> Observation:
    """An observation whose sentence is this template with these values."""
    return Observation(agrees, template, values)


Observations = Iterable[Observation]


@dataclass(frozen=True)
class Check:
    """The comparisons that decide a claim.

    `counted` names what they are, where they are too many to list. A check that `is_general`
    looks only at the bench that it is given, which may hold a user's graph.
    """

    run: Callable[[Bench], Observations]
    counted: str = ""
    is_general: bool = False


@dataclass(frozen=True)
class Outcome:
    """What a check found. `holds` is None if it had nothing to compare."""

    holds: bool | None
    lines: list[Text]
    witness: Text = NO_TEXT


def run_check(check: Check, bench: Bench, should_stop: ShouldStop | None = None) -> Outcome:
    """The outcome of a check on a bench, with its smallest counterexample as the witness."""
    seen = list(unless_stopped(check.run(bench), should_stop))
    faults = [one for one in seen if not one.agrees]
    if not seen:
        return Outcome(None, [text("Nothing here could be compared.")])
    shown = min(faults, key=lambda one: one.size) if faults else min(seen, key=lambda one: one.dull)
    witness = shown.sentence if faults else NO_TEXT
    if not check.counted:
        return Outcome(not faults, [one.sentence for one in seen], witness)
    tally = text(
        check.counted + ": {count}. Counterexamples:\u00a0{faults}.",
        count=f"{len(seen):,}",
        faults=len(faults) or "none",
    )
    example = text(
        "The smallest, in {it}" if faults else "For instance, in {it}", it=shown.sentence
    )
    return Outcome(not faults, [tally, example], witness)


def placed_in(seen: Observations, place: str, size: int) -> Observations:
    """The observations, each naming where it was made and the size of that graph."""
    return (replace(one, place=place, size=size) for one in seen)


def on_graphs(counted: str, look: Callable[[Trial, Bench], Observations]) -> Check:
    """A check that looks at each graph of the bench."""

    def run(bench: Bench) -> Observations:
        for trial in bench.trials:
            yield from placed_in(look(trial, bench), trial.name, len(trial.graph))

    return Check(run, counted, is_general=True)


def on_wheels(counted: str, look: Callable[[Specimen, Bench], Observations]) -> Check:
    """A check that looks at each wheel of the bench."""

    def run(bench: Bench) -> Observations:
        for specimen in bench.specimens:
            yield from placed_in(look(specimen, bench), specimen.name, len(specimen.graph))

    return Check(run, counted, is_general=True)


def on_products(
    counted: str, look: Callable[[Case], Observations], families: Iterable[Family] = FAMILIES
) -> Check:
    """A check that looks at each D_h of the bench in these families."""

    def run(bench: Bench) -> Observations:
        for case in bench.cases:
            if case.family in families:
                place = f"{case.trial.name}, hub {case.hub}, family {case.family}"
                yield from placed_in(look(case), place, len(case.trial.graph))

    return Check(run, counted, is_general=True)


def diwalk_name(diwalk: Iterable[ProductNode]) -> Text:
    """A diwalk as it is written in a sentence."""
    return join(" → ", map(node_text, diwalk))


def set_name(vertices: Iterable[object]) -> str:
    """A set of vertices in braces."""
    return "{" + ", ".join(map(str, vertices)) + "}"
