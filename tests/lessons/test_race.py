"""The race's input, its sentences and its pictures. Nothing here depends on who is faster."""

import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import count
from types import SimpleNamespace

import networkx as nx
import pytest
from matplotlib.path import Path

from tests.lessons.scenes import check_pictures, shown, stage_named, step_named
from tests.support import uniform
from wheelsep.drawing.scene import Label, Region
from wheelsep.lessons.race import auxiliary, courses, findings, run
from wheelsep.lessons.race.charts import duration, fitted_slope
from wheelsep.lessons.race.contests import AS_PUBLISHED, AS_TUNED, RUNNERS
from wheelsep.lessons.race.run import LOADING, Heat, Race, run_race
from wheelsep.lessons.race.steps import RaceLesson
from wheelsep.model.errors import NotInCstab
from wheelsep.separation.api import separate
from wheelsep.separation.fast import Lap
from wheelsep.separation.reference.product import build_product

CHVATAL = nx.chvatal_graph()
COURSES = {
    "optimal": courses.random_course("4n", courses.optimal_point),
    "uneven": courses.random_course("0.45n²", courses.uneven_point),
    "third": courses.random_course("20n", courses.third_point),
    "wheels": courses.wheel_course(),
}
OWN = courses.own_course(CHVATAL, uniform(CHVATAL, "2/5"))
LESSON = RaceLesson(OWN)
ONE_WHEEL = {0: Fraction(1, 3)}


def race_on(course, should_stop=lambda: False):
    return run_race(course, 600, lambda race, share: None, should_stop)


def said(race, stage="published", step="charts"):
    one = step_named(LESSON.of(race), f"{stage}.{step}")
    return f"{one.sentence}\n{shown(one)}"


def lawful(sizes, edges=lambda n: 4 * n, tie=300, arcs=1):
    """Counts of arcs·n²m and n⁴, and times in proportion that meet at n = tie if m = 4n."""

    def heat(n):
        counts = dict.fromkeys(RUNNERS, arcs * n * n * edges(n))
        counts |= dict.fromkeys(("dense", "dense-pruned"), n**4)
        pace = {who: 4e-9 / tie if "dense" in who else 1e-9 / arcs for who in RUNNERS}
        pace |= {"pruned": 1e-11}
        laps = {who: Lap(counts[who] * pace[who], counts[who], ONE_WHEEL) for who in RUNNERS}
        return Heat(n, edges(n), laps)

    return Race(tuple(map(heat, sizes)), "", True, True)


@pytest.fixture(autouse=True)
def single_laps(monkeypatch):
    """Nothing here reads a time, so no run need be repeated to measure one."""
    monkeypatch.setattr("wheelsep.separation.fast.timing._LEAST_SECONDS", 1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("name", COURSES)
def test_every_method_finds_what_separate_finds(name):
    course = replace(COURSES[name], sizes=(18,))
    race = race_on(course)
    graph = course.graph(18)
    expected = sorted(cut.violation for cut in separate(graph, course.point(graph, lambda: False)))
    (heat,) = race.heats
    assert race.whole and heat.agreed and expected
    assert [sorted(lap.violations.values()) for lap in heat.laps.values()] == [expected] * 5
    assert all(lap.operations > 0 for lap in heat.laps.values())
    assert_truthful(race)


@pytest.mark.slow
@pytest.mark.parametrize(("density", "exponent"), [("4n", 3), ("n²/4", 4)])
def test_the_published_counts_show_the_theorems_exponents(density, exponent):
    course = replace(courses.random_course(density, courses.uneven_point), sizes=(18, 28, 40))
    race = race_on(course)
    for who, expected in zip(AS_PUBLISHED.entrants, (exponent, exponent, 4), strict=True):
        slope = fitted_slope(race.series(who, findings.operations_of))
        assert slope == pytest.approx(expected, abs=0.3)
    assert ("no gain" in said(race)) == (exponent == 4)


@pytest.mark.slow
def test_the_users_graph_grows_by_induced_pieces_up_to_itself():
    assert OWN.sizes == (4, 5, 8, 12)
    for size in OWN.sizes:
        piece = OWN.graph(size)
        assert len(piece) == size
        assert nx.utils.edges_equal(piece.edges, CHVATAL.subgraph(piece).edges)
    race = race_on(OWN)
    assert race.heats[-1].violated == 24
    assert "No wheel is violated at n = 4, 5" in said(race)


@pytest.mark.slow
@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.path_graph(30)], ids=len)
def test_a_graph_with_nothing_to_separate_says_so(graph):
    course = courses.own_course(graph, uniform(graph, "1/2"))
    stages = RaceLesson(course).of(race_on(course)).stages
    assert all("nothing to race on" in str(stage.steps[0].sentence) for stage in stages[:2])
    check_pictures(step for stage in stages for step in stage.steps)


