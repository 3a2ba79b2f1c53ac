"""The course's numbers and verdicts, in every situation, against brute force."""

import re
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pytest

from tests.lessons.scenes import step_named
from tests.support import ROOT
from wheelsep.drawing.browser.payload import pack_lesson
from wheelsep.drawing.hands_on import picks_in
from wheelsep.drawing.layout.captions import label_box
from wheelsep.drawing.scene import Buttons, Edge, Label, Node, Note, Picture, Slider, Table
from wheelsep.formats.samples import samples
from wheelsep.lessons.glossary import CITATIONS
from wheelsep.lessons.learn import course_lesson, examples, plane
from wheelsep.lessons.learn.cuts import odd_cycles_in_complete_graph
from wheelsep.lessons.learn.gadget import first_mistake
from wheelsep.model.building import build_wheel, wheel_graph
from wheelsep.separation.reference.gadget import ARCS
from wheelsep.separation.reference.product import build_product

RIM = "abdeg"
WHEEL = nx.Graph([*pairwise(RIM + "a"), *(("h", v) for v in RIM)])


def step(name):
    return step_named(course_lesson(), name)


def situations(name):
    """Each but the first, whose sentence sets the task."""
    play = step(name).hands_on
    return [(pick, s) for pick, s in play.situations.items() if pick != play.start]


def everything():
    for stage in course_lesson().stages:
        for one in stage.steps:
            yield one
            yield from one.hands_on.situations.values() if one.hands_on else ()


def blocks(shown, kind):
    return [b for column in shown.scene.columns for b in column.blocks if isinstance(b, kind)]


def lines(shown):
    return [str(line) for card in blocks(shown, Note) for line in card.lines]


def marks(shown, kind, picture=0):
    return [m for m in blocks(shown, Picture)[picture].visible() if isinstance(m, kind)]


def drawn_graph(shown, picture=0):
    return nx.Graph((e.tail[2:], e.head[2:]) for e in marks(shown, Edge, picture))


def picked(shown, picture=0):
    return {node.label for node in marks(shown, Node, picture) if node.role == "chosen"}


def value(expression):
    """Of arithmetic as the course writes it."""
    plain = str(expression).replace("−", "-").replace("·", "*")
    return eval(re.sub(r"\d+", r"Fraction(\g<0>)", plain), {"Fraction": Fraction})


def drawn_values(shown, picture=0):
    labels = marks(shown, Label, picture)
    return {m.id[8:]: value(m.text) for m in labels if m.id.startswith("label:v:")}


def is_stable(graph, members):
    return not graph.subgraph(members).number_of_edges()


def stable_sets(graph):
    return [(), *nx.enumerate_all_cliques(nx.complement(graph))]


def odd_cycles(graph):
    return [cycle for cycle in nx.simple_cycles(graph) if len(cycle) % 2]


def in_cstab(graph, x):
    return all(x[u] + x[v] <= 1 for u, v in graph.edges()) and all(
        sum(x[v] for v in cycle) <= len(cycle) // 2 for cycle in odd_cycles(graph)
    )


def read_inequality(line):
    left, right = line.split(" ≤ ")
    return {v: int(a or 1) for a, v in re.findall(r"(\d*)x_(\w′?)", left)}, int(right)


def test_every_written_sum_and_comparison_is_true():
    term = r"[−(]*\d[\d/()]*"
    side = rf"{term}(?: [+−·] {term})*"
    chains = {
        chain
        for shown in everything()
        for line in (
            str(shown.sentence),
            *lines(shown),
            *(str(b.title) for b in blocks(shown, Note | Table | Picture)),
        )
        for chain in re.findall(
            rf"(?<![\w/·+−] )(?<![\w/]){side}(?: [=<>≤≥] {side})+",
            re.sub(r"(?<=\d),(?=\d)", "", line),
        )
    }
    assert len(chains) > 80
    for chain in chains:
        assert value(chain.replace(" = ", " == ").replace("≤", "<=").replace("≥", ">=")), chain


def test_a_pick_of_talks_is_right_when_it_is_a_largest_stable_set():
    alpha = max(map(len, stable_sets(WHEEL)))
    assert len(situations("problem.stable-set")) == 63
    for name, shown in situations("problem.stable-set"):
        assert picked(shown) == set(name)
        verdict = "wrong" if not is_stable(WHEEL, name) else "right" * (len(name) == alpha)
        assert shown.outcome == verdict


