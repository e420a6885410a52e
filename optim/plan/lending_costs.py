"""What the part of a loan whose charge is still open costs its lender."""

from collections import defaultdict

from .commitments import pair_of
from .details import PlanDetails
from .transfers import rises_of


def open_costs(details: PlanDetails) -> list[float]:
    """For each transfer, the rent of its open part and the moves that this part adds."""
    return [
        ((transfer.giver_cost or 0.0) - transfer.giver_move_cost) * transfer.open_share
        + transfer.giver_move_cost * share
        for transfer, share in zip(details.transfers, _open_moves(details), strict=True)
    ]


def _open_moves(details: PlanDetails) -> list[float]:
    """The share of each transfer's rise that no fixed charge pays for.

    Goods that come sooner than was booked are paid for by the booking, on the day that it names.
    """
    transfers = details.transfers
    if not any(transfer.agreed for transfer in transfers):
        return [transfer.open_share for transfer in transfers]
    by_pair = {pair_of(transfer, details.commodities): transfer for transfer in transfers}
    region = details.case.region
    rises = rises_of({pair: t.quantity for pair, t in by_pair.items()}, region)
    fixed = rises_of({pair: t.quantity * (1 - t.open_share) for pair, t in by_pair.items()}, region)
    added = {pair: max(rise - fixed[pair], 0.0) for pair, rise in rises.items()}
    added_in_all: dict[object, float] = defaultdict(float)
    unpaid: dict[object, float] = defaultdict(float)
    for pair, rise in rises.items():
        added_in_all[pair.series] += added[pair]
        unpaid[pair.series] += rise - fixed[pair]
    shares = dict.fromkeys(by_pair, 0.0)
    for pair in filter(added.get, by_pair):
        moved = max(unpaid[pair.series], 0.0) * added[pair] / added_in_all[pair.series]
        shares[pair] = moved / rises[pair]
    return [shares[pair_of(transfer, details.commodities)] for transfer in transfers]