@pytest.mark.slow
def test_a_point_outside_cstab_is_refused():
    with pytest.raises(NotInCstab):
        race_on(courses.own_course(CHVATAL, uniform(CHVATAL, "1/2")))


@pytest.mark.slow
def test_a_race_stopped_at_any_moment_tells_the_truth():
    course, lengths = replace(COURSES["third"], sizes=(12, 18, 28)), set()
    for moment in range(0, 90, 4):
        calls = count()
        race = race_on(course, lambda: next(calls) >= moment)  # noqa: B023
        assert race.finished
        assert_truthful(race)
        lengths.add(sum(len(heat.laps) for heat in race.heats))
    assert 0 in lengths and any(length % 5 for length in lengths)
    assert "ended before" in said(run_race(course, 1e-9, print, lambda: False))


@pytest.mark.parametrize(("pace", "busy"), [(1e-9, 1), (1e-8, 1), (1e-6, 1), (1e-8, 8)])
def test_the_race_ends_within_its_budget_without_wasting_a_lap(monkeypatch, pace, busy):
    """On a clock that only laps and the compiler advance, `busy` times as fast as CPU time."""
    now, said_while_loading, reports = [0.0], set(), []

    class FakeTrack:
        def __init__(self, graph, *_):
            self.n, self.m = len(graph), graph.number_of_edges()

        of = classmethod(lambda cls, *arguments: cls(*arguments))
        admits = staticmethod(lambda who: True)

        def size(self, who):
            return self.n, self.m

        def load(self, who):
            said_while_loading.add(reports[-1])

        def time(self, who, should_stop):
            seconds = pace * self.n**2 * (self.n**2 / 50 if "dense" in who else self.m)
            now[0] += busy * seconds
            return Lap(seconds, 1, {})

    monkeypatch.setattr(run, "Track", FakeTrack)
    monkeypatch.setattr(run, "load_kernels", lambda: now.__setitem__(0, 60.0))
    monkeypatch.setattr(
        run, "time", SimpleNamespace(monotonic=lambda: now[0], thread_time=lambda: now[0] / busy)
    )
    race = run_race(COURSES["wheels"], 10, lambda race, _: reports.append(str(race)), lambda: False)
    assert 61 < now[0] <= 70
    assert all(busy * lap.seconds < 1.7 for heat in race.heats for lap in heat.laps.values())
    assert said_while_loading == {LOADING}


def test_slopes_and_the_extrapolated_crossing_come_from_the_laps():
    race = lawful((25, 50, 100))
    for picture in step_named(LESSON.of(race), "published.charts").scene.pictures():
        captions = [m for m in picture.marks if isinstance(m, Label) and "caption" in m.id]
        assert [str(caption.text) for caption in captions] == [
            "Theorem 12, slope 3.0",
            "Theorem 15, slope 3.0",
            "Cheng–Cunningham, slope 4.0",
        ]
    assert "Cheng–Cunningham is 3.0 times as fast as Theorem 15" in said(race)
    assert "Theorem 15 would overtake near n = 300 (extrapolated)" in said(race)
    assert "By the count, Theorem 15 is behind at no size" in said(race)
    assert "an arc costs 1 ns and an addition 0.0133 ns" in said(race)
    assert "exponents 3.0 and 4" in said(race)
    assert "fixed costs" in said(race) and "fixed costs" not in said(lawful((200, 400, 800)))


def test_a_crossing_that_was_seen_is_called_measured():
    race = lawful((25, 50, 100), tie=40)
    assert "last behind at n = 25, and leads from n = 50 on (measured)" in said(race)
    assert "faster than Theorem 15 at n = 25 (marked)" in said(race, "published", "results")
    assert step_named(LESSON.of(race), "published.results").scene.columns[0].blocks[
        0
    ].highlight == (0,)


