"""Providers' hidden offers. Readers, the index and search policies never import this."""

from collections.abc import Callable
from pathlib import Path

from ..bid import Offer
from ..case import Case
from ..commodity import Commodity
from ..config import Config
from ..errors import Problem
from ..firms import DescribedFirm
from ..pools import pools_of, trades_of
from .case import rows_of


def load_offers(
    path: str | Path,
    case: Case,
    *,
    config: Config | None = None,
    warn: Callable[[Problem], None] | None = None,
) -> tuple[Offer, ...] | None:
    file = Path(path) / "offers.csv"
    if not file.exists():
        return None
    described = [firm for firm in case.firms if isinstance(firm, DescribedFirm)]
    traded = {
        trade.commodity
        for firm in described
        for pool in pools_of(firm, case.region)
        for trade in trades_of(pool, case.region, case.price_list)
    }
    offers = []
    for number, row in enumerate(rows_of(file), 2):
        row["commodity"] = [row.pop(part) for part in Commodity._fields]
        row["unit_yield"] = row.pop("yield", 1)
        offer = Offer.model_validate(row)
        if offer.commodity in traded or len(described) < len(case.firms):
            offers.append(offer)
        elif warn:
            warn(Problem("no firm trades this commodity; the offer is ignored.", file.name, number))
    return tuple(offers)
