"""The steps that plan and judge quotes: coordinate, reprice and admit."""

from ...market.bid import Bid
from ...market.errors import InputError
from ...market.tolerances import SIMPLEX_ERROR
from ..state.events import Coordinated, Repriced, Revision, Screened, Withdrawn
from ..workspace import Workspace
from .haggling import Haggle
from .planning import best_plan, same_plan


def coordinate(workspace: Workspace) -> Coordinated:
    """Find the cheapest plan for the firms and the admitted bids, with its gaps and prices."""
    state = workspace.state
    if state.plan_stands:
        return Coordinated(plan=same_plan(workspace))
    plan = best_plan(workspace, state.held.values())
    revision = None
    if state.updates is not state.planned_updates:
        network = workspace.network
        base = network.coordinate((), state.settings.method, None, state.settings.time_limit)
        revision = Revision(
            commodities=network.commodities, recourse=network.recourse, fixed_cost=base.cost
        )
    options = (bid for bid in state.admitted.values() if not bid.conditions.booked)
    on_trial = (bid for bid in options if not workspace.network.is_judged_by_price(bid))
    return Coordinated(
        plan=plan,
        taken=tuple(id for id in state.held if plan.uptake.get(id)),
        displaced=tuple(bid.id for bid in on_trial if not plan.uptake[bid.id]),
        revision=revision,
    )


def reprice(workspace: Workspace) -> Repriced | Withdrawn:
    """Value every held bid at the new prices, unless a withdrawal has made them stale."""
    desk = workspace.desk
    if desk and (withdrawn := desk.withdrawals(workspace.state.admitted.values())):
        return Withdrawn(bids=withdrawn)
    priced = _held_with_prices(workspace)
    return Repriced(
        reduced_costs={bid.id: bid.reduced_cost(price) for bid, price in priced},
        qualifying=tuple(bid.id for bid, price in priced if _qualifies(bid, price, workspace)),
    )


def admit(workspace: Workspace) -> Screened:
    """Admit the held bid with the most negative reduced cost, or one that a trial plan uses."""
    priced = _held_with_prices(workspace)
    if not priced:
        raise InputError("No quote is held, so there is none to judge.")
    qualifying = [pair for pair in priced if _qualifies(*pair, workspace)]
    if not qualifying and (verdict := _after_trial(workspace)):
        return verdict
    # With none to admit, the event shows why the newest quote was not good enough.
    newest = [pair for pair in priced if pair[0].provider == priced[-1][0].provider]
    bid, price = min(
        qualifying or newest, key=lambda pair: (pair[0].reduced_cost(pair[1]), pair[0].provider)
    )
    return Screened(bid=bid, price=price, admitted=bool(qualifying))


def _qualifies(bid: Bid, price: float, workspace: Workspace) -> bool:
    """The paper's admission rule, equation 23. It holds only where prices can judge."""
    is_cheaper = bid.reduced_cost(price) < -SIMPLEX_ERROR * price * bid.unit_yield
    return is_cheaper and workspace.network.is_judged_by_price(bid)


def _held_with_prices(workspace: Workspace) -> list[tuple[Bid, float]]:
    return [(bid, _price_of(bid, workspace)) for bid in workspace.state.held.values()]


def _price_of(bid: Bid, workspace: Workspace) -> float:
    """What a unit is worth to the pool, on the bid's best day."""
    prices = workspace.state.rounds[-1].plan.prices
    position = workspace.network.position
    return max((prices[position[c]] for c in bid.commodities if c in position), default=0.0)


def _after_trial(workspace: Workspace) -> Screened | None:
    """Plans with the new bids that prices cannot judge. None if there are no such bids."""
    state = workspace.state
    weighed = workspace.network.weighed_together([*state.admitted.values(), *state.held.values()])
    new = [bid for bid in weighed if bid.id in state.held and bid.id not in state.weighed]
    if not new:
        return None
    before = state.rounds[-1].plan
    after = best_plan(workspace, state.held.values())
    used = [bid for bid in new if after.uptake[bid.id]]
    saving = None
    is_cheaper = True
    if before.cost is not None and after.cost is not None:
        saving = before.cost - after.cost
        is_cheaper = saving > SIMPLEX_ERROR * abs(before.cost)
    bid = used[0] if used else new[-1]
    verdict = Screened(
        bid=bid,
        price=_price_of(bid, workspace),
        admitted=bool(used) and is_cheaper,
        is_trial=True,
        saving=saving,
    )
    if verdict.admitted or workspace.desk or before.cost is None:
        return verdict
    others = [each for each in state.held.values() if each.id != bid.id]
    findings = Haggle(workspace, bid, others, before.cost).findings()
    return verdict.model_copy(update=findings | {"forgone": after.forgone})
