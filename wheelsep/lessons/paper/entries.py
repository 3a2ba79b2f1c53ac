"""Each claim as a short lesson: its picture beside the evidence, and where to open it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from wheelsep.drawing.scene import WIDTH, Column, Lesson, Link, Note, Scene, Stage, Step
from wheelsep.drawing.text import literal, text
from wheelsep.lessons import released_numbers
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.paper.checks import bench as trials
from wheelsep.lessons.paper.checks.bench import Trial
from wheelsep.lessons.paper.claims import Claim
from wheelsep.lessons.paper.verdicts import UNCHECKED, Result
from wheelsep.lessons.paper.views import figures as redrawn
from wheelsep.lessons.paper.views import potentials, products, setting, wheels
from wheelsep.model import figures
from wheelsep.model.building import build_wheel
from wheelsep.model.instance import Instance, Vertex
from wheelsep.model.view import View
from wheelsep.model.wheel import Family

# Places in the walkthrough.
_POINT, _SPOKES, _GADGET, _PRODUCT = "point.odd-cycles", "hub", "gadget", "product"
_POTENTIALS, _SEARCH, _WHEEL, _INEQUALITY = "potentials", "search", "wheel.unfolded", "inequality"
_WHEEL_IN_G, _RIM = "wheel.folded", "wheel.rim"
_TO_THE_RACE = (Link("See them race", "Race"),)


class _Search(NamedTuple):
    """The search with hub 0 that finds a pictured wheel, and the step at which to open it."""

    trial: Trial
    family: Family
    start: Vertex
    at: str

    def opened(self) -> tuple[Instance, View]:
        trial = self.trial
        title = trial.name[0].upper() + trial.name[1:]
        positions = products.positions_of(trial)
        instance = Instance(trial.graph, trial.x, positions=positions, title=title)
        return instance, View(self.family, hub=0, start=self.start, at=self.at)


class PresetLink(NamedTuple):
    """A pictured wheel that no search finds, as the Homomorphism page has it, and the reason."""

    name: str
    at: str
    reason: str

    @property
    def address(self) -> str:
        """The address below the app's home."""
        return f"Homomorphism?preset={self.name}&at={self.at}"


_five_wheel = partial(_Search, trials.FIVE_WHEEL, "A", 1)
_figure_2a = partial(_Search, trials.FIGURE_2A, "A", 6)
_figure_2c = partial(_Search, trials.FIGURE_2C, "A", 6)
_figure_3 = partial(_Search, trials.FIGURE_3, "A", 1)
_even_wheel = partial(_Search, trials.LONG_SPOKES, "B", 1)
_cycle_odd = partial(_Search, trials.FIVE_CYCLE, "A", 1)
_cycle_even = partial(_Search, trials.FIVE_CYCLE, "B", 1)


@dataclass(frozen=True)
class ClaimPage:
    """A picture, the search that shows the same in the walkthrough if any, and further steps.

    A figure has `parts` in place of one search, by their letters.
    """

    picture: Callable[[], Scene]
    search: _Search | None = None
    more: Callable[[], Iterable[Step]] = tuple
    links: tuple[Link, ...] = ()
    parts: Mapping[str, _Search | PresetLink] = field(default_factory=dict)


_FIGURE_1: Mapping[str, _Search | PresetLink] = {
    "a": _five_wheel(_WHEEL_IN_G),
    "b": _Search(trials.FIGURE_1B, "A", 1, _WHEEL_IN_G),
    # From each spoke end, a rim can go to the triangle 0-5-6 or 0-8-1, round it, and back. These
    # two diwalks average at most the wheel's weight, and one of them has fewer arcs.
    "c": PresetLink(
        "figure-1c",
        "wheel.identified",
        "No search finds this wheel: at every point of CSTAB, another diwalk is lighter, or as "
        "light with fewer arcs.",
    ),
}
_FIGURE_2: Mapping[str, _Search | PresetLink] = {
    "a": PresetLink(
        "figure-2a",
        "wheel.faces",
        "No search finds this wheel: it has both odd and even spokes, and a search takes one kind.",
    ),
    "b": _Search(trials.FIGURE_2B, "A", 6, _WHEEL_IN_G),
    "c": _figure_2c(_WHEEL_IN_G),
}
_FIGURE_3 = {"a": _figure_3(_WHEEL_IN_G), "b": _figure_3(_RIM)}