@pytest.mark.parametrize(
    ("cuts", "corners", "best"),
    [
        ((), ["0 1/2", "1/2 1/2", "1 0"], "3"),
        (("triangle", "rim"), ["0 2/5", "1/5 2/5", "1 0"], "11/5"),
        (("triangle", "rim", "wheel"), ["0 2/5", "1 0"], "2"),
    ],
)
def test_the_planes_regions_are_the_known_ones(cuts, corners, best):
    assert [f"{hub} {rim}" for hub, rim in plane.corners(cuts)] == corners
    assert str(plane.total(plane.optimum(cuts))) == best


@pytest.mark.slow
def test_each_optimum_in_the_plane_is_that_of_the_whole_lp():
    from scipy.optimize import linprog

    def row(members, rhs):
        return [members.count(v) for v in WHEEL], rhs

    kinds = {
        "t": [row("h" + u + v, 1) for u, v in pairwise(RIM + "a")],
        "r": [row(RIM, 2)],
        "w": [row("hh" + RIM, 2)],
    }
    for name, shown in step("cuts.add-cuts").hands_on.situations.items():
        rows = [row(edge, 1) for edge in WHEEL.edges()]
        rows += [one for letter in name.strip("-") for one in kinds[letter]]
        best = -linprog([-1] * 6, *zip(*rows, strict=True)).fun
        assert float(value(lines(shown)[0].split(" = ")[-1])) == pytest.approx(best)
        assert (shown.outcome == "right") == (best < 2.01)


def test_a_dragged_point_is_judged_by_all_edges_and_odd_cycles():
    for _, shown in situations("cuts.drag-point"):
        x, said = drawn_values(shown, 1), str(shown.sentence)
        lit = nx.Graph(
            (e.tail[2:], e.head[2:]) for e in marks(shown, Edge, 1) if e.role == "violated"
        )
        # The hub with chance x_h, and else one of the five stable pairs or nothing.
        is_average = x["h"] + x["a"] * 5 / 2 <= 1
        assert ("average of stable sets" in said) == is_average == (not lit)
        assert ("rules this point out" in said) == any(x[u] + x[v] > 1 for u, v in WHEEL.edges())
        assert shown.outcome == "right" * (in_cstab(WHEEL, x) and not is_average)
        if lit and shown.outcome != "right":
            assert sum(x[v] for v in lit) > len(lit) // 2


@pytest.mark.parametrize("n", [3, 5, 6, 7])
def test_the_count_of_odd_cycles(n):
    assert odd_cycles_in_complete_graph(n) == len(odd_cycles(nx.complete_graph(n)))


def test_the_sum_of_faces_counts_each_vertex_once_a_chosen_face():
    for name, shown in situations("validity.add-faces"):
        letters = "".join("h" + (RIM + "a")[int(j) : int(j) + 2] for j in name)
        assert read_inequality(lines(shown)[0]) == (
            {v: letters.count(v) for v in letters},
            len(name),
        )
        assert (shown.outcome == "right") == (len(name) == 5)


@pytest.mark.parametrize(
    ("name", "picture"),
    [
        ("cuts.wheel", 0),
        ("validity.family-a", 0),
        ("validity.repeats", 0),
        ("validity.repeats", 1),
        ("validity.family-b", 0),
        ("validity.mixed-spokes", 0),
    ],
)
def test_each_wheel_inequality_shown_is_valid_and_tight_on_the_graph_shown(name, picture):
    shown = step(name)
    coefficients, rhs = read_inequality(lines(shown)[picture])
    graph = drawn_graph(shown, picture)
    assert set(coefficients) == set(graph)
    assert max(sum(coefficients[v] for v in members) for members in stable_sets(graph)) == rhs


