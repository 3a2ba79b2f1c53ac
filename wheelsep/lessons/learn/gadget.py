"""Chapter 6: the gadget F, built from what a walk round the rim has to remember."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

from wheelsep.drawing.marks.graphs import vertex_id
from wheelsep.drawing.marks.products import node_id, node_text
from wheelsep.drawing.scene import (
    Button,
    Buttons,
    Column,
    Edge,
    Key,
    Label,
    Link,
    Mark,
    Node,
    Picture,
    Place,
    Region,
    Scene,
    Situation,
    Stage,
    Step,
)
from wheelsep.drawing.text import Text, layer_badge, text
from wheelsep.lessons.learn.by_hand import by_hand, missed_by_hand, one_spoke
from wheelsep.lessons.learn.diagrams import HEIGHT, Diagram, wheel_legend
from wheelsep.lessons.learn.examples import LONG_RIM, OTHER_RIM, SMALL_DIWALK, SMALL_WHEEL
from wheelsep.lessons.learn.states import (
    Arc,
    arc_edge,
    figure,
    grid,
    state_node,
    states_text,
    token_at,
)
from wheelsep.lessons.learn.steps import activity, detail, named, note, scene, side_by_side, why
from wheelsep.model.building import even_faces, lay_out
from wheelsep.model.instance import Vertex
from wheelsep.model.wheel import Wheel
from wheelsep.model.wording import counted
from wheelsep.separation.reference.gadget import ARCS, LAYERS, SPOKE_LAYERS, Gadget
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.product import ProductNode

_LAYERS_WIDTH = 540
_EXTRA_ARCS = ((1, 3), (2, 0))
_LONG = Diagram.of(LONG_RIM)
_OTHER = Diagram.of(OTHER_RIM)
_PHI = trace_phi(OTHER_RIM).layers
_RIM_LEGEND = wheel_legend(LONG_RIM)
_STATES_LEGEND = (
    Key("node", "hub", text("hub $h$")),
    Key("edge", "spoke", text("spoke")),
    Key("region", "face", text("an odd number of spokes so far")),
    Key("region", "done", text("an even number")),
)
_PLACES = (
    "at a spoke end",
    "an odd number of edges past a spoke end",
    "an even number of edges past a spoke end",
)


def _counted_rim(coloured: bool = True) -> Picture:
    ends = [spoke.position for spoke in LONG_RIM.spokes]
    words = {
        v: f"no. {ends.index(i) + 1}" if i in ends else f"+{i - max(e for e in ends if e < i)}"
        for i, v in enumerate(LONG_RIM.rim)
    }
    states = zip(LONG_RIM.rim, trace_phi(LONG_RIM).layers, strict=False)
    marks = [
        *_LONG.wheel(LONG_RIM),
        *(_LONG.node(v, f"layer{i}") for v, i in states if coloured),
        *_LONG.beside(words),
    ]
    return _LONG.picture(text("Spokes counted, and edges past them"), marks, "rim")


def _remembering() -> Step:
    rules = note(
        "The two rules",
        "**1.** The number of spokes is odd.",
        "**2.** From each spoke end to the next, the number of edges is odd. Here: {segments}.",
        segments=", ".join(str(len(segment) - 1) for segment in LONG_RIM.segments()),
    )
    reason = note(
        "Rule 2 keeps every face odd",
        "In one family a face’s two spokes have an even total length, so its piece of rim is odd.",
    )
    sentence = text(
        "**What must a search remember to find a wheel?** Fix the hub. Its cheapest spokes are "
        "shortest odd or even walks, which the two copies of $G$ give. It remains to walk round a "
        "rim, choose spoke ends, and keep two rules."
    )
    return Step(
        sentence,
        scene(_counted_rim(coloured=False), rules, reason, legend=_RIM_LEGEND),
        name="two-rules",
    )


def _states() -> Step:
    sentence = text(
        "For rule 1, remember whether the spokes so far are odd or even in number: **2** cases. "
        "For rule 2, whether we are at a spoke end, an odd or an even number of edges past one: "
        "**3** cases. That makes **6** states."
    )
    return Step(
        sentence, side_by_side(grid(()), _counted_rim(), legend=_STATES_LEGEND), name="states"
    )


def _moves() -> Step:
    sentence = text(
        "Each rim edge is one arc, and a new spoke end changes the row. No arc leads to a spoke "
        "end from the middle column: one more edge would make an even number since the last, "
        "against rule 2."
    )
    return Step(
        sentence, side_by_side(grid(ARCS), _counted_rim(), legend=_STATES_LEGEND), name="arcs"
    )


def _coloured(states: Sequence[int]) -> list[Mark]:
    """The rim's vertices in the colours of their states, with the states' numbers."""
    pairs = list(zip(OTHER_RIM.rim, states, strict=False))
    numbers: dict[Vertex, object] = dict(pairs)
    if len(states) > len(OTHER_RIM.rim):
        numbers[OTHER_RIM.rim[0]] = f"{states[0]}, then {states[-1]}"
    return [*(_OTHER.node(v, f"layer{i}") for v, i in pairs), *_OTHER.beside(numbers, room=7)]


def _choosing(name: str) -> Situation:
    """A name is the number of rim edges walked, and after a colon a wrong choice for the next."""
    count, _, wrong = name.partition(":")
    done, rim = int(count), (*OTHER_RIM.rim, OTHER_RIM.rim[0])
    finished = done == len(OTHER_RIM.rim)
    picks = {
        i: "" if finished else str(done + 1) if i == _PHI[done + 1] else f"{done}:{i}"
        for i in LAYERS
    }
    token = token_at(_PHI[done])
    in_f: list[Mark] = [
        *(arc_edge(arc, "rim") for arc in pairwise(_PHI[: done + 1])),
        *(state_node(i, picks[i]) for i in LAYERS),
        token,
    ]
    on_rim = [
        *_OTHER.wheel(OTHER_RIM),
        *(_OTHER.edge(u, v) for u, v in pairwise(rim[done:])),
        *(_OTHER.node(v) for v in rim[done + 1 : -1]),
        *_coloured(_PHI[: done + 1]),
        _OTHER.token(rim[done]),
        *([] if finished else [_OTHER.token(rim[done + 1], "target")]),
    ]
    shown = side_by_side(
        figure(in_f, "Choose the state of the next vertex"),
        _OTHER.picture(text("The rim, with the states so far"), on_rim, "rim"),
        legend=[
            Key("node", "token", text("where we are")),
            Key("node", "target", text("the next vertex")),
            Key("edge", "spoke", text("spoke")),
        ],
    )
    if finished:
        words = (
            "The rim has become the walk {walk}. A rim that keeps both rules ends in {last}: "
            "counting the first spoke again turns odd into even."
        )
        shown = replace(
            shown, no_move=text("The rim is closed. Press **Start again** to repeat it.")
        )
        return Situation(text(words, walk=states_text(_PHI), last=layer_badge(3)), shown, "right")
    values = {
        "here": named([rim[done]]),
        "next": named([rim[done + 1]]),
        "state": layer_badge(_PHI[done]),
    }
    if not wrong:
        return Situation(
            text("Yes, {here} is in state {state}. Which state comes next, at {next}?", **values),
            shown,
        )
    chosen, right = int(wrong), _PHI[done + 1]
    values |= {"chosen": layer_badge(chosen)}
    if chosen % 3 != right % 3:
        words = (
            f"State {{chosen}} means {_PLACES[chosen % 3]}. But {{next}} is {_PLACES[right % 3]}."
        )
        return Situation(text(words, **values), shown, "wrong")
    spokes = sum(state in SPOKE_LAYERS for state in _PHI[: done + 2])
    words = (
        "State {chosen} is for an {parity} number of spokes so far. But with {next} we "
        "have counted {spokes}"
    ) + (", the first one twice." if rim[done + 1] == rim[0] else ".")
    parity = "odd" if chosen < 3 else "even"
    return Situation(
        text(words, parity=parity, spokes=counted(spokes, "spoke"), **values), shown, "wrong"
    )


def _accepts(arcs: Gadget, segments: Sequence[int]) -> bool:
    """Whether a rim with these numbers of edges between its spoke ends can walk from 0 to 3."""
    states = {0}
    for length in segments:
        for step in range(1, length + 1):
            states = {j for i, j in arcs if i in states and (j in SPOKE_LAYERS) == (step == length)}
    return 3 in states


def first_mistake(arcs: Gadget) -> tuple[int, ...]:
    """The segments of a shortest rim that F and these arcs judge differently.

    A rim counts as found if it is from any of its spoke ends, since the search tries them all.
    """
    rims = (rim for spokes in (3, 4) for rim in product(range(5, 0, -1), repeat=spokes))
    return next(
        rim
        for rim in sorted(rims, key=sum)
        if any(_accepts(arcs, rim[i:] + rim[:i]) for i in range(len(rim))) != _accepts(ARCS, rim)
    )


def _unnamed(title: Text, wheel: Wheel) -> Picture:
    diagram = Diagram.of(wheel)
    marks = [
        *(diagram.face(wheel.faces()[j], "violated") for j in even_faces(wheel)),
        *diagram.face_sizes(wheel),
        *diagram.wheel(wheel),
    ]
    bare = [replace(mark, label="") if isinstance(mark, Node) else mark for mark in marks]
    return diagram.picture(title, bare, f"witness-{title}-{len(wheel.rim)}")


def _tampering(name: str) -> Situation:
    """A name is the arc that is taken out or added, as two digits."""
    changed = [arc for arc in (*ARCS, *_EXTRA_ARCS) if name == f"{arc[0]}{arc[1]}"]

    def pick(arc: Arc) -> str:
        return "-" if arc in changed else f"{arc[0]}{arc[1]}"

    marks = [
        *(arc_edge(arc, "idle" if arc in changed else "active", pick(arc)) for arc in ARCS),
        *(arc_edge(arc, "violated", pick(arc)) for arc in _EXTRA_ARCS if arc in changed),
    ]
    buttons = Buttons(
        text("Or add an arc"),
        tuple(Button(states_text(a), pick(a), a in changed) for a in _EXTRA_ARCS),
    )
    sentence, witness = Text(), _unnamed(text("$F$ finds this wheel"), LONG_RIM)
    for arc in changed:
        segments = first_mistake(tuple(set(ARCS) ^ {arc}))
        wheel = lay_out([1] * len(segments), segments)
        if arc in ARCS:
            title = "This wheel is lost"
            words = (
                "$F$ needs that arc. Without {arc}, this wheel has no walk in $F$, whichever spoke "
                "end it starts from. The search could miss its cut."
            )
        else:
            title = "This gets in, and is no wheel"
            fault = (
                "its shaded face has an even number of edges"
                if even_faces(wheel)
                else "it has {n} spokes, an even number"
            )
            words = (
                f"$F$ must not have that arc. With {{arc}}, this rim has a walk from {{first}} to "
                f"{{last}}, but {fault}. The search would take it for a wheel."
            )
        sentence = text(
            words, arc=states_text(arc), n=len(segments), first=layer_badge(0), last=layer_badge(3)
        )
        witness = _unnamed(text(title), wheel)
    columns = (
        Column(680, (figure(marks, "Take an arc out of $F$"), buttons)),
        Column(600, (witness,)),
    )
    legend = (
        *_RIM_LEGEND,
        Key("edge", "idle", text("taken out")),
        Key("edge", "violated", text("added")),
    )
    return Situation(sentence, Scene(columns, legend), "right" if changed else "")


def _product() -> Step:
    diagram = Diagram.of(SMALL_WHEEL)
    # In this order, no arc of the path runs through a node.
    columns = "edgabh"
    places: dict[ProductNode, Place] = {
        (v, i): (125 + 74 * j, 36 + 70 * i) for j, v in enumerate(columns) for i in LAYERS
    }
    marks: list[Mark] = []
    for i in LAYERS:
        y = places[columns[0], i][1]
        band = ((4, y - 30), (_LAYERS_WIDTH - 4, y - 30), (_LAYERS_WIDTH - 4, y + 30), (4, y + 30))
        marks += [
            Region(f"layer:{i}", band, "done"),
            Label(f"name:{i}", 48, y, text("layer {i}", i=i), 19, "muted"),
        ]
    for node, place in places.items():
        role, radius = (f"layer{node[1]}", 20) if node in SMALL_DIWALK else ("idle", 13)
        marks.append(
            Node(node_id(node), *place, str(node[0]), role, radius, tags=(vertex_id(node[0]),))
        )
    marks += [Edge(f"{a}>{b}", a, b, "rim", True) for a, b in pairwise(map(node_id, SMALL_DIWALK))]
    marks += [
        Node(role, *places[SMALL_DIWALK[end]], role=role, radius=28)
        for role, end in (("token", 0), ("target", -1))
    ]
    title = text("The product $D_h$, with only this rim’s arcs drawn")
    sentence = text(
        "Now take six copies of $G$, one **layer** for each state. An arc of this **product** "
        "$D_h$ follows an edge of $G$ and an arc of $F$ at once. A path from {first} to {last} is "
        "a rim with an odd number of spoke ends.",
        first=node_text(SMALL_DIWALK[0]),
        last=node_text(SMALL_DIWALK[-1]),
    )
    lone = note(
        "A wheel needs three spoke ends or more",
        "A path with one is harmless: its odd rim weighs at least 2, and one spoke cannot bring "
        "that below the threshold.",
    )
    wheel = diagram.picture(text("The wheel of chapter 5, in $G$"), diagram.wheel(SMALL_WHEEL))
    layers = Picture("layers", title, _LAYERS_WIDTH, HEIGHT, tuple(marks))
    shown = Scene(
        (Column(600, (wheel, lone)), Column(680, (layers,))),
        (*_RIM_LEGEND, Key("node", "token", text("start")), Key("node", "target", text("goal"))),
    )
    return Step(sentence, shown, "Lemma 9", name="product")


def chapter() -> Stage:
    """Building F."""
    choose = activity(
        "follow-rim",
        text(
            "Untangled and numbered, the states form the **gadget** $F$. Each rim edge follows "
            "one arc. This rim starts at **a**, in {first}.",
            first=layer_badge(0),
        ),
        "click the state that comes next, at **b**.",
        _choosing,
        "0",
        str(len(OTHER_RIM.rim)),
        "Figure 4, Theorem 7",
        no_move="The rim only shows your progress. Click the next vertex’s state in $F$.",
    )
    tamper = activity(
        "change-arcs",
        text("Does $F$ need exactly these arcs?"),
        "click an arc to take it out, or add one, and see what goes wrong.",
        _tampering,
        "-",
        "21",
        no_move="Click an arc of $F$ to take it out. The buttons add one.",
    )
    question = why(
        "Why does $F$ have six vertices?",
        figure(map(arc_edge, ARCS)),
        [
            (
                "One is for the hub, and five are for the vertices of the rim.",
                "The same $F$ serves rims of any length. Its vertices are states, and a long rim "
                "passes through them again and again.",
            ),
            (
                "Two cases for the spoke count, times three for the place on the rim.",
                "The two rules need nothing more. Two states would do if every rim vertex had a "
                "spoke. The other four let a rim pass vertices whose spokes would cost too much.",
            ),
            (
                "Two cases for the families A and B, times three for the spokes of the smallest "
                "wheel.",
                "Each family has a search of its own in the same $F$, and a wheel can have any "
                "odd number of spokes from 3 up. What did the grid’s rows and columns say?",
            ),
        ],
        1,
        Link("Map your own wheel", "Homomorphism"),
        _STATES_LEGEND[2:],
    )
    steps = (
        _remembering(),
        _states(),
        detail(_moves()),
        choose,
        tamper,
        _product(),
        *map(detail, (one_spoke(), by_hand(), missed_by_hand())),
        question,
    )
    return Stage(text("Building $F$"), steps, name="gadget")
