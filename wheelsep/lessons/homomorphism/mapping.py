"""Theorem 7: one token walks the rim while another walks F."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from wheelsep.drawing.marks.graphs import HUB_KEY
from wheelsep.drawing.marks.products import LAYER_LEGEND, GadgetDrawing, layer_id
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    Choice,
    Column,
    Key,
    Mark,
    Note,
    Picture,
    Question,
    Scene,
    Stage,
    Step,
    Table,
)
from wheelsep.drawing.text import Text, layer_badge, literal, text
from wheelsep.lessons.glossary import definition
from wheelsep.lessons.homomorphism.long_rims import steps_along
from wheelsep.lessons.homomorphism.pictures import badged, captions
from wheelsep.separation.reference.gadget import ARCS, LAYERS, SPOKE_LAYERS
from wheelsep.separation.reference.homomorphism import Phi, check_properties

LEGEND = (
    HUB_KEY,
    Key("edge", "spoke", text("spoke")),
    Key("node", "vertex", text("not mapped yet")),
    *LAYER_LEGEND,
    Key("node", "token", text("token")),
)
_CASES = (
    badged("1. spoke end to spoke end: {s0}↔{s3}"),
    badged("2. off a spoke end: {s0}→{s1}, {s3}→{s4}"),
    badged("3. between them: {s1}↔{s2}, {s4}↔{s5}"),
    badged("4. onto a spoke end: {s2}→{s3}, {s5}→{s0}"),
)
_SITUATIONS = {
    1: "{u} and {v} are both spoke ends",
    2: "{u} is a spoke end and {v} is not",
    3: "neither {u} nor {v} is a spoke end",
    4: "{v} is a spoke end and {u} is not",
}
_PROPERTIES = (
    text("1. each move is an arc of $F$"),
    badged("2. spoke ends go to {s0} or {s3}"),
    badged("3. it starts at {s0}, ends at {s3}"),
    text("4. only spoke ends go there"),
    badged("5. at least 4 visits to {s0}, {s3}"),
)
_INTRODUCTION = (
    Note(Text(), (definition("homomorphism"),)),
    Note(
        text("Why positions?"),
        (
            text(
                "$φ$ maps the rim's positions $v_1, v_2, …$ to $F$, not its vertices. A vertex "
                "that the rim passes twice fills two positions, and each has its own image."
            ),
        ),
    ),
)
_STATES = {True: text("**yes**"), False: text("**no**"), None: text("not yet")}
_TABLE_COLUMNS, _MOST_MOVES_ALL_KEY = 8, 7
_RIM_WIDTH, _GADGET_WIDTH, _CARDS_WIDTH = 560, 380, 340


def coloured_rim(drawing: WheelDrawing, layers: Sequence[int]) -> list[Mark]:
    """The rim positions mapped so far, in their layers' colours, and the edges walked."""
    ids = drawing.rim_ids
    roles = dict.fromkeys(ids, "vertex")
    roles |= {name: f"layer{layer}" for name, layer in zip(ids, layers, strict=False)}
    images = [text("$φ(v_{i})$={layer}", i=i, layer=layer) for i, layer in enumerate(layers, 1)]
    values = dict(zip(ids, images, strict=False))
    if len(layers) > len(ids):
        values[ids[0]] = text("{first}, {last}", first=images[0], last=images[-1])
    return [
        *(
            drawing.edge(a, b, "rim" if i < len(layers) - 1 else "idle", i < len(layers) - 1)
            for i, (a, b) in enumerate(pairwise([*ids, ids[0]]))
        ),
        *(drawing.node(name, role) for name, role in roles.items()),
        *captions(drawing, values, ringed=True, largest=17),
    ]


def walked_gadget(gadget: GadgetDrawing, layers: Sequence[int], *extra: Mark) -> Picture:
    """F with the arcs of a walk, and a token at its end."""
    arcs = {arc: gadget.arc(*arc, "active") for arc in pairwise(layers)}
    if len(layers) > 1:
        arcs[layers[-2], layers[-1]] = gadget.arc(layers[-2], layers[-1], "rim")
    return gadget.picture([*arcs.values(), *extra, gadget.token(layers[-1])])


