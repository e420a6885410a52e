"""Where the cells stand on a map. A point is a complex number: x to the right, y downwards."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...market.region import EARTH_RADIUS_KM, Region
from ...market.tolerances import FLOAT_ERROR

FEW_CELLS = 12
MARGIN = complex(72, 58)
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Plane:
    width: float
    height: float
    points: dict[str, complex]
    radius: float
    """Of the largest circle, such that no two overlap."""
    ruler: tuple[float, float] | None
    """A round number of km and its length here; None if the cells are not to scale."""

    @property
    def wide(self) -> bool:
        return len(self.points) > FEW_CELLS


def plane_of(region: Region) -> Plane:
    km = _kilometres(region)
    width, tallest = (460, 400) if len(km) <= FEW_CELLS else (1100, 900)
    room = complex(width, tallest) - 2 * MARGIN
    zoom = _zoom(km, room)
    spacing = min(84.0, 0.76 * math.sqrt(room.real * room.imag / len(km)))
    true = (km - _middle(km)) * zoom
    points = _spread(true, spacing, room)
    to_scale = zoom > 0 and np.abs(points - true).max() < spacing / 2
    to_scale &= all(cell.has_position for cell in region.cells)
    height = float(np.ptp(points.imag)) + 2 * MARGIN.imag
    points = points - _middle(points) + complex(width, height) / 2
    placed = {cell.id: complex(point) for cell, point in zip(region.cells, points, strict=True)}
    return Plane(
        width,
        height,
        placed,
        min(24.0, (0.3 if len(km) <= FEW_CELLS else 0.21) * spacing),
        _ruler(zoom) if to_scale else None,
    )


def _kilometres(region: Region) -> Points:
    """A cell without coordinates starts at the nearest that has some, and is then moved apart."""
    known = [cell for cell in region.cells if cell.has_position] or region.cells[:1]
    stand_ins = [
        cell if cell.has_position else min(known, key=lambda other: region.km(cell.id, other.id))
        for cell in region.cells
    ]
    east, north = np.array([cell.position for cell in stand_ins]).T
    if known[0].lat is not None:
        east = ((east - east[0] + 180) % 360 - 180) * math.cos(math.radians(north.mean()))
        east, north = np.radians([east, north]) * EARTH_RADIUS_KM
    return east - 1j * north


def _middle(points: Points) -> complex:
    x, y = points.real, points.imag
    return complex(x.min() + x.max(), y.min() + y.max()) / 2


def _zoom(km: Points, room: complex) -> float:
    fill = max(np.ptp(km.real) / room.real, np.ptp(km.imag) / room.imag)
    return float(1 / fill) if fill > FLOAT_ERROR else 0.0


def _pairs_within(distance: float, points: Points) -> tuple[np.ndarray, np.ndarray]:
    """Each point is measured only against those that lie just east of it."""
    order = np.argsort(points.real)
    east = points.real[order]
    counts = np.searchsorted(east, east + distance, side="right") - np.arange(len(points)) - 1
    first = np.repeat(np.arange(len(points)), counts)
    second = first + 1 + np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts)
    is_near = np.abs(points[order[first]] - points[order[second]]) <= distance
    return order[first[is_near]], order[second[is_near]]


def _spread(points: Points, spacing: float, room: complex) -> Points:
    """Pushes crowded cells apart, as a city's districts would else hide each other."""
    # Cells in the very same spot need a direction to part in.
    order = np.arange(len(points))
    points = points + 1e-3 * np.sqrt(order) * np.exp(1j * _GOLDEN_ANGLE * order)
    for _ in range(200):
        first, second = _pairs_within(0.95 * spacing, points)
        if not len(first):
            break
        apart = points[first] - points[second]
        push = np.exp(1j * np.angle(apart)) * (spacing - np.abs(apart)) / 2
        moves = np.zeros_like(points)
        np.add.at(moves, first, push)
        np.add.at(moves, second, -push)
        points = points + moves * np.minimum(
            1, spacing / 4 / np.maximum(np.abs(moves), FLOAT_ERROR)
        )
        x, y = room.real / 2, room.imag / 2
        points = np.clip(points.real, -x, x) + 1j * np.clip(points.imag, -y, y)
    return points


def _ruler(zoom: float) -> tuple[float, float]:
    longest = 70 / zoom
    power = 10 ** math.floor(math.log10(longest))
    km = max(step * power for step in (1, 2, 5) if step == 1 or step * power <= longest)
    return km, km * zoom
