"""Amounts that can be paid: whole minor units of a currency, in shares that add up."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import TypeVar

Payer = TypeVar("Payer")

_NO_DECIMALS = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF ¥ YEN"
_THREE_DECIMALS = "BHD IQD JOD KWD LYD OMR TND"
_DECIMALS: dict[str, int] = {
    **dict.fromkeys(_NO_DECIMALS.split(), 0),
    **dict.fromkeys(_THREE_DECIMALS.split(), 3),
}
_SURE_DECIMALS = 4
"""Of a minor unit. Beyond these, a solver's round-off must not decide which way a half goes."""


@lru_cache
def decimals_of(currency: str) -> int:
    """Those of its minor unit, by ISO 4217."""
    return _DECIMALS.get(currency.strip().upper(), 2)


def in_minor_units(amount: float, currency: str) -> int:
    """To the nearest one. A half goes up."""
    return math.floor(round(amount * 10 ** decimals_of(currency), _SURE_DECIMALS) + 0.5)


def from_minor_units(units: int, currency: str) -> float:
    return units / 10 ** decimals_of(currency)


def payable(amount: float, currency: str) -> float:
    return from_minor_units(in_minor_units(amount, currency), currency)


def shown_difference(before: float | None, after: float | None, currency: str) -> float | None:
    """One amount less another as they are shown, so that a reader's own sum comes out."""
    if before is None or after is None:
        return None
    units = in_minor_units(before, currency) - in_minor_units(after, currency)
    return from_minor_units(units, currency)


def shares_in_minor_units(amounts: Mapping[Payer, float], currency: str) -> dict[Payer, int]:
    """Each amount rounded, so that they add up to their rounded sum. The nearest miss gives way."""
    scale = 10 ** decimals_of(currency)
    exact = {payer: round(amount * scale, _SURE_DECIMALS) for payer, amount in amounts.items()}
    units = {payer: math.floor(amount) for payer, amount in exact.items()}
    spare = in_minor_units(sum(amounts.values()), currency) - sum(units.values())
    for payer in sorted(exact, key=lambda payer: units[payer] - exact[payer])[:spare]:
        units[payer] += 1
    return units
