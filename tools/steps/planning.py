"""The best plan that holds to the ledger, and that changes only for a gain worth a call."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress

from ...market.bid import Bid
from ...market.errors import InputError
from ...market.tolerances import ROUND_OFF
from ...optim.plan.check import BrokenLimitError
from ...optim.plan.commitments import Commitments, LendingLimit, PoolKey, Promise, pair_of
from ...optim.plan.results import EMERGENCY, Coordination
from ...optim.plan.whole import as_agreed
from ...optim.solvers.program import SolverError
from ..state.entries import account_of, is_loan
from ..state.standing import commitments_of, standing_of
from ..workspace import Workspace

WORTH_A_CALL = 1e-3
"""Unless `min_gain` is set, a change must save this share of the cost, and a contact's cost."""
MOST_CUTS = 8


def best_plan(workspace: Workspace, held: Iterable[Bid], also: Iterable[Bid] = ()) -> Coordination:
    """The best plan with the admitted bids, `also`, and the `held` that prices cannot judge."""
    state = workspace.state
    weighed = workspace.network.weighed_together([*state.admitted.values(), *held])
    weighed += [bid for bid in also if bid not in weighed]
    bids = [*state.admitted.values(), *(bid for bid in weighed if bid.id not in state.admitted)]
    commitments = commitments_of(state.ledger, workspace.case)
    told = _told(workspace)
    best, commitments = _solved(workspace, bids, commitments.model_copy(update={"planned": told}))
    return _steady(workspace, bids, commitments, best) if told else best


def same_plan(workspace: Workspace) -> Coordination:
    """The latest plan, once it has been booked or its days have passed."""
    result = workspace.result()
    latest = result.rounds[-1].plan
    plan = as_agreed(latest, result.commitments, result.catalogue.commodities)
    changes: dict[str, object] = {"iterations": 0, "seconds": 0.0, "residuals": ()}
    if plan.past != latest.past:
        # What is past can no longer be helped, so capacity on a later day may be worth less.
        commitments = commitments_of(workspace.state.ledger, workspace.case)
        bids = list(workspace.state.admitted.values())
        changes["prices"] = _solved(workspace, bids, commitments)[0].prices
    return plan.model_copy(update=changes)


def least_gain(workspace: Workspace) -> float:
    """What a change to the plan must save, once people have been told of it."""
    state = workspace.state
    if not (state.is_told and state.plan):
        return 0.0
    if state.settings.min_gain is not None:
        return state.settings.min_gain
    return max(WORTH_A_CALL * abs(state.plan.cost or 0.0), state.settings.contact_cost)


def _told(workspace: Workspace) -> tuple[Promise, ...]:
    if not workspace.state.is_told:
        return ()
    result = workspace.result()
    return tuple(promise for promise in result.planned if not result.record.is_past(promise.day))


def _solved(
    workspace: Workspace, bids: Sequence[Bid], commitments: Commitments
) -> tuple[Coordination, Commitments]:
    """A market knows no pairs. Where it brings back an ended loan, its lender is held to less."""
    state = workspace.state
    settings = state.settings
    # An exchange repeats a market that looks the same, and cannot see a firm's new figures.
    previous = state.plan if state.updates is state.planned_updates else None
    for _ in range(MOST_CUTS):
        plan = workspace.network.coordinate(
            bids,
            settings.method,
            previous,
            settings.time_limit,
            settings.gap,
            commitments=commitments,
        )
        cuts, others = _cuts(plan, workspace)
        if not cuts:
            return plan, commitments
        limits = {limit.pool: limit for limit in (*commitments.limits, *cuts)}
        stricter = {"limits": tuple(limits.values()), "kept": (*commitments.kept, *others)}
        commitments = commitments.model_copy(update=stricter)
    raise SolverError("No plan was found without the loans that have been ended. Undo the last.")


def _cuts(plan: Coordination, workspace: Workspace) -> tuple[list[LendingLimit], list[Promise]]:
    """Limits on the pools that lend too much to someone, and what they may go on lending.

    That much is kept as it is paired, or the next plan could deal it to the same borrower again.
    """
    ledger = workspace.state.ledger
    if not ledger.limits:
        return [], []
    commodities = workspace.network.commodities
    lent: dict[PoolKey, list[Promise]] = defaultdict(list)
    too_much: dict[PoolKey, None] = {}
    allowed: dict[object, float] = {}
    for transfer in plan.transfers or ():
        pair = pair_of(transfer, commodities)
        pool = pair.legs[0].pool
        kept = transfer.quantity
        if is_loan(pair) and not ledger.is_past(pair.commodity.day):
            key = account_of(pair), pair.commodity.day
            kept = min(kept, allowed.setdefault(key, ledger.most_lent(pair)))
            allowed[key] -= kept
            if kept < transfer.quantity * (1 - ROUND_OFF):
                too_much[pool] = None
        if kept:
            lent[pool].append(Promise(pair, kept))
    cuts = [LendingLimit(*pool, sum(each.quantity for each in lent[pool])) for pool in too_much]
    return cuts, [promise for pool in too_much for promise in lent[pool]]


def _steady(
    workspace: Workspace, bids: Sequence[Bid], commitments: Commitments, best: Coordination
) -> Coordination:
    """The plan that keeps what people were told, if `best` saves too little against it."""
    state = workspace.state
    threshold = least_gain(workspace)
    before = state.rounds[-1].plan.cost
    if best.cost is None or before is None or not threshold:
        return best
    if state.updates is state.planned_updates and before - best.cost > threshold:
        return best
    offered = {bid.id for bid in bids}
    told = (
        promise
        for promise in commitments.planned
        if promise.pair.giver.party != EMERGENCY and promise.pair.giver.bid in (None, *offered)
    )
    kept = standing_of(told, state.ledger, workspace.case).held
    commodities = workspace.network.commodities
    made = {pair_of(transfer, commodities): transfer.quantity for transfer in best.transfers or ()}
    if all(made.get(p.pair, 0.0) >= p.quantity * (1 - ROUND_OFF) for p in kept):
        return best
    with suppress(SolverError, InputError, BrokenLimitError):  # It may no longer be possible.
        floors = commitments.model_copy(update={"kept": (*commitments.kept, *kept)})
        steady = _solved(workspace, bids, floors)[0]
        if steady.cost is not None and steady.cost - best.cost <= threshold:
            forgone = max(steady.cost - best.cost, 0.0)
            # The floors would hide what capacity is worth, and so turn good quotes away.
            true = {"prices": best.prices, "lower_bound": best.lower_bound}
            return steady.model_copy(update=true | {"forgone": forgone})
    return best
