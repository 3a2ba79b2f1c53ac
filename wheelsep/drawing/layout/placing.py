"""Where vertices go: layouts for graphs without positions, and fitting them into a picture."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TypeVar

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from wheelsep.drawing.scene import Place
from wheelsep.drawing.style import MEASURES
from wheelsep.model.instance import Positions, Vertex

K = TypeVar("K")

# The layout needs all distances, so larger graphs go on a circle.
MOST_VERTICES_BY_DISTANCE = 400
# Larger graphs need the whole of a wide picture.
_MOST_VERTICES_UNSTRETCHED = 40
_PIVOTS = 8


def on_circle(count: int, turn: float = 0) -> list[Place]:
    """Clockwise from the top of the unit circle, with y pointing up."""
    angles = (2 * math.pi * (i / count + turn) for i in range(count))
    return [(math.sin(angle), math.cos(angle)) for angle in angles]


def automatic_layout(graph: nx.Graph) -> dict[Vertex, Place]:
    """The same picture every time, wider than high, with no two vertices on top of each other."""
    if not 3 < len(graph) <= MOST_VERTICES_BY_DISTANCE:
        return dict(zip(graph, on_circle(len(graph)), strict=True))
    distances = nx.floyd_warshall_numpy(graph, weight=None)
    joined = np.isfinite(distances)
    distances[~joined] = 1 + 0.6 * distances[joined].max()
    tries = 4 if len(graph) <= 40 else 1
    points = _least_stress(distances, tries)
    points -= points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum())) / abs(points).max()
    room = 1.35 / math.sqrt(len(graph))
    if len(graph) > _MOST_VERTICES_UNSTRETCHED:
        points.imag *= min(1, np.ptp(points.real) / (2 * np.ptp(points.imag) + 1e-9))
        room *= 0.75
    for _ in range(30):
        offsets = points[:, None] - points
        gaps = abs(offsets) + 1e-9
        points += 0.3 * (offsets / gaps * np.maximum(room - gaps, 0)).sum(axis=1)
    return {
        v: (round(z.real, 4), round(z.imag, 4)) for v, z in zip(graph, points.tolist(), strict=True)
    }


def _least_stress(distances: NDArray[np.float64], tries: int) -> NDArray[np.complex128]:
    """Points whose gaps are near the graph's distances, by stress majorisation.

    networkx's Kamada–Kawai minimises the same energy, but takes fifty times as long on the small
    graphs that are laid out at every change of hub.
    """
    count = len(distances)
    weights = (1 - np.eye(count)) / (distances + np.eye(count)) ** 2
    solve = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1)
    generator = np.random.default_rng(0)
    points = generator.normal(size=(tries, count)) + 1j * generator.normal(size=(tries, count))
    pull = weights * distances
    for _ in range(60 if count <= 40 else 200):
        offsets = points[:, :, None] - points[:, None]
        gaps = abs(offsets) + 1e-9
        points = np.einsum("ti,ij->tj", (offsets * (pull / gaps)).sum(axis=2), solve)
    best: NDArray[np.complex128] = points[
        (weights * (gaps - distances) ** 2).sum(axis=(1, 2)).argmin()
    ]
    return best


def rough_layout(graph: nx.Graph) -> dict[Vertex, Place]:
    """A map of a graph of any size, in linear time: its components in rows, the largest first."""
    order = {v: i for i, v in enumerate(graph)}
    parts = sorted(nx.connected_components(graph), key=len, reverse=True)
    row_width, places = math.sqrt(2 * len(graph)), {}
    left = top = row_height = 0.0
    for part in parts:
        vertices, side = sorted(part, key=order.__getitem__), math.sqrt(len(part))
        if left + side > row_width:
            left, top, row_height = 0, top - row_height, 0
        points = _by_pivots(graph, vertices) if len(part) > _PIVOTS else on_circle(len(part))
        for v, (x, y) in zip(vertices, points, strict=True):
            places[v] = (left + side * (0.5 + 0.44 * x), top - side * (0.5 - 0.44 * y))
        left, row_height = left + side, max(row_height, side)
    return places


def _by_pivots(graph: nx.Graph, vertices: list[Vertex]) -> list[Place]:
    """Places in [−1, 1]² from the two main axes of the distances to a few far-apart vertices."""
    columns, pivot = [], vertices[0]
    for _ in range(_PIVOTS):
        distances = nx.single_source_shortest_path_length(graph, pivot)
        columns.append([distances[v] for v in vertices])
        pivot = vertices[int(np.min(columns, axis=0).argmax())]
    # Vertices with the same distances would hide one another.
    table = np.transpose(columns) + np.random.default_rng(0).normal(
        0, 0.3, (len(vertices), _PIVOTS)
    )
    table -= table.mean(axis=0)
    points = table @ np.linalg.eigh(table.T @ table)[1][:, :-3:-1]
    points = 2 * (points - points.min(axis=0)) / np.ptp(points, axis=0) - 1
    return [(x, y) for x, y in points.tolist()]


def complete_positions(graph: nx.Graph, positions: Positions) -> dict[Vertex, Place]:
    """The given positions, with vertices that lack one in a row below; or a fresh layout."""
    known = {v: positions[v] for v in graph if v in positions}
    if len(set(known.values())) < max(0.75 * len(graph), 1):
        return automatic_layout(graph)
    left, bottom, right, top = _bounding_box(known.values())
    size = max(right - left, top - bottom) or 1
    missing = [v for v in graph if v not in known]
    for i, v in enumerate(missing):
        known[v] = (left + size * (i + 0.5) / len(missing), bottom - size / 5)
    return {v: known[v] for v in graph}


def _bounding_box(places: Iterable[Place]) -> tuple[float, float, float, float]:
    xs, ys = zip(*places, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _centred(positions: Mapping[K, Place]) -> dict[K, Place]:
    if not positions:
        return {}
    left, bottom, right, top = _bounding_box(positions.values())
    middle_x, middle_y = (left + right) / 2, (bottom + top) / 2
    return {v: (x - middle_x, middle_y - y) for v, (x, y) in positions.items()}


def _placed(offsets: Mapping[K, Place], centre: Place, scale: float) -> dict[K, Place]:
    return {v: (centre[0] + scale * x, centre[1] + scale * y) for v, (x, y) in offsets.items()}


def fit_box(
    positions: Mapping[K, Place], width: float, height: float, margin: float
) -> dict[K, Place]:
    """Picture coordinates (y down) for positions (y up), keeping their proportions."""
    offsets = _centred(positions)
    room_x, room_y = width / 2 - margin, height / 2 - margin
    reach = max((max(abs(x) / room_x, abs(y) / room_y) for x, y in offsets.values()), default=0)
    return _placed(offsets, (width / 2, height / 2), 1 / (reach or 1))


def fit_disc(positions: Mapping[K, Place], centre: Place, radius: float) -> dict[K, Place]:
    """Like `fit_box`, into a disc."""
    offsets = _centred(positions)
    count = len(offsets) or 1
    mean = (
        sum(x for x, _ in offsets.values()) / count,
        sum(y for _, y in offsets.values()) / count,
    )

    def reach(middle: Place) -> float:
        return max((math.dist(middle, place) for place in offsets.values()), default=0)

    middle = min(mean, (0.0, 0.0), key=reach)
    shifted = {v: (x - middle[0], y - middle[1]) for v, (x, y) in offsets.items()}
    return _placed(shifted, centre, radius / (reach(middle) or 1))


def fill_disc(positions: Mapping[K, Place]) -> dict[K, Place]:
    """Picture coordinates in the unit disc: the same shape, with close vertices pushed apart."""
    places = fit_disc(positions, (0, 0), 1)
    points = np.array([complex(*place) for place in places.values()])
    room = 2.1 / math.sqrt(len(points) or 1)
    for _ in range(40):
        offsets = points[:, None] - points
        gaps = abs(offsets) + 1e-9
        points += 0.4 * (offsets / gaps * np.maximum(room - gaps, 0)).sum(axis=1)
        points /= np.maximum(abs(points), 1)
    return {v: (z.real, z.imag) for v, z in zip(places, points.tolist(), strict=True)}


def node_radius(places: Iterable[Place], largest: float, smallest: float = 4) -> float:
    """The largest radius at which nodes on distinct places leave room for an edge between them."""
    ordered = sorted(set(places))
    closest = largest / 0.4
    for i, place in enumerate(ordered):
        for other in ordered[i + 1 :]:
            if other[0] - place[0] >= closest:
                break
            closest = min(closest, math.dist(place, other))
    return max(smallest, round(0.4 * closest, 1))


def bend_around(start: Place, end: Place, obstacles: Iterable[Place], radius: float) -> float:
    """The bend that best keeps an edge off the nodes it does not join; 0 if it meets none."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    length = math.hypot(dx, dy)
    if length == 0:
        return 0
    rule, near = MEASURES["bend"], []
    for x, y in obstacles:
        along = ((x - start[0]) * dx + (y - start[1]) * dy) / length**2
        left = ((x - start[0]) * dy - (y - start[1]) * dx) / length
        if rule["ends"] < along < 1 - rule["ends"] and abs(left) < rule["near"] * radius:
            near.append((4 * along * (1 - along), left))
    if all(abs(left) > rule["touching"] * radius for _, left in near):
        return 0

    def grazing(bend: float) -> float:
        depth = sum(max(0, rule["clear"] - abs(left - bend * rise) / radius) for rise, left in near)
        return float(depth + rule["price"] * abs(bend) / radius)

    widest, steps = min(rule["widest"] * radius, length / rule["widest"]), rule["steps"]
    return float(round(min((widest * i / steps for i in range(-steps, steps + 1)), key=grazing), 1))
