"""Named random streams. Each part of the testbed has its own, so no option shifts another's."""

from random import Random

Range = tuple[float, float]


def stream(*name: object) -> Random:
    """Seeded by text, which gives the same draws in every process and on every machine."""
    return Random("/".join(map(str, name)))


def tidy(value: float) -> float:
    """Four significant figures: readable in a case file, and above a solver's noise."""
    return float(f"{value:.4g}")


def draw(random: Random, bounds: Range, times: float = 1.0) -> float:
    return tidy(random.uniform(*bounds) * times)