class _Walk:
    def __init__(self, phi: Phi) -> None:
        self.phi = phi
        self.rim = (*phi.wheel.rim, phi.wheel.rim[0])
        self.drawing = WheelDrawing(phi.wheel, _RIM_WIDTH, HEIGHT)
        self.gadget = GadgetDrawing(_GADGET_WIDTH, 260)

    def scene(self, i: int, stuck: bool = False) -> Scene:
        """The walk as far as position i."""
        drawing, layers = self.drawing, self.phi.layers[: i + 1]
        ids = [*drawing.rim_ids, drawing.rim_ids[0]]
        marks = {mark.id: mark for mark in (*coloured_rim(drawing, layers), drawing.token(ids[i]))}
        if stuck:
            blocked = drawing.edge(ids[i], ids[i + 1], "violated", arrow=True)
            marks[blocked.id] = blocked
        case = self.phi.cases[i] if stuck else self.phi.cases[i - 1] if i else None
        cases = Note(text("The proof's cases"), _CASES, "code", (case - 1,) if case else ())
        cards = (cases, self._properties(layers, stuck)) if case else _INTRODUCTION
        rim = drawing.picture(text("The rim, coloured by $φ$"), marks.values())
        columns = (
            Column(_RIM_WIDTH, (rim,)),
            Column(_GADGET_WIDTH, (walked_gadget(self.gadget, layers), self._table(i))),
            Column(_CARDS_WIDTH, cards),
        )
        return Scene(columns, LEGEND)

    def _table(self, i: int) -> Table:
        first = max(0, i + 1 - _TABLE_COLUMNS)
        shown = range(first, min(first + _TABLE_COLUMNS, len(self.rim)))
        names = [self.drawing.nodes[name].label for name in self.drawing.rim_ids]
        images = (layer_badge(self.phi.layers[j]) if j <= i else literal("·") for j in shown)
        rows = (
            (text("vertex"), *(literal(names[j % len(names)] or self.rim[j]) for j in shown)),
            (text("$φ$"), *images),
        )
        return Table(Text(), (Text(), *(text("$v_{j}$", j=j + 1) for j in shown)), rows)

    def position(self, i: int) -> Text:
        """Position i, counted from 0, by its name in the paper and by its vertex."""
        return text("$v_{i}$ (vertex {v})", i=i + 1, v=self.rim[i])

    def _properties(self, layers: Sequence[int], stuck: bool) -> Table:
        states = list(check_properties(self.phi.wheel, layers))
        if stuck:
            # Property 2 holds for the next position only if some arc leads to 0 or 3.
            states[1] = any((layers[-1], layer) in ARCS for layer in SPOKE_LAYERS)
        rows = tuple(
            (name, _STATES[state]) for name, state in zip(_PROPERTIES, states, strict=True)
        )
        failing = tuple(i for i, state in enumerate(states) if state is False)
        return Table(text("Theorem 7's properties"), (literal(""), text("so far")), rows, failing)

    def move(self, i: int) -> Text:
        """Why φ takes its value at position i ≥ 1."""
        case = self.phi.cases[i - 1]
        return text(
            "**Case {case}:** " + _SITUATIONS[case] + ", so $F$'s token takes the arc {a}→{b}, "
            "and $φ(v_{i}) = ${b}.",
            case=case,
            u=self.position(i - 1),
            v=self.position(i),
            i=i + 1,
            a=layer_badge(self.phi.layers[i - 1]),
            b=layer_badge(self.phi.layers[i]),
        )

    def question(self, i: int) -> Question | None:
        """About position i + 1, asked while the tokens stand at position i."""
        if i + 1 >= len(self.phi.layers):
            return None
        here, right = self.phi.layers[i : i + 2]

        def reason(layer: int) -> Text:
            if layer == right:
                return self.move(i + 1)
            if (here, layer) not in ARCS:
                why = "$F$ has no arc {here}→{there}."
            elif layer in SPOKE_LAYERS:
                why = "Only spoke ends go to {there}."
            else:
                why = "A spoke end must go to {s0} or {s3}."
            states = {"here": layer_badge(here), "there": layer_badge(layer)}
            return badged(why + " {move}", move=self.move(i + 1), **states)

        return Question(
            text("The rim goes on to {v}. Where does $φ$ send it?", v=self.position(i + 1)),
            self.move(i + 1),
            tuple(Choice(layer_id(j), layer_badge(j), j == right, reason(j)) for j in LAYERS),
        )

    def ending(self) -> Step:
        layers, last = self.phi.layers, len(self.phi.layers) - 1
        if self.phi.is_stuck:
            start = max(i for i, layer in enumerate(layers) if layer in SPOKE_LAYERS)
            sentence = badged(
                "**Stuck in Case 4:** {v} is a spoke end, but $F$ has no arc from {layer} to {s0} "
                "or {s3}. Spokes of odd and of even length bound this segment, so its length, {n}, "
                "is even.",
                v=self.position(last + 1),
                layer=layer_badge(layers[-1]),
                n=last + 1 - start,
            )
            return Step(
                sentence,
                self.scene(last, stuck=True),
                "Theorem 7 needs a plain wheel",
                name="stuck",
            )
        sentence = badged(
            "Back at vertex {v}. Each of the {n} rim segments swapped {s0} and {s3}, and {n} is "
            "odd, so $φ(v_{i}) = ${end}. The map has {count} of the 5 properties.",
            v=self.rim[0],
            n=len(self.phi.wheel.spokes),
            i=last + 1,
            end=layer_badge(layers[-1]),
            count=check_properties(self.phi.wheel, layers).count(True),
        )
        return Step(sentence, self.scene(last), "Theorem 7", name="closed")


def mapping_stage(phi: Phi) -> Stage:
    """φ position by position. On a long rim, a move along an arc of F taken before is a detail."""
    walk, arcs = _Walk(phi), list(pairwise(phi.layers))
    opening = text(
        "Number the rim's positions $v_1$ to $v_{last}$; the last is vertex {v} again. One token "
        "starts on the spoke end $v_1$, the other on $φ(v_1) = ${zero}.",
        last=len(walk.rim),
        v=walk.rim[0],
        zero=layer_badge(0),
    )

    def move(edge: int) -> Step:
        i, key = edge + 1, len(arcs) <= _MOST_MOVES_ALL_KEY or arcs.index(arcs[edge]) == edge
        return Step(
            walk.move(i), walk.scene(i), "Theorem 7", walk.question(i), key=key, name=f"edge-{i}"
        )

    first = Step(opening, walk.scene(0), "Theorem 7", walk.question(0), name="start")
    name, title = ("attempt", "The token gets stuck") if phi.is_stuck else ("map", "The map $φ$")
    return Stage(text(title), (first, *steps_along(len(arcs), move), walk.ending()), name=name)
