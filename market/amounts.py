"""Amounts of capacity in plain words."""

from collections import defaultdict
from collections.abc import Iterable

from .commodity import PLAIN_CLASS, Commodity, Family, Quality
from .text import number
from .vocabulary import Vocabulary

_SPELLS_OF_WORK = ("shifts", "hours", "days")


def in_units(quantity: float, unit: str) -> str:
    """'40 pallets', or '1 pallet'. A plural that is not simply a final s is left as it is."""
    figure = number(quantity)
    if figure == "1" and not unit.endswith(("ss", "xes", "ches", "shes", "ies", "us")):
        unit = unit.removesuffix("s")
    return f"{figure} {unit}"


def plain_families(traded: Iterable[Commodity]) -> set[Family]:
    """Those that are traded only in the plain class, which then goes without saying."""
    classes: dict[Family, set[Quality]] = defaultdict(set)
    for commodity in traded:
        classes[commodity.family].add(commodity.quality)
    return {family for family, own in classes.items() if own == {PLAIN_CLASS}}


def amount_of(
    quantity: float, family: Family, quality: Quality | None, vocabulary: Vocabulary
) -> str:
    """'40 pallets of chilled storage', '8 driver shifts' or '1 chilled truckload'."""
    rules = vocabulary.family(family)
    label = vocabulary.label(family)
    kind = f"{quality} " if quality else ""
    if rules.on_lanes and rules.unit.startswith("truck"):
        return in_units(quantity, kind + rules.unit)
    if rules.unit in _SPELLS_OF_WORK and label.endswith("ers"):
        return in_units(quantity, f"{kind}{label.removesuffix('s')} {rules.unit}")
    return f"{in_units(quantity, rules.unit)} of {kind}{label}"