def _polytopes(letters: str, with_wheels: bool) -> ClaimPage:
    return ClaimPage(
        partial(setting.polytopes, letters, with_wheels),
        more=partial(setting.landmark_steps, letters, with_wheels),
    )


ENTRIES = {
    "size": ClaimPage(products.arcs_of_one_edge, _Search(trials.K4, "A", 1, _PRODUCT)),
    "conflict-graph": ClaimPage(setting.conflict_graph),
    "estab-cstab": _polytopes("ad", with_wheels=False),
    "odd-cycles": ClaimPage(
        partial(products.path_product, trials.HALVES, "A", 0, "the odd cycle"),
        _Search(trials.HALVES, "A", 1, _POINT),
    ),
    "dense-method": ClaimPage(setting.two_matrices, links=_TO_THE_RACE),
    "figure-1": ClaimPage(redrawn.figure_1, parts=_FIGURE_1),
    "inequality-a": ClaimPage(
        partial(wheels.coefficients, "A", figures.FIGURE_1A, figures.FIGURE_2A),
        _five_wheel(_INEQUALITY),
    ),
    "inequality-b": ClaimPage(
        partial(wheels.coefficients, "B", figures.EVEN_WHEEL, figures.ONE_ODD_SPOKE),
        _even_wheel(_INEQUALITY),
    ),
    "facets": ClaimPage(
        partial(wheels.facets, "A", figures.FIGURE_1A, figures.EVEN_WHEEL), _five_wheel(_INEQUALITY)
    ),
    "proposition-1": ClaimPage(wheels.identification, _figure_2c(_WHEEL)),
    "example-2": ClaimPage(wheels.example_2, _figure_2c(_INEQUALITY), wheels.example_2_terms),
    "figure-2": ClaimPage(redrawn.figure_2, parts=_FIGURE_2),
    "lemma-3": ClaimPage(partial(wheels.repair, figures.FIGURE_2A), _figure_2a(_WHEEL)),
    "facet-condition": ClaimPage(
        partial(wheels.facets, "B", figures.ONE_ODD_SPOKE, build_wheel([1, 2, 2], [2, 1, 2]))
    ),
    "lemma-4": ClaimPage(
        partial(wheels.repair, figures.ONE_ODD_SPOKE), _Search(trials.ONE_ODD_SPOKE, "B", 7, _WHEEL)
    ),
    "even-wheels": ClaimPage(wheels.even_spokes, _Search(trials.THREE_EVEN_SPOKES, "B", 1, _WHEEL)),
    "wheel-polytopes": _polytopes("bcd", with_wheels=True),
    "equation-1": ClaimPage(
        partial(wheels.summands, trials.FIGURE_3, figures.FIGURE_3), _figure_3(_INEQUALITY)
    ),
    "equation-2": ClaimPage(
        partial(wheels.summands, trials.LONG_SPOKES, figures.EVEN_WHEEL), _even_wheel(_INEQUALITY)
    ),
    "lemma-5": ClaimPage(products.spokes, _figure_2a(_SPOKES)),
    "example-6-name": ClaimPage(wheels.rim_positions, _figure_3(_WHEEL)),
    "example-6": ClaimPage(wheels.breaking_set, _figure_3(_INEQUALITY), wheels.example_6_terms),
    "example-6-weights": ClaimPage(
        products.one_face, _figure_3(_PRODUCT), products.example_6_shares
    ),
    "figure-3": ClaimPage(redrawn.figure_3, parts=_FIGURE_3),
    "figure-4": ClaimPage(redrawn.figure_4, _figure_3(_GADGET)),
    "theorem-7": ClaimPage(wheels.homomorphism, _figure_3(_GADGET)),
    "lemma-8a": ClaimPage(products.one_face, _figure_3(_PRODUCT)),
    "lemma-8b": ClaimPage(partial(products.one_face, "last"), _figure_3(_PRODUCT)),
    "lemma-8c": ClaimPage(products.one_face, _figure_3(_POTENTIALS)),
    "lemma-8d": ClaimPage(products.single_spoke, _cycle_odd(_SEARCH)),
    "lemma-9": ClaimPage(products.whole_rim, _figure_3(_WHEEL)),
    "lemma-10": ClaimPage(products.negative_arcs, _figure_3(_PRODUCT)),
    "lemma-10-hypothesis": ClaimPage(
        products.dicycle_outside_cstab, _Search(trials.K4_OUTSIDE, "A", 1, _POINT)
    ),
    "corollary-11": ClaimPage(products.below_threshold, _figure_3(_SEARCH)),
    "odd-spokes": ClaimPage(
        partial(products.path_product, trials.FIVE_CYCLE, "A", 2, "the shortest odd walk to 2,"),
        _cycle_odd(_SPOKES),
    ),
    "even-spokes": ClaimPage(
        partial(products.path_product, trials.FIVE_CYCLE, "B", 0, "the shortest even walk to 0,"),
        _cycle_even(_SPOKES),
    ),
    "theorem-12": ClaimPage(
        partial(products.shortest_diwalk, trials.FIVE_WHEEL, "A"),
        _five_wheel(_SEARCH),
        links=_TO_THE_RACE,
    ),
    "sparse-graphs": ClaimPage(setting.bounds, links=_TO_THE_RACE),
    "orlib": ClaimPage(setting.arcs_at_17n),
    "chosen-pairs": ClaimPage(setting.chosen_pairs),
    "lemma-13-odd": ClaimPage(partial(potentials.distances, "A"), _cycle_odd(_POTENTIALS)),
    "lemma-13": ClaimPage(
        partial(potentials.distances, "B"), _cycle_even(_POTENTIALS), potentials.both_potentials
    ),
    "lemma-14-procedure-odd": ClaimPage(potentials.printed_labels_odd, _cycle_odd(_POTENTIALS)),
    "lemma-14-procedure": ClaimPage(
        potentials.printed_labels, _cycle_even(_POTENTIALS), potentials.both_potentials
    ),
    "lemma-14": ClaimPage(potentials.corrected_labels, _cycle_even(_POTENTIALS)),
    "theorem-15": ClaimPage(
        partial(products.shortest_diwalk, trials.FIGURE_3, "A"),
        _figure_3(_SEARCH),
        links=_TO_THE_RACE,
    ),
}


