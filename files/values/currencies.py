"""What the signs, codes and names of money stand for, and what they are worth in a case."""

import re
from collections.abc import Mapping, Sequence

_DOLLARS = "USD CAD AUD NZD SGD HKD TWD"
_PESOS = "MXN CLP COP ARS"
_CROWNS = "SEK NOK DKK ISK"
_SIGNS = {
    "$": f"{_DOLLARS} {_PESOS} BRL",
    "€": "EUR",
    "£": "GBP",
    "¥": "JPY CNY",
    "₹": "INR",
    "₩": "KRW",
    "kr": _CROWNS,
    "zł": "PLN",
    "Kč": "CZK",
    "Fr": "CHF",
    "US$": "USD",
    "CA$": "CAD",
    "C$": "CAD",
    "AU$": "AUD",
    "A$": "AUD",
    "NZ$": "NZD",
    "HK$": "HKD",
    "MX$": "MXN",
    "R$": "BRL",
    "S$": "SGD",
}
_NAMES = {
    "dollar": _DOLLARS,
    "buck": _DOLLARS,
    "peso": _PESOS,
    "euro": "EUR",
    "sterling": "GBP",
    "quid": "GBP",
    "yen": "JPY",
    "yuan": "CNY",
    "rupee": "INR",
    "franc": "CHF",
    "zloty": "PLN",
    "kroner": _CROWNS,
    "kronor": _CROWNS,
}
_CODES = {*" ".join(_SIGNS.values()).split(), "HUF", "ZAR", "AED", "THB", "MYR", "IDR", "UAH"}
_MEANINGS = {word.casefold(): codes.split() for word, codes in (_SIGNS | _NAMES).items()}
_MEANINGS |= {"pound": ["GBP"], "pence": ["GBP"]}

CURRENCY = re.compile("|".join([*sorted(_CODES), *map(re.escape, _SIGNS)]))
"""A code or a sign, as it may stand within a number's own text."""
CURRENCY_NAMES = "|".join(f"{name}s?" for name in _NAMES)


class Currencies:
    """A case's own currency, and its `rates` for others. A blank currency stands for any."""

    def __init__(self, own: str, rates: Mapping[str, float]) -> None:
        self.own = _codes_of(own)[0]
        self._rates = rates

    def knows(self, word: str) -> bool:
        """Whether the case itself names this currency."""
        return word.upper() == self.own or word.upper() in self._rates

    def is_foreign(self, word: str) -> bool:
        return bool(self.own) and self.own not in _codes_of(word)

    def meant_by(self, signs: Sequence[Sequence[str]]) -> list[str]:
        """The codes that a figure may be in. `signs` has those of its heading, then its cell's.

        The '$' of a cell under 'MXN' is a peso, while its '€' overrides the heading.
        """
        meant: list[str] = []
        for together in filter(None, signs):
            first, *others = map(_codes_of, together)
            codes = [code for code in first if all(code in other for other in others)]
            if not codes:
                raise ValueError(f"is in both {' and '.join(together)}. Which is it? Write one.")
            meant = [code for code in codes if code in meant] or codes
        return meant

    def rate(self, codes: Sequence[str]) -> float | None:
        """What one unit is worth, of a currency that is one of `codes`. None if no rate says."""
        if not (codes and self.own) or self.own in codes:
            return 1.0
        rated = [code for code in codes if code in self._rates]
        if len(rated) > 1:
            raise ValueError(f"could be in {' or '.join(rated)}. Which is it? Write its code.")
        return self._rates[rated[0]] if rated else None


def _codes_of(word: str) -> list[str]:
    folded = word.casefold()
    return _MEANINGS.get(folded) or _MEANINGS.get(folded.removesuffix("s")) or [word.upper()]
