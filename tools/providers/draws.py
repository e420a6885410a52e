"""Seeded draws that depend on names alone, never on the order of a file or on the policy."""

from collections.abc import Sequence
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray


def draw(seed: int, purpose: str, name: str) -> float:
    """Uniform on [0, 1), and the same in every process."""
    digest = blake2b(f"{seed}\0{purpose}\0{name}".encode(), digest_size=6).digest()
    return int.from_bytes(digest) / 2**48


def tie_order(seed: int, purpose: str, names: Sequence[str]) -> NDArray[np.float64]:
    """One draw per name. Of tied names, the one with the lowest draw goes first."""
    return np.array([draw(seed, purpose, name) for name in names], dtype=float)
