"""The outlines on a map, as SVG path data."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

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
