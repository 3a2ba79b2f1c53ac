"""Lemma 9: the rim and φ together are a diwalk of D_h that weighs what the wheel weighs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from wheelsep.drawing.layout.captions import short_names
from wheelsep.drawing.marks.graphs import WHEEL_LEGEND
from wheelsep.drawing.marks.products import (
    LAYER_LEGEND,
    PRODUCT_LEGEND,
    ProductDrawing,
    arc_text,
    unrolled_diwalk,
)
from wheelsep.drawing.marks.wheels import WheelDrawing
from wheelsep.drawing.scene import (
    HEIGHT,
    Column,
    Edge,
    Key,
    Label,
    Mark,
    Node,
    Note,
    Picture,
    Question,
    Scene,
    Stage,
    Step,
    Table,
)
from wheelsep.drawing.text import Text, join, literal, text
from wheelsep.lessons.formulas import listing
from wheelsep.lessons.homomorphism.long_rims import steps_along
from wheelsep.lessons.homomorphism.pictures import evaluated_note, value_text, vertex_captions
from wheelsep.lessons.walkthrough.formulas import threshold_formula, weight_numbers
from wheelsep.model.building import wheel_graph
from wheelsep.model.face_weights import face_weights
from wheelsep.model.instance import Positions
from wheelsep.model.wheel import Spoke, Wheel
from wheelsep.separation.reference.gadget import SPOKE_LAYERS
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.product import Product

_PAID_KEY = Key("edge", "violated", text("what this arc pays for"))
_LEGEND = (*LAYER_LEGEND, _PAID_KEY)
_RULE = (
    text("$2(1 − x̄_u − x̄_v)$ for the rim edge"),
    text("$+ s_u − 2x̄_h$ off a spoke end"),
    text("$+ s_v$ onto a spoke end"),
)
_SIDE, _MIDDLE = 390, 540
_ARCS_IN_VIEW, _FACES_IN_VIEW = 9, 5
_MOST_VERTICES_IN_LAYERS, _MOST_ARCS_ALL_KEY = 16, 7


def with_shortest_spokes(wheel: Wheel, product: Product) -> Wheel:
    """The wheel with the cheapest spoke to each end, as D_h charges it (Lemma 5).

    A spoke that is as cheap stays.
    """
    spokes = (
        min(s, Spoke(s.position, product.spokes[s.walk[-1]].walk), key=lambda s: s.cost(product.x))
        for s in wheel.spokes
    )
    return replace(wheel, spokes=tuple(spokes))


def _swap_step(old: Wheel, new: Wheel, product: Product) -> Step:
    columns = []
    for name, title, wheel in (
        ("wheel", "With its own spokes", old),
        ("after", "With the cheapest spokes", new),
    ):
        drawing = WheelDrawing(wheel, 640, 350, x=product.x)
        swapped = [
            drawing.edge(*ends, "violated")
            for ids, a, b in zip(drawing.spoke_ids, old.spokes, new.spokes, strict=True)
            for ends in pairwise(ids)
            if a != b
        ]
        picture = drawing.picture(text(title), [*swapped, *vertex_captions(drawing, product.x)])
        note = evaluated_note(wheel, product.family, product.x, old.occurrences)
        columns.append(Column(640, (replace(picture, id=name), note)))
    ends = [literal(a.walk[-1]) for a, b in zip(old.spokes, new.spokes, strict=True) if a != b]
    sentence = text(
        "$D_h$ knows only the cheapest spoke to each vertex, and at this x̄ a cheaper walk leads "
        "to {ends}. That makes **another wheel and inequality**, of weight {b} instead of {a}. We "
        "go on with it; rim and $φ$ stay.",
        ends=listing(ends, ", to ", 5),
        a=old.weight(product.x),
        b=new.weight(product.x),
    )
    legend = (*WHEEL_LEGEND, Key("edge", "violated", text("swapped spoke")))
    return Step(sentence, Scene(tuple(columns), legend), "Lemma 5", name="cheapest-spokes")


class _Lift:
    """The wheel's sum comes from its spokes and rim, the diwalk's from the arcs of D_h."""

    def __init__(self, wheel: Wheel, built: Wheel, product: Product) -> None:
        self.built = built
        self.wheel, self.product, self.x = wheel, product, product.x
        self.diwalk = trace_phi(wheel).diwalk
        self.arcs = list(pairwise(self.diwalk))
        self.weights = [product.weight(*arc) for arc in self.arcs]
        self.ends = [*(spoke.position for spoke in wheel.spokes), len(wheel.rim)]
        self.summands = face_weights(wheel, product.x)
        self.drawing = WheelDrawing(wheel, _SIDE, HEIGHT, x=product.x)
        self.values = vertex_captions(self.drawing, product.x)
        self.views: dict[int, dict[str, Mark]] = {}
        self.layers = self._layers()
        self.latent = self.layers.latent_arcs(product.arcs()) if self.layers else ()

    def _unrolled(self, first: int) -> dict[str, Mark]:
        stop = first + _ARCS_IN_VIEW
        weights = [literal(weight) for weight in self.weights[first:stop]]
        names = short_names(self.wheel.occurrences)
        marks = unrolled_diwalk(self.diwalk[first : stop + 1], weights, names, _MIDDLE, HEIGHT)
        return {mark.id: mark for mark in marks}

    def _layers(self) -> ProductDrawing | None:
        if len(self.wheel.occurrences) > _MOST_VERTICES_IN_LAYERS:
            return None
        graph = wheel_graph(self.wheel)
        return ProductDrawing(graph, self._positions(), _MIDDLE + _SIDE, HEIGHT)

    def _positions(self) -> Positions:
        nodes = reversed(self.drawing.nodes.items())
        return {self.drawing.vertex_at[name]: (node.x, -node.y) for name, node in nodes}

    def _wheel_picture(self, current: int | None) -> Picture:
        drawing, paid = self.drawing, list[Mark]()
        if current is not None:
            paid.append(drawing.rim_edges("violated")[current])
            for spoke, ids in zip(self.wheel.spokes, drawing.spoke_ids, strict=True):
                if spoke.position in (current, (current + 1) % len(self.arcs)):
                    paid += (drawing.edge(a, b, "violated") for a, b in pairwise(ids))
        name = "The wheel" if self.wheel == self.built else "The new wheel"
        title = text(f"{name}, with x̄" if self.values else name)
        return drawing.picture(title, [*paid, *self.values])

    def _diwalk_picture(self, known: int, current: int | None) -> Picture:
        view = (max(known - 1, 0) if current is None else current) // _ARCS_IN_VIEW
        first = view * _ARCS_IN_VIEW
        if view not in self.views:
            self.views[view] = self._unrolled(first)
        marks = dict(self.views[view])
        for i in range(_ARCS_IN_VIEW):
            arc = marks.get(f"arc:{i}")
            if isinstance(arc, Edge) and first + i >= known:
                marks[arc.id] = arc = replace(arc, role="idle", tip=Text())
                marks.pop(f"label:{arc.id}", None)
            if isinstance(arc, Edge) and first + i == current:
                marks[arc.id] = replace(arc, role="violated")
        is_part = len(self.arcs) > _ARCS_IN_VIEW
        title = "The diwalk in $D_h$" + (", from arc {n}" if is_part else ", unrolled")
        return Picture("diwalk", text(title, n=first + 1), _MIDDLE, HEIGHT, tuple(marks.values()))

    def _layers_picture(self, layers: ProductDrawing, known: int, current: int | None) -> Picture:
        roles = dict.fromkeys(self.arcs[:known], "rim")
        labels: tuple[Label, ...] = ()
        if current is not None:
            roles[self.arcs[current]] = "violated"
            labels = layers.captions({}, {self.arcs[current]: literal(self.weights[current])})
        nodes: list[Node] = [
            layers.node(node, "" if node in self.diwalk[: known + 1] else "idle")
            for node in layers.nodes
        ]
        marks: list[Mark] = [layers.arc(*arc, role) for arc, role in roles.items()]
        marks += (*nodes, *labels)
        return layers.picture(
            text("$D_h$ over the wheel's vertices"), marks, layers.layers, self.latent
        )

    def _sums(self, known: int) -> Table:
        shares = [self.weights[a : min(b, known)] for a, b in pairwise(self.ends)]
        face = sum(map(bool, shares)) - 1
        rows = [
            (literal(j + 1), literal(summand), literal(sum(share) if share else "·"))
            for j, (summand, share) in enumerate(zip(self.summands, shares, strict=True))
        ]
        first = max(0, face + 1 - _FACES_IN_VIEW)
        rows = rows[first : first + _FACES_IN_VIEW]
        total = literal(sum(self.weights[:known], Fraction(0)))
        rows.append((text("**all**"), literal(self.wheel.weight(self.x)), total))
        lit = (face - first,) if known < len(self.arcs) else (len(rows) - 1,)
        header = (text("face"), text("wheel"), text("diwalk"))
        return Table(text("The two sums"), header, tuple(rows), lit if known else ())

    def _cards(self, known: int, current: int | None) -> Column:
        lit: tuple[int, ...] = ()
        if current is not None and current < known:
            (_, i), (_, j) = self.arcs[current]
            lit = (0, *(n for n, layer in ((1, i), (2, j)) if layer in SPOKE_LAYERS))
        card = Note(text("The arc from $u$ to $v$ weighs"), _RULE, "prose", lit)
        if known == len(self.arcs) and current is None:
            card = evaluated_note(self.wheel, self.product.family, self.x, self.built.occurrences)
        return Column(350, (card, self._sums(known)))

    def scene(self, known: int, current: int | None = None) -> Scene:
        """With the weights of `known` arcs, and the arc `current` picked out."""
        wheel = Column(_SIDE, (self._wheel_picture(current),))
        diwalk = Column(_MIDDLE, (self._diwalk_picture(known, current),))
        return Scene((wheel, diwalk, self._cards(known, current)), _LEGEND)

    def step(
        self, name: str, sentence: Text, source: str, known: int, current: int | None = None
    ) -> Step:
        alternative = None
        if self.layers:
            picture = self._layers_picture(self.layers, known, current)
            columns = (Column(picture.width, (picture,)), self._cards(known, current))
            alternative = Scene(columns, (*PRODUCT_LEGEND, _PAID_KEY))
        return Step(
            sentence,
            self.scene(known, current),
            source,
            self._question(known),
            alternative,
            name=name,
        )

    def share(self, i: int) -> Text:
        (u, tail), (v, head) = self.arcs[i]
        parts = [text("the rim edge")]
        if tail in SPOKE_LAYERS:
            parts.append(text("the spoke at {u} less twice the hub", u=u))
        if head in SPOKE_LAYERS:
            parts.append(text("the spoke at {v}", v=v))
        return text(
            "{arc} pays for {parts}: ${terms} = {weight}$.",
            arc=arc_text(*self.arcs[i]),
            parts=join(", plus ", parts),
            terms=weight_numbers(self.product, *self.arcs[i]),
            weight=self.weights[i],
        )

    def _question(self, i: int) -> Question | None:
        if i == len(self.arcs):
            return None
        ends = dict.fromkeys(v for v, layer in self.arcs[i] if layer in SPOKE_LAYERS)
        vertices = dict.fromkeys((*(v for v, _ in self.arcs[i]), self.wheel.hub))
        given = [text("$x̄_{v} = {value}$", v=v, value=self.x[v]) for v in vertices]
        given += [text("$s_{v} = {s}$", v=v, s=self.product.spokes[v].cost) for v in ends]
        prompt = text(
            "What does the arc {arc} weigh? The hub is {hub}, and {given}.",
            arc=arc_text(*self.arcs[i]),
            hub=self.wheel.hub,
            given=join(", ", given),
        )
        return Question(prompt, self.share(i), value=self.weights[i], scene=self.scene(i, i))

    def meeting(self) -> Text:
        wheel, diwalk = self.wheel.weight(self.x), sum(self.weights, Fraction(0))
        family, limit = self.product.family, self.product.threshold
        template = "**The sums {meet}:** the wheel weighs {wheel} and its diwalk {diwalk}, "
        if wheel < limit:
            template += "below the threshold {limit}. So x̄ violates {which} inequality, by {by}."
        else:
            template += "not below the threshold {limit}. So x̄ satisfies {which} inequality."
        if self.wheel != self.built:
            template += " The wheel as built gives {value}."
        return text(
            template,
            meet="meet" if wheel == diwalk else "differ",
            wheel=wheel,
            diwalk=diwalk,
            limit=threshold_formula(self.product),
            which="its" if self.wheel == self.built else "the new wheel's",
            by=(limit - wheel) / 4,
            value=value_text(self.built, family, self.x),
        )


def _steps(built: Wheel, product: Product) -> Iterator[Step]:
    wheel = with_shortest_spokes(built, product)
    if wheel != built:
        yield _swap_step(built, wheel, product)
    lift = _Lift(wheel, built, product)
    opening = text(
        "Pair each position's vertex with its image: the nodes $(v_i, φ(v_i))$ form a diwalk in "
        "the product $D_h = G·F$. At a point $x̄$, its arcs share out the wheel's weight."
    )
    yield lift.step("diwalk", opening, "Lemma 9", 0)
    # What an arc pays for depends only on which of its ends are spoke ends.
    kinds = [tuple(layer in SPOKE_LAYERS for _, layer in arc) for arc in lift.arcs]

    def arc_step(i: int) -> Step:
        key = len(kinds) <= _MOST_ARCS_ALL_KEY or kinds.index(kinds[i]) == i
        return replace(lift.step(f"arc-{i + 1}", lift.share(i), "Example 6", i + 1, i), key=key)

    yield from steps_along(len(kinds), arc_step)
    yield lift.step("sums-meet", lift.meeting(), "Lemma 9", len(lift.arcs))


def lift_stage(wheel: Wheel, product: Product) -> Stage:
    """The wheel's diwalk in D_h, weighed arc by arc (Lemma 9).

    The wheel is plain, has the product's family and hub, and its rim starts at a spoke end.
    """
    steps = tuple(_steps(wheel, product))
    switch = ("Unrolled", "Six layers") if steps[-1].alternative else None
    return Stage(text("The lift to $D_h$"), steps, switch, name="lift")
