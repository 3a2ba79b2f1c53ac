"""The derivation uses only valid rows and ends at the wheel's inequality."""

import random

import pytest

from tests.support import largest_value
from wheelsep.model.building import random_wheel, wheel_graph
from wheelsep.model.wheel import FAMILIES
from wheelsep.polytope.derivation import derive


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("plain", [*FAMILIES, None])
def test_valid_rows_add_up_to_twice_the_inequality_plus_one(family, plain):
    rng = random.Random(11)
    for i in range(40):
        wheel = random_wheel(rng, plain, most_spokes=9, identified=i % 5)
        graph, target = wheel_graph(wheel), wheel.inequality(family)
        derivation = derive(wheel, family)
        for row in derivation.rows():
            assert largest_value(graph, row.coefficients) <= row.rhs
        assert derivation.total.coefficients == {v: 2 * a for v, a in target.coefficients.items()}
        assert derivation.total.rhs == 2 * target.rhs + 1
        assert derivation.result == target
        rim_edges = list(wheel.rim_edges())
        for face in derivation.faces:
            assert [rim_edges[i] for i in face.matched] == [
                tuple(edge.coefficients) for edge in face.edges
            ]