def test_the_prunings_are_credited_to_us_and_not_to_the_theorem():
    race = lawful((25, 50, 100))
    assert "prunings of our own. At n = 100 wheelsep is 33 times as fast" in said(race, "tuned")
    assert "take Theorem 15 from 4 ms to 40 µs at n = 100" in said(race, "tuned")
    assert "wheelsep" not in said(race, "published") + said(race, "published", "results")


@pytest.mark.parametrize("edges", [lambda n: n * n // 4, lambda n: n * n // 20], ids=["4", "20"])
@pytest.mark.parametrize("stage", ["published", "tuned"])
def test_no_gain_is_claimed_where_the_edges_grow_like_n_squared(edges, stage):
    words = said(lawful((25, 50, 100), edges), stage)
    assert "claims no gain" in words and "overtake" not in words


def test_a_disagreement_is_never_hidden():
    (heat,) = lawful((25,)).heats
    for wrong in (
        replace(heat, laps={**heat.laps, "dense": Lap(1, 1, {0: Fraction(1, 4)})}),
        replace(heat, laps={"dense": heat.laps["dense"]}, idle=frozenset(AS_TUNED.entrants)),
    ):
        for stage in ("published", "tuned"):
            assert "answers differ" in said(Race((wrong,)), stage)
            assert "DIFFER" in said(Race((wrong,)), stage, "results")


def assert_truthful(race):
    """Read the numbers back out of the sentences, and hold them against the laps."""
    stages = LESSON.of(race).stages
    check_pictures(step for stage in stages[:2] for step in stage.steps)
    for contest, stage in zip((AS_PUBLISHED, AS_TUNED), stages, strict=False):
        charts, results = (f"{step.sentence}\n{shown(step)}" for step in stage.steps)
        assert charts.startswith(contest.heading) and results.startswith(contest.heading)
        pair = {RUNNERS[who].name: who for who in (contest.sparse, contest.dense)}
        both = {h.vertices: h for h in race.heats if set(pair.values()) <= set(h.laps)}
        lost = [
            n
            for n, heat in both.items()
            if heat.laps[contest.dense].seconds < heat.laps[contest.sparse].seconds
        ]
        claim = re.search(r"At n = (\d+)(,.*?,)? (.+?) is (\S+) times as fast as (.+?)\. ", charts)
        assert bool(claim) == bool(both)
        if claim:
            n, nothing, winner, times, loser = claim.groups()
            last = both[max(both)]
            ratio = last.laps[pair[loser]].seconds / last.laps[pair[winner]].seconds
            assert int(n) == last.vertices and ratio >= 1
            assert float(times.replace(",", "")) == pytest.approx(ratio, rel=0.051)
            assert bool(nothing) == (not last.laps[contest.sparse].violations)
            assert "no gain" in charts or last.edges < last.vertices**2 / 5
        headline = charts.split("\n")[0]
        if "behind at no size" in headline or "at no size compared" in results:
            assert both and not lost
        if "every size compared" in results:
            assert lost == list(both)
        if sizes := re.search(r"faster than .* at n = ([\d, ]+) \(", results):
            assert sizes[1] == ", ".join(map(str, lost))
        if seen := re.search(r"last behind at n = (\d+), and leads from n = (\d+)", headline):
            assert int(seen[1]) == lost[-1]
            assert int(seen[2]) == min(n for n in both if n > lost[-1])
        if guess := re.search(r"overtake near n = ([\d,]+) \(extrapolated\)", headline):
            assert contest is AS_PUBLISHED and "no gain" not in charts
            assert int(guess[1].replace(",", "")) > max(both) == lost[-1]
        if by_count := re.search(
            r"By the count, .*?(?:(\d+) on|near n = ([\d,]+)|no size)", charts
        ):
            more = [
                n
                for n, heat in both.items()
                if heat.laps[contest.dense].operations < heat.laps[contest.sparse].operations
            ]
            if by_count[1]:
                assert int(by_count[1]) == min(n for n in both if n > more[-1])
            elif by_count[2]:
                assert int(by_count[2].replace(",", "")) > max(both) == more[-1]
            else:
                assert not more
        answered = [h for h in race.heats if {*h.laps, *h.idle} & set(contest.entrants)]
        empty = [h.vertices for h in answered if not any(x.violations for x in h.laps.values())]
        where = "any size raced" if len(empty) == len(answered) else f"n = {str(empty)[1:-1]}"
        idle = any(not {*h.laps} & {*contest.entrants} for h in answered if h.vertices in empty)
        ending = "." if idle else ": there the work"
        assert (f"No wheel is violated at {where}{ending}" in charts) == bool(empty)
        if "answers agree" in charts:
            assert any(len(set(h.laps) & set(contest.entrants)) > 1 for h in answered)
        if pruning := re.search(r"take Theorem 15 from (.+?) to (.+?) at n = (\d+)", charts):
            laps = next(h.laps for h in race.heats if h.vertices == int(pruning[3]))
            times = tuple(duration(laps[who].seconds) for who in ("theorem-15", "pruned"))
            assert pruning.groups()[:2] == times


@pytest.mark.parametrize("density", [*courses.DENSITIES])
def test_every_sentence_holds_for_noisy_and_broken_off_races(density):
    rng = random.Random(density)

    def edges(n):
        return min(round(courses.DENSITIES[density](n)), n * (n - 1) // 2)

    for _ in range(25):
        sizes = courses.SIZES[: rng.randint(0, 12)]
        retires = {who: rng.choice([*sizes, 2000, 2000]) for who in RUNNERS}
        heats = []
        for heat in lawful(sizes, edges, rng.choice([20, 300, 5000]), arcs=25).heats:
            answer = rng.choice([ONE_WHEEL, ONE_WHEEL, {}])
            idle = frozenset(AS_TUNED.entrants if not answer and rng.random() < 0.3 else ())
            laps = {
                who: Lap(lap.seconds * rng.lognormvariate(0, 1), lap.operations, answer)
                for who, lap in heat.laps.items()
                if heat.vertices < retires[who] and who not in idle
            }
            heats += [replace(heat, laps=laps, idle=idle)] * bool(laps or idle)
        assert_truthful(Race(tuple(heats), "", rng.random() < 0.5, False))


def filled(picture, n):
    """The cells of an n × n matrix whose middles the picture covers."""
    ground, *entries = (mark for mark in picture.marks if isinstance(mark, Region))
    start, side = ground.corners[0][0], (ground.corners[2][0] - ground.corners[0][0]) / n
    paths = [Path(entry.corners) for entry in entries]
    return {
        (i, j)
        for i in range(n)
        for j in range(n)
        if any(
            p.contains_point((start + (j + 0.5) * side, start + (i + 0.5) * side)) for p in paths
        )
    }


def test_the_matrices_are_those_of_the_product_and_of_the_complete_graph():
    (step,) = stage_named(LESSON.of(Race()), "matrices").steps
    blocks, block, complete = step.scene.pictures()
    tinted = [m.id[-2:] for m in blocks.marks if isinstance(m, Region) and m.role != "done"]
    arcs = {(a, b) for a, b, _ in build_product(CHVATAL, uniform(CHVATAL, "2/5"), "A", 0).arcs()}
    assert arcs == {((u, int(i)), (v, int(j))) for i, j in tinted for u, v in filled(block, 12)}
    assert filled(complete, 12) == set(nx.complete_graph(12).to_directed().edges)
    assert f"{len(arcs)} arcs against 132: more" in str(step.sentence)
    assert auxiliary.product_size(12, 24) == (72, len(arcs))


@pytest.mark.parametrize(
    ("name", "verdicts"), [("optimal", ["more", "fewer", "fewer"]), ("uneven", ["more"] * 3)]
)
def test_the_product_ends_up_with_fewer_arcs_only_on_sparse_graphs(name, verdicts):
    steps = stage_named(RaceLesson(COURSES[name]).of(Race()), "matrices").steps
    found = [re.search(r"joins (\S+)% .*: (\w+)\. With", str(step.sentence)) for step in steps]
    assert [one[2] for one in found] == verdicts
    assert all((float(one[1]) < 10) == (one[2] == "fewer") for one in found)


def test_methods_that_searched_nothing_are_credited_with_no_work_and_no_ratio():
    race = Race((Heat(30, 49, {}, frozenset(RUNNERS)),), "", True, True)
    assert "No wheel is violated" in said(race) and "the work is" not in said(race)
    assert "The ratio" not in said(race, step="results")


def test_the_bound_of_theorem_15_never_has_an_exponent_below_three():
    told = said(lawful((20, 40, 80), edges=lambda n: 6))
    assert "the bounds n^3 log n and n^4 have the exponents 3.0 and 4" in told
