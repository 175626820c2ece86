"""Convex polygons in the plane, exactly. A corner knows the weights that make it from the points given."""

from functools import cmp_to_key
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq

from .numbers import ONE, ZERO, sign

Point = tuple[fmpq, fmpq]
Weights = dict[int, fmpq]


class Corner(NamedTuple):
    at: Point
    weights: Weights


def cross(a: Point, b: Point) -> fmpq:
    return a[0] * b[1] - a[1] * b[0]


def hull(points: list[Point]) -> list[Corner]:
    """Anticlockwise, by Andrew's monotone chain."""
    order, found = sorted(range(len(points)), key=points.__getitem__), []
    for sweep in (order, order[::-1]):
        chain: list[int] = []
        for i in sweep:
            while len(chain) > 1:
                a, b, c = points[chain[-2]], points[chain[-1]], points[i]
                if cross(a, b) + cross(b, c) + cross(c, a) > 0:
                    break
                chain.pop()
            chain.append(i)
        found += chain[:-1]
    return [Corner(points[i], {i: ONE}) for i in found or [0]]


def zonotope(points: list[Point]) -> list[Corner]:
    """The first point, plus each other one times a number from -1 to 1. Anticlockwise."""
    ways = {i: fmpq(sign(p[1]) or sign(p[0])) for i, p in enumerate(points) if i and any(p)}
    steps = {i: (way * points[i][0], way * points[i][1]) for i, way in ways.items()}

    def by_angle(i: int, j: int) -> int:
        return sign(cross(steps[j], steps[i]))

    order = sorted(steps, key=cmp_to_key(by_angle))
    x, y = (points[0][k] - sum(step[k] for step in steps.values()) for k in (0, 1))
    found = [Corner((x, y), {0: ONE} | {i: -way for i, way in ways.items()})]
    for side, i in [(side, i) for side in (1, -1) for i in order][:-1]:
        x, y = x + 2 * side * steps[i][0], y + 2 * side * steps[i][1]
        found.append(Corner((x, y), found[-1].weights | {i: side * ways[i]}))
    return found


def edges(polygon: list[Corner]) -> list[tuple[Corner, Corner]]:
    return list(pairwise([*polygon, polygon[0]]))


def blend(parts: list[tuple[fmpq, Weights]]) -> Weights:
    """The mean of some sets of weights, in these proportions."""
    total, found = sum(share for share, _ in parts), Weights()
    for share, weights in parts:
        for i, weight in weights.items():
            found[i] = found.get(i, ZERO) + weight * share / total
    return found


def weights_of_zero(polygon: list[Corner]) -> Weights | None:
    """None if the origin lies outside."""
    sides = edges(polygon)
    if any(cross(a.at, b.at) < 0 for a, b in sides):
        return None
    for a, b in sides:
        if cross(a.at, b.at) == 0 and a.at[0] * b.at[0] + a.at[1] * b.at[1] <= 0:
            near, far = (abs(c.at[0]) + abs(c.at[1]) for c in (a, b))
            return blend([(far, a.weights), (near, b.weights)]) if near else a.weights
    first = polygon[0]
    for a, b in sides:
        shares = cross(a.at, b.at), cross(b.at, first.at), cross(first.at, a.at)
        if shares[0] > 0 and min(shares) >= 0:
            return blend(list(zip(shares, (first.weights, a.weights, b.weights))))
    return None