@pytest.mark.parametrize(
    ("family", "lengths"), [("A", (1, 3)), ("B", (2, 4)), ("A", (1, 2)), ("B", (2, 3))]
)
def test_the_recipe_in_words_gives_the_inequality_of_any_wheel(family, lengths):
    for spokes in (*product(lengths, repeat=3), *product(lengths, repeat=5)):
        segments = [1 + (a + b) % 2 for a, b in pairwise((*spokes, spokes[0]))]
        wheel = build_wheel(spokes, segments)
        counts = {v: 1 for v in wheel.occurrences if v != wheel.hub}
        counts |= {
            v: 2 for v, n in zip(wheel.spoke_ends, spokes, strict=True) if n % 2 == (family == "B")
        }
        row = wheel.inequality(family)
        assert row.rhs == sum(counts.values()) // 2
        assert row.coefficients == counts | {wheel.hub: (len(spokes) + (family == "B")) // 2}


def test_only_with_even_faces_does_a_stable_set_break_the_inequality():
    for name, shown in situations("validity.even-faces"):
        members, stable = picked(shown), is_stable(drawn_graph(shown), picked(shown))
        assert shown.outcome == ("wrong" if not stable else "right" * (len(members) > 2))
        assert shown.outcome != "right" or name == "e:dgh"


def test_a_stable_set_stays_stable_on_the_unfolded_wheel():
    for name, shown in situations("validity.copy-set"):
        stable, copy = is_stable(drawn_graph(shown), name), picked(shown, 1)
        assert copy == set(name) | ({"a′"} if "a" in name else set())
        assert is_stable(drawn_graph(shown, 1), copy) or not stable
        assert [int(str(card.title).split()[-1]) for card in blocks(shown, Note)] == [len(copy)] * 2
        assert shown.outcome == ("wrong" if not stable else "right" * ("a" in name))


def test_the_token_is_on_the_side_of_its_walks_parity_and_wins_on_the_violated_cycle():
    graph, x = drawn_graph(step("trick.lengths")), drawn_values(step("trick.lengths"))
    assert all(x[u] + x[v] <= 1 for u, v in graph.edges())
    for clicks, shown in situations("trick.two-copies"):
        walk = clicks if nx.is_path(graph, clicks) else clicks[:-1]
        assert nx.is_path(graph, walk)
        token = next(node for node in marks(shown, Node, 1) if node.id == "token")
        assert (token.y > 210) == (len(walk) % 2 == 0)
        for said in re.findall(r"length (?:is )?([\d/]+)", str(shown.sentence)):
            assert value(said) == sum(1 - x[u] - x[v] for u, v in pairwise(walk))
    assert {walk for walk, s in situations("trick.two-copies") if s.outcome == "right"} == {
        "abdega",
        "agedba",
    }
    assert [sorted(c) for c in odd_cycles(graph) if sum(x[v] for v in c) > len(c) // 2] == [[*RIM]]


@pytest.mark.parametrize(
    ("graph", "x"),
    [
        (wheel_graph(examples.ALL_SPOKES), examples.WEIGHED_POINT),
        (wheel_graph(examples.FAMILY_B), examples.FAMILY_B_POINT),
        (examples.TRAP_GRAPH, examples.TRAP_POINT),
    ],
)
def test_the_points_at_which_wheels_are_weighed_obey_all_odd_cycles(graph, x):
    assert in_cstab(graph, x)


def test_the_shares_in_the_picture_add_up_to_the_weight():
    shown = step("weight.threshold")
    shares = [value(m.text) for m in marks(shown, Label) if m.colour in ("blue", "green")]
    violation = sum(drawn_values(shown).values()) - 2
    totals = [value(row[-1]) for row in blocks(shown, Table)[0].rows]
    assert len(shares) == 8
    assert totals == [4 * violation, sum(shares), 2 - 2 * drawn_values(shown)["h"]]


def test_marked_spoke_ends_make_a_wheel_when_all_faces_are_odd_and_both_sums_agree():
    violations = {}
    for ends, shown in situations("weight.lightest-wheel"):
        at = [RIM.index(v) for v in ends]
        is_wheel = len(at) in (3, 5) and all((b - a) % 2 for a, b in pairwise([*at, at[0] + 5]))
        assert is_wheel == ("This is not a wheel," not in lines(shown))
        if is_wheel:
            _, by_weight, row, by_row = lines(shown)
            coefficients, rhs = read_inequality(row)
            sets = stable_sets(drawn_graph(shown))
            assert all(sum(coefficients.get(v, 0) for v in members) <= rhs for members in sets)
            violations[ends] = (
                sum(a * drawn_values(shown)[v] for v, a in coefficients.items()) - rhs
            )
            assert (
                value(by_weight.split(" = ")[-1])
                == value(by_row.split(" = ")[-1])
                == violations[ends]
            )
    best = [ends for ends in violations if violations[ends] == max(violations.values())]
    assert best == [
        ends for ends, shown in situations("weight.lightest-wheel") if shown.outcome == "right"
    ]


def test_the_right_next_state_follows_from_counting_spokes_and_edges():
    play, ends = step("gadget.follow-rim").hands_on, (0, 1, 6, 7)
    for done in range(7):
        passed = [end for end in ends if end <= done + 1]
        past = done + 1 - passed[-1]
        state = 3 * (len(passed) % 2 == 0) + (past and 2 - past % 2)
        picks = {n.label: n.pick for n in marks(play.situations[str(done)], Node) if n.pick}
        good = [label for label, pick in picks.items() if play.situations[pick].outcome != "wrong"]
        assert good == [str(state)]
    assert play.situations["7"].outcome == "right"


def test_each_changed_arc_loses_a_wheel_or_lets_in_what_is_none():
    def has_walk(arcs, segments):
        is_end = [i == n for n in segments for i in range(1, n + 1)]
        walks = [(0,)]
        for end in is_end:
            walks = [(*w, j) for w in walks for i, j in arcs if i == w[-1] and (j % 3 == 0) == end]
        return any(walk[-1] == 3 for walk in walks)

    assert len(situations("gadget.change-arcs")) == len(ARCS) + 2
    for name, shown in situations("gadget.change-arcs"):
        arc = tuple(map(int, name))
        arcs = tuple(set(ARCS) ^ {arc})
        rim = first_mistake(arcs)
        assert [int(str(label.text)) - 2 for label in marks(shown, Label, 1)] == list(rim)
        is_wheel = len(rim) % 2 == 1 and all(n % 2 for n in rim)
        turns = [way[i:] + way[:i] for way in (rim, rim[::-1]) for i in range(len(rim))]
        assert shown.outcome == "right"
        assert is_wheel == (arc in ARCS) != any(has_walk(arcs, turn) for turn in turns)


def test_dijkstra_on_raw_weights_misses_a_violated_wheel():
    x, (heavy, light) = examples.TRAP_POINT, examples.TRAP_WHEELS
    assert all(
        nx.is_path(examples.TRAP_GRAPH, (*f, "h")) for w in (heavy, light) for f in w.faces()
    )
    assert heavy.inequality("A").violation(x) <= 0 < light.inequality("A").violation(x)
    last = step("negative-arcs.dijkstra-fails").hands_on.situations["9"]
    shown = [value(row[1]) for row in blocks(last, Table)[0].rows]
    assert shown == [2 - 2 * x["h"], light.weight(x), heavy.weight(x)]


def test_a_shift_keeps_both_totals_and_is_right_when_no_arc_is_negative():
    weights = [wheel.weight(examples.TRAP_POINT) for wheel in reversed(examples.TRAP_WHEELS)]
    for _, shown in situations("negative-arcs.shift"):
        labels = {m.id[6:]: value(m.text) for m in marks(shown, Label)}
        digraph = nx.DiGraph((e.tail, e.head, {"weight": labels[e.id]}) for e in marks(shown, Edge))
        start, goal = (list(nx.topological_sort(digraph))[i] for i in (0, -1))
        totals = [
            nx.path_weight(digraph, p, "weight") for p in nx.all_simple_paths(digraph, start, goal)
        ]
        assert sorted(totals) == weights == [value(row[1]) for row in blocks(shown, Table)[0].rows]
        assert (shown.outcome == "right") == (min(labels.values()) >= 0)


def test_the_potentials_shown_are_bellman_fords_distances_from_the_spoke_ends():
    graph = wheel_graph(examples.SMALL_WHEEL)
    digraph = nx.DiGraph()
    digraph.add_weighted_edges_from(build_product(graph, examples.WEIGHED_POINT, "A", "h").arcs())
    digraph.add_weighted_edges_from(("source", (v, i), 0) for v in graph for i in (0, 3))
    p = nx.single_source_bellman_ford_path_length(digraph, "source")
    assert drawn_values(step("negative-arcs.potentials")) == {
        v: p[v, i] for v, i in examples.SMALL_DIWALK
    }


def test_a_vertex_that_is_no_neighbour_says_why_and_keeps_the_walk():
    graph, play = drawn_graph(step("trick.lengths")), step("trick.two-copies").hands_on
    refusals = 0
    for walk, shown in play.situations.items():
        if not nx.is_path(graph, walk) or shown.outcome:
            continue
        vertices = {node.label: node for node in marks(shown, Node) if node.label}
        assert {v for v, node in vertices.items() if node.offered} == set(graph[walk[-1]])
        for v in set(graph) - set(graph[walk[-1]]):
            reply = play.situations[vertices[v].pick]
            why = "already" if v == walk[-1] else f"No edge joins {walk[-1]} and {v}"
            assert why in str(reply.sentence) and reply.scene == shown.scene
            refusals += 1
    assert refusals > 100


ACTIVITIES = [
    f"{stage.name}.{one.name}"
    for stage in course_lesson().stages
    for one in stage.steps
    if one.hands_on
]


@pytest.mark.parametrize("name", ACTIVITIES)
def test_an_activity_reaches_a_tick_without_a_cross_and_answers_every_click(name):
    play = step(name).hands_on
    moves = nx.DiGraph(
        (here, pick)
        for here, shown in play.situations.items()
        if shown.outcome != "wrong"
        for pick in picks_in(shown.scene)
    )
    outcomes = {play.situations[pick].outcome for pick in nx.descendants(moves, play.start)}
    assert "right" in outcomes
    assert all(shown.scene.no_move for shown in play.situations.values())


@pytest.mark.parametrize(
    "name",
    [
        "cuts.drag-point",
        "cuts.add-cuts",
        "validity.add-faces",
        "weight.lightest-wheel",
        "gadget.change-arcs",
        "negative-arcs.dijkstra-fails",
        "speed.count-arcs",
    ],
)
def test_where_the_task_is_to_try_things_no_try_is_a_mistake(name):
    assert {shown.outcome for _, shown in situations(name)} <= {"", "right"}


def test_moving_the_spoke_keeps_a_stable_set_stable():
    play = step("validity.even-faces").hands_on
    for shown in (s for s in play.situations.values() if is_stable(drawn_graph(s), picked(s))):
        for button in blocks(shown, Buttons)[0].buttons:
            moved = play.situations[button.pick]
            assert is_stable(drawn_graph(moved), picked(moved))


def test_the_product_wins_on_large_sparse_graphs_and_never_on_dense_ones():
    for name, shown in situations("speed.count-arcs"):
        n, density = int(name.split()[0]), name.split()[1]
        degree = int({"half": n / 2, "all": n - 1}.get(density, density))
        old, new = (int(str(row[1]).replace(",", "")) for row in blocks(shown, Table)[0].rows)
        assert (old, new) == (n * (n - 1), 10 * n * degree)
        assert (shown.outcome == "right") == (10 * new <= old or new > old)
        assert new > old or density.isdecimal()


def test_one_edge_is_drawn_with_its_arcs_in_the_product():
    shown = step("speed.methods")
    names = {node.id: node.label for node in marks(shown, Node, 2)}
    drawn = [(names[arc.tail], names[arc.head]) for arc in marks(shown, Edge, 2)]
    arcs = nx.tensor_product(nx.DiGraph(["uv", "vu"]), nx.DiGraph(ARCS)).edges()
    assert sorted(drawn) == sorted((f"{u},{i}", f"{v},{j}") for (u, i), (v, j) in arcs)


def test_the_long_wheels_proof_adds_up():
    *rows, total, result = lines(step("validity.long-proof"))
    counts = sum((Counter(read_inequality(row)[0]) for row in rows), Counter())
    rhs = sum(read_inequality(row)[1] for row in rows)
    assert counts == dict.fromkeys(drawn_graph(step("validity.long-proof")), 2) | {"h": 3}
    assert (total, result) == (f"3x_h + 2 · (all others) ≤ {rhs}", "x_h + (all others) ≤ 3")


@pytest.mark.parametrize(
    ("family", "spokes"), [("A", (1, 3, 5)), ("A", (1,) * 5), ("B", (2, 4, 2)), ("B", (2,) * 5)]
)
def test_the_table_in_letters_holds_for_any_wheel(family, spokes):
    wheel = build_wheel(spokes, [3, *[1] * (len(spokes) - 1)])
    x = {v: Fraction(1, i) for i, v in enumerate(wheel.occurrences, 2)}
    h = x[wheel.hub]
    letters = {"N": len(spokes), "T": len(x) - 1, "X": sum(x.values()) - h, "H": h}

    def total(row):
        written = "+".join(map(str, row[1:])).replace("x̄_h", "H").replace("−", "-")
        return eval(re.sub(r"(?<=[\dN)])(?=[A-Z])", "*", written), letters)

    weight, in_a, in_b = map(total, blocks(step("weight.derivation"), Table)[0].rows)
    assert weight == wheel.weight(x)
    assert {"A": in_a, "B": in_b}[family] == 4 * wheel.inequality(family).violation(x)
    assert (weight + in_a, weight + in_b) == (2 - 2 * h, 2 * h)


@pytest.mark.parametrize(
    ("name", "spokes", "violated"),
    [
        ("gadget.by-hand", "htwa hb hd he hg", True),
        ("gadget.missed-by-hand", "hega hgab hd he hg", False),
    ],
)
def test_the_faces_weighed_by_hand_are_those_of_a_wheel_with_all_spokes(name, spokes, violated):
    x, wheel = examples.WEIGHED_POINT, examples.spelled_wheel(RIM, spokes)
    drawn = [value(m.text) for m in marks(step(name), Label) if m.colour == "purple"]
    assert drawn == [2 * (len(face) // 2 - sum(x[v] for v in face)) for face in wheel.faces()]
    assert (wheel.inequality("A").violation(x) > 0) == violated


def test_the_arrow_keys_pass_every_activity_in_at_most_36_steps():
    steps = [one for stage in course_lesson().stages for one in stage.steps]
    assert sum(one.key for one in steps) <= 36
    assert all(one.key for one in steps if one.hands_on)


def test_what_is_to_be_touched_comes_first():
    for one in (one for stage in course_lesson().stages for one in stage.steps if one.hands_on):
        first = one.hands_on.situations[one.hands_on.start].scene.columns[0].blocks[0]
        if not isinstance(first, Buttons | Slider):
            assert first.pad or any(getattr(mark, "pick", "") for mark in first.marks)


def test_each_chapter_opens_on_a_question_and_asks_why_before_it_links_on():
    places = set()
    assert len(course_lesson().stages) == 8
    for stage in course_lesson().stages:
        opening = stage.steps[0].sentence
        assert opening[0].kind == "strong" and "?" in str(opening)
        *tasks, why = (one for one in stage.steps if one.hands_on)
        assert tasks and why.links and str(why.sentence).startswith("Why")
        answers = blocks(why, Buttons)[0].buttons
        replies = [why.hands_on.situations[answer.pick] for answer in answers]
        assert sorted(reply.outcome for reply in replies) == ["right", "wrong", "wrong"]
        assert len({reply.sentence for reply in replies}) == len(answers)
        (right,) = (answer for answer in answers if answer.pressed)
        assert why.hands_on.situations[right.pick].outcome == "right"
        places.add(right.pick)
    assert len(places) == 3


def test_links_name_pages_samples_and_claims_that_exist():
    for link in (
        link for stage in course_lesson().stages for one in stage.steps for link in one.links
    ):
        address = urlsplit(link.address)
        query = dict(parse_qsl(address.query))
        assert not address.path or list((ROOT / "pages").glob(f"?_{address.path}.py"))
        assert "sample" not in query or query["sample"] in samples()
        assert "claim" not in query or link.address in CITATIONS.values()


def test_sentences_are_short_and_labels_stay_inside_and_apart():
    pictures = set()
    for shown in everything():
        if not getattr(shown, "hands_on", None):
            assert 0 < len(str(shown.sentence)) <= 240, shown.sentence
        pictures |= {
            (p.width, p.height, tuple(m for m in p.visible() if isinstance(m, Label)))
            for p in blocks(shown, Picture)
        }
    for width, height, labels in pictures:
        boxes = {label: label_box(label) for label in labels}
        for label, box in boxes.items():
            assert box.half_width <= box.x <= width - box.half_width, label
            assert box.half_height - 2 <= box.y <= height - box.half_height + 2, label
        assert not [
            (a.text, b.text) for a, b in combinations(labels, 2) if boxes[a].overlaps(boxes[b])
        ]


def test_the_course_is_small_to_send():
    assert len(pack_lesson(course_lesson())) < 200_000


@pytest.mark.slow
def test_the_course_needs_no_compiler_solver_or_plotting_library():
    program = """
import sys
from wheelsep.ui.pages.learn import course_lesson
course_lesson()
print(sorted({"numba", "scipy", "highspy", "matplotlib", "pandas", "pyvis"} & set(sys.modules)))
"""
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stdout.strip() == "[]", result.stderr
