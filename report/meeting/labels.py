"""Finds a free spot for each label of a map."""

from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

LINE = 13.5
_LETTER = 7.0
_LONGEST_NAME = 19
_SIDES = (1j, -1j, 1, -1, 0.7 + 0.7j, -0.7 + 0.7j, 0.7 - 0.7j, -0.7 - 0.7j)


class Line(NamedTuple):
    text: str
    style: str


class Label(NamedTuple):
    """`at` is the middle of the first line's baseline."""

    at: complex
    lines: list[Line]


class _Box(NamedTuple):
    middle: complex
    half: complex

    def meets(self, other: "_Box") -> bool:
        apart, reach = self.middle - other.middle, self.half + other.half
        return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


class Labeller:
    """A label never covers a circle or an earlier label, and crosses as few arrows as it can."""

    def __init__(self, width: float, height: float) -> None:
        self.labels: list[Label] = []
        self._middle = complex(width, height) / 2
        self._taken: list[_Box] = []
        self._crossed: list[_Box] = []

    def keep_clear(self, middle: complex, half: complex) -> None:
        self._taken.append(_Box(middle, half))

    def avoid(self, points: list[complex]) -> None:
        self._crossed += [_Box(point, 2 + 2j) for point in points]

    def place(self, point: complex, radius: float, lines: list[Line]) -> bool:
        """Puts the lines beside a circle, or with a radius of 0 on the point, if there is room."""
        half = complex(_LETTER * max(cell_len(line.text) for line in lines), LINE * len(lines)) / 2
        boxes = [_Box(point + _offset(side, radius, half), half) for side in _SIDES]
        free = [box for box in (boxes if radius else [_Box(point, half)]) if self._is_free(box)]
        if not free:
            return False
        around = _Box(point, 2 * half + (radius + 4) * (1 + 1j))
        arrows = list(filter(around.meets, self._crossed))
        box = min(free, key=lambda box: sum(map(box.meets, arrows)))
        self._taken.append(box)
        self.labels.append(Label(box.middle + 1j * (0.78 * LINE - half.imag), lines))
        return True

    def _is_free(self, box: _Box) -> bool:
        inside = box.meets(_Box(self._middle, self._middle - 2 * box.half))
        return inside and not any(map(box.meets, self._taken))


def shortened(name: str) -> str:
    name = " ".join(name.split())
    fits = cell_len(name) <= _LONGEST_NAME
    return name if fits else f"{set_cell_size(name, _LONGEST_NAME - 1).rstrip()}…"


def _offset(side: complex, radius: float, half: complex) -> complex:
    def along(part: float, extent: float) -> float:
        return part * (radius + 3) + extent * ((part > 0) - (part < 0))

    return complex(along(side.real, half.real), along(side.imag, half.imag))
