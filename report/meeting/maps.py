"""Lays out one map for each family: circles where firms are short, arrows to or from the help."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...market.case import Case
from ...market.commodity import cells_of
from ...market.text import number
from ...tools.state.result import Result
from ..words.text_table import shortened
from .flows import Flows, Sources, family_flows
from .labels import LINE as LINE
from .labels import Labeller, LabelLine, MapLabel
from .plane import Plane, plane_of

_WIDEST_PLACE = 19
MOST_ARROWS = 40
DOT = 2.5
_SMALLEST_CIRCLE = 5.0
_MOST_FIGURES = 16
"""A busier map names its places, but gives figures only for shortages."""
_ALONG = (0.5, 0.38, 0.62, 0.27, 0.73)
"""Spots on an arrow, the best first."""
_STEPS = 60


class Curve(NamedTuple):
    start: complex
    control: complex
    end: complex

    def at(self, t: float) -> complex:
        return self.blossom(t, t)

    def blossom(self, s: float, t: float) -> complex:
        """The control point of the stretch from s to t."""
        start, control, end = self
        return (1 - s) * (1 - t) * start + (s + t - 2 * s * t) * control + s * t * end

    def points(self) -> list[complex]:
        count = int(abs(self.end - self.start) / 8) + 1
        return [self.at(step / count) for step in range(count + 1)]


class Arrow(NamedTuple):
    shaft: str
    head: str
    width: float
    title: str


class Circle(NamedTuple):
    slices: dict[str, str]
    """Path data, by the kind of source that it shows."""
    title: str


def rough(quantity: float) -> str:
    """Three figures are enough for a map."""
    return number(round(quantity, 0 if quantity >= 100 else 1 if quantity >= 1 else 3))


class Map:
    """One family's map, laid out.

    Args:
        flows: What it shows.
        plane: Where the cells stand.
        case: For the names of places and the unit.

    Attributes:
        unnamed: The circles beside which there was no room for a label.
    """

    def __init__(self, flows: Flows, plane: Plane, case: Case) -> None:
        self.flows, self.plane, self._supplies = flows, plane, flows.supplies
        self.circles: list[Circle] = []
        self.arrows: list[Arrow] = []
        self.unnamed, self.arrows_left_out = 0, max(len(flows.legs) - MOST_ARROWS, 0)
        self._region, self._unit = case.region, case.unit(flows.family)
        self._points = dict(plane.points)
        self._radii = dict.fromkeys(plane.points, DOT)
        self._on_arrows: list[complex] = []
        self._legs = dict(sorted(flows.legs.items(), key=lambda leg: -leg[1])[:MOST_ARROWS])
        self._largest = max(sum(supply.values()) for supply in flows.supplies.values())
        self.labels = self._draw()

    def _draw(self) -> list[MapLabel]:
        for location, supply in self._supplies.items():
            self._circle(location, supply)
        curves = {self._leg(*ends, quantity): quantity for ends, quantity in self._legs.items()}
        labeller = Labeller(
            complex(self.plane.width, self.plane.height),
            {point: self._radii[location] for location, point in self._points.items()},
            self._on_arrows,
        )
        # Labels go where there is still room, so the most important are placed first.
        self._label_circles(labeller)
        self._label_other_cells(labeller)
        for curve, quantity in curves.items() if len(curves) <= _MOST_FIGURES else ():
            figure = [LabelLine(rough(quantity), "leg")]
            any(labeller.place(curve.at(t), figure) for t in _ALONG)
        return labeller.labels

    def _circle(self, location: str, supply: Sources) -> None:
        is_lane = location not in self.plane.points
        largest = self.plane.radius * (0.7 if is_lane else 1)
        radius = largest * math.sqrt(sum(supply.values()) / self._largest)
        self._radii[location] = radius = max(radius, min(_SMALLEST_CIRCLE, largest))
        pool, outside, short = map(number, supply.values())
        covered = f"{pool} from the pool, {outside} from outside, {short} still short"
        title = f"{self._region.place_name(location)}, in {self._unit}: {covered}"
        if is_lane:
            origin, destination = cells_of(location)
            curve = self._arrow(origin, destination, radius + 2, 1.6, title)
            spots = map(curve.at, _ALONG)
            self._points[location] = max(spots, key=lambda at: min(self._room(at), 2 * radius))
        paths = slices(self._points[location], radius, list(supply.values()))
        self.circles.append(Circle(dict(zip(supply, paths, strict=True)), title))

    def _room(self, spot: complex) -> float:
        return min(abs(spot - point) - self._radii[at] for at, point in self._points.items())

    def _leg(self, start: str, end: str, quantity: float) -> Curve:
        names = map(self._region.place_name, (start, end))
        title = f"{' → '.join(names)}: {number(quantity)} {self._unit}"
        bow = min(0.13 * abs(self._points[end] - self._points[start]), 30)
        return self._arrow(start, end, bow, 1.2 + 4 * quantity / max(self._legs.values()), title)

    def _arrow(self, start: str, end: str, bow: float, width: float, title: str) -> Curve:
        curve = bowed(self._points[start], self._points[end], bow)
        self.arrows.append(arrow(curve, (self._radii[start], self._radii[end]), width, title))
        self._on_arrows += curve.points()
        return curve

    def _label_circles(self, labeller: Labeller) -> None:
        sizes = {at: (own["emergency"], sum(own.values())) for at, own in self._supplies.items()}
        by_urgency = sorted(sizes.items(), key=lambda item: item[1], reverse=True)
        for location, (short, total) in by_urgency:
            name = [self._name(location, "place")] if location in self.plane.points else []
            figure = []
            if short:
                share = f" of {rough(total)}" * (short < total)
                figure = [LabelLine(f"{rough(short)}{share} short", "lack")]
            elif len(by_urgency) <= _MOST_FIGURES or not name:
                figure = [LabelLine(rough(total), "figure")]
            choices = filter(None, (name + figure, name))
            placed = any(labeller.place(self._points[location], lines) for lines in choices)
            self.unnamed += not placed

    def _label_other_cells(self, labeller: Labeller) -> None:
        ends = {cell for leg in self._legs for cell in leg}
        ends |= {cell for location in self._supplies for cell in cells_of(location)}
        for cell in sorted(self.plane.points, key=lambda cell: cell not in ends):
            if cell not in self._supplies and (cell in ends or len(ends) <= _MOST_FIGURES):
                name = self._name(cell, "place" if cell in ends else "idle")
                labeller.place(self._points[cell], [name])

    def _name(self, cell: str, style: str) -> LabelLine:
        return LabelLine(shortened(self._region.place_name(cell), _WIDEST_PLACE), style)


def bowed(start: complex, end: complex, bow: float) -> Curve:
    """Keeps `bow` to the right of the straight line, so that the way back takes another path."""
    if start == end:
        return Curve(start - 6, start - 90j, start + 6)
    return Curve(start, (start + end) / 2 + 2j * bow * _heading(end - start), end)


def arrow(curve: Curve, radii: tuple[float, float], width: float, title: str) -> Arrow:
    """Runs from the rim of the circle at one end to the rim of the other."""
    head = 6 + 1.3 * width

    def clear_of(end: complex, radius: float) -> list[float]:
        steps = (step / _STEPS for step in range(_STEPS + 1))
        return [t for t in steps if abs(curve.at(t) - end) >= radius] or [0.5]

    first = clear_of(curve.start, radii[0] + 2)[0]
    last = max(first, clear_of(curve.end, radii[1] + 2 + head)[-1])
    neck = curve.at(last)
    forward = head * _heading(curve.end - neck)
    shaft = f"M{_xy(curve.at(first))}Q{_xy(curve.blossom(first, last))} {_xy(neck)}"
    corners = neck + forward, neck + 0.55j * forward, neck - 0.55j * forward
    return Arrow(shaft, f"M{' '.join(map(_xy, corners))}Z", round(width, 1), title)


def slices(middle: complex, radius: float, amounts: Sequence[float]) -> Iterator[str]:
    """One wedge for each amount, clockwise from the top; empty for an amount of 0."""
    angle, arc = -math.pi / 2, f"A{radius:.1f} {radius:.1f} 0 0 1 "
    for amount in amounts:
        sweep = 2 * math.pi * amount / sum(amounts)
        # In three arcs, since one cannot close a circle and a half one is drawn inexactly.
        start, *rest = (_xy(middle + cmath.rect(radius, angle + sweep * n / 3)) for n in range(4))
        yield f"M{_xy(middle)}L{start}{arc}{arc.join(rest)}Z" if amount else ""
        angle += sweep


def _heading(step: complex) -> complex:
    return cmath.rect(1, cmath.phase(step))


def _xy(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def draw_maps(result: Result) -> list[Map]:
    """A map for each family that is short in a run's latest plan."""
    plane = plane_of(result.case.region)
    return [Map(flows, plane, result.case) for flows in family_flows(result)]
