"""Lays out one map for each family: circles where capacity is taken, arrows where it reaches."""

import math
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from ...graph.result import Result
from ...market.case import Case
from ...market.commodity import cells_of
from ...market.text import number
from .flows import Flows, Supply, family_flows
from .labels import Label, Labeller, Line, shortened
from .plane import Plane, plane_of
from .shapes import Arrow, Curve, arrow, bowed, slices

MOST_ARROWS = 40
DOT = 2.5
_SMALLEST_CIRCLE = 5.0


class Circle(NamedTuple):
    slices: dict[str, str]
    """Path data, by the field of `Supply` that it shows."""
    title: str


@dataclass
class Map:
    flows: Flows
    plane: Plane
    circles: list[Circle] = field(default_factory=list)
    arrows: list[Arrow] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    unnamed: int = 0
    """Circles beside which there was no room for a label."""

    @property
    def arrows_left_out(self) -> int:
        return max(len(self.flows.legs) - MOST_ARROWS, 0)


def draw_maps(result: Result) -> list[Map]:
    plane = plane_of(result.case.region)
    return [_Drawing(flows, plane, result.case).finish() for flows in family_flows(result)]


def rough(quantity: float) -> str:
    """Three figures are enough for a map."""
    return number(round(quantity, 0 if quantity >= 100 else 1 if quantity >= 1 else 3))


class _Drawing:
    def __init__(self, flows: Flows, plane: Plane, case: Case) -> None:
        self._map, self._flows, self._plane = Map(flows, plane), flows, plane
        self._region, self._unit = case.region, case.unit(flows.family)
        self._labeller = Labeller(plane.width, plane.height)
        self._points = dict(plane.points)
        self._radii = dict.fromkeys(plane.points, DOT)
        self._largest = max(supply.total for supply in flows.supplies.values())

    def finish(self) -> Map:
        supplies, labeller = self._flows.supplies, self._labeller
        for location, supply in supplies.items():
            self._circle(location, supply)
        for location, point in self._points.items():
            labeller.keep_clear(point, self._radii[location] * (0.7 + 0.7j))
        labeller.keep_clear(complex(50, self._plane.height - 8), 55 + 10j)  # the ruler
        legs = sorted(self._flows.legs.items(), key=lambda leg: -leg[1])[:MOST_ARROWS]
        curves = [self._leg(*ends, quantity, legs[0][1]) for ends, quantity in legs]

        # Labels go where there is still room, so the most important are placed first.
        for location in sorted(supplies, key=lambda at: (-supplies[at].short, -supplies[at].total)):
            self._map.unnamed += not self._label(location, supplies[location])
        ends = {cell for leg, _ in legs for cell in leg}
        ends |= {cell for location in supplies for cell in cells_of(location)}
        for cell in sorted(self._plane.points, key=lambda cell: cell not in ends):
            if cell not in supplies:
                style = "place" if cell in ends else "idle"
                labeller.place(self._points[cell], DOT, [Line(self._name(cell), style)])
        for curve, (_, quantity) in zip(curves, legs, strict=True):
            figure = [Line(rough(quantity), "leg")]
            any(labeller.place(curve.at(t), 0, figure) for t in (0.5, 0.4, 0.6))
        self._map.labels = labeller.labels
        return self._map

    def _circle(self, location: str, supply: Supply) -> None:
        is_lane = location not in self._plane.points
        largest = self._plane.radius * (0.7 if is_lane else 1)
        radius = largest * math.sqrt(supply.total / self._largest)
        self._radii[location] = radius = max(radius, min(_SMALLEST_CIRCLE, largest))
        title = (
            f"{self._region.place_name(location)}, in {self._unit}: {number(supply.pool)} from the "
            f"pool, {number(supply.outside)} from outside, {number(supply.short)} still short"
        )
        if is_lane:
            origin, destination = cells_of(location)
            curve = self._arrow(origin, destination, radius + 2, 1.6, title)
            self._points[location] = curve.at(0.5)
        amounts = asdict(supply)
        paths = slices(self._points[location], radius, list(amounts.values()))
        self._map.circles.append(Circle(dict(zip(amounts, paths, strict=True)), title))

    def _leg(self, start: str, end: str, quantity: float, largest: float) -> Curve:
        names = map(self._region.place_name, (start, end))
        title = f"{' → '.join(names)}: {number(quantity)} {self._unit}"
        bow = min(0.13 * abs(self._points[end] - self._points[start]), 30)
        return self._arrow(start, end, bow, 1.2 + 5 * quantity / largest, title)

    def _arrow(self, start: str, end: str, bow: float, width: float, title: str) -> Curve:
        curve = bowed(self._points[start], self._points[end], bow)
        self._map.arrows.append(arrow(curve, (self._radii[start], self._radii[end]), width, title))
        self._labeller.avoid(curve.points())
        return curve

    def _label(self, location: str, supply: Supply) -> bool:
        figures = [Line(rough(supply.total), "figure")]
        if supply.short:
            figures = [Line(f"{rough(supply.short)} of {rough(supply.total)} short", "lack")]
        point, radius = self._points[location], self._radii[location]
        if location not in self._plane.points:
            return self._labeller.place(point, radius, figures)
        name = [Line(self._name(location), "place")]
        return any(self._labeller.place(point, radius, lines) for lines in (name + figures, name))

    def _name(self, cell: str) -> str:
        return shortened(self._region.place_name(cell))