def entry_lesson(claim: Claim, result: Result) -> Lesson:
    """A claim as a lesson: its picture beside the evidence. A figure first stands alone."""
    entry = ENTRIES[claim.id]
    scene = entry.picture()
    verdict = text("Verdict: **{verdict}**", verdict=result.verdict)
    title = text("Why there is no check" if result.verdict == UNCHECKED else "Computed evidence")
    evidence = Note(title, (verdict, *result.lines), "prose", (0,))
    beside = replace(scene, columns=(*scene.columns, Column(WIDTH - wheels.ROOM, (evidence,))))
    is_figure = claim.id.startswith("figure-")
    heading = claim.title + ", as stated" * result.is_refuted + ", a reconstruction" * is_figure
    sentence = text("**{heading}.** {statement}", heading=heading, statement=claim.statement)
    alone = [Step(sentence, scene, name="figure")] * is_figure
    steps = (*alone, Step(sentence, beside, links=entry.links, name="evidence"), *entry.more())
    stage = Stage(literal(claim.title), steps, summary=0, name="claim")
    return explained(Lesson(claim.title, (stage,), released=released_numbers.PAPER))


def opening(claim: Claim) -> tuple[Instance, View] | None:
    """The instance, and the place in its walkthrough, that show what a claim's picture shows.

    None where the picture has no counterpart in the walkthrough, or has one for each of its parts.
    """
    search = ENTRIES[claim.id].search
    return search.opened() if search else None


def part_openings(claim: Claim) -> dict[str, tuple[Instance, View] | PresetLink]:
    """Where each part of a figure opens, by its letter. Empty for a picture without parts."""
    return {
        letter: part if isinstance(part, PresetLink) else part.opened()
        for letter, part in ENTRIES[claim.id].parts.items()
    }
