"""The stages of the Theorem 7 lesson, put together for one wheel."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx

from wheelsep.drawing.scene import Lesson, Stage
from wheelsep.lessons import released_numbers
from wheelsep.lessons.glossary import explained
from wheelsep.lessons.homomorphism.lift import lift_stage
from wheelsep.lessons.homomorphism.mapping import mapping_stage
from wheelsep.lessons.homomorphism.shape import no_wheel_stage, repair_stage, wheel_stage
from wheelsep.model.building import even_faces, from_first_spoke
from wheelsep.model.instance import Point
from wheelsep.model.plain import make_plain, unrepairable_spokes
from wheelsep.model.wheel import Family, Wheel
from wheelsep.separation.reference.homomorphism import trace_phi
from wheelsep.separation.reference.product import build_product

_TITLE = "Theorem 7: from a wheel to a walk"


def homomorphism_lesson(graph: nx.Graph, x: Point, wheel: Wheel, family: Family) -> Lesson:
    """The wheel, its repair if it is not plain, the map φ, and the lift to D_h.

    The wheel lies in `graph`, and x satisfies the edge inequalities. The lesson ends early, with
    the reason, at an even face or where Lemma 4 does not apply.
    """
    stages = tuple(_stages(graph, x, from_first_spoke(wheel), family))
    return explained(Lesson(_TITLE, stages, released=released_numbers.HOMOMORPHISM))


def _stages(graph: nx.Graph, x: Point, wheel: Wheel, family: Family) -> Iterator[Stage]:
    if even_faces(wheel):
        yield no_wheel_stage(wheel)
        return
    yield wheel_stage(wheel, family)
    if not wheel.is_plain(family):
        if (attempt := trace_phi(wheel)).is_stuck:
            yield mapping_stage(attempt)
        yield repair_stage(wheel, family)
        if unrepairable_spokes(wheel, family):
            return
        wheel = make_plain(wheel, family)
    yield mapping_stage(trace_phi(wheel))
    yield lift_stage(wheel, build_product(graph, x, family, wheel.hub))
