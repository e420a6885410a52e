"""The six steps of the paper's Algorithm 1. Each returns one event, and changes nothing."""

from typing import get_args

from ..market.bid import Bid
from ..market.errors import InputError, OpenpoolError
from .policies.base import Choice, View
from .state.events import (
    Briefed,
    Coordinated,
    Engaged,
    Repriced,
    Retrieved,
    Revision,
    Screened,
    StopCause,
    Withdrawn,
)
from .state.messages import Answer, Need, Request, bids_of
from .state.state import Progress
from .workspace import Workspace

BRIEF_THRESHOLD = 1e-9
PRICE_ROUND_OFF = 1e-8
"""A quote that equals the price but for this relative error saves nothing."""


def coordinate(workspace: Workspace, progress: Progress) -> Coordinated:
    """Find the cheapest plan for the firms and the admitted bids, with its gaps and prices."""
    plan = workspace.plan(progress, progress.held.values())
    revision, network = None, workspace.network
    if progress.update is not progress.planned_update:
        base = network.coordinate((), progress.settings.method, None, progress.settings.time_limit)
        revision = Revision(
            commodities=network.commodities, recourse=network.recourse, fixed_cost=base.cost
        )
    options = (bid for bid in progress.admitted.values() if not bid.conditions.booked)
    with_terms = (bid for bid in options if not bid.conditions.are_plain)
    return Coordinated(
        plan=plan,
        taken=tuple(id for id in progress.held if plan.uptake.get(id)),
        displaced=tuple(bid.id for bid in with_terms if not plan.uptake[bid.id]),
        revision=revision,
    )


def reprice(workspace: Workspace, progress: Progress) -> Repriced | Withdrawn:
    """Value every held bid at the new prices, unless a withdrawal has made them stale."""
    if workspace.desk and (withdrawn := workspace.desk.withdrawals(progress.admitted.values())):
        return Withdrawn(bids=withdrawn)
    priced = [(bid, workspace.price_of(bid, progress)) for bid in progress.held.values()]
    return Repriced(
        reduced_costs={bid.id: bid.reduced_cost(price) for bid, price in priced},
        qualifying=tuple(bid.id for bid, price in priced if qualifies(bid, price)),
    )


def brief(workspace: Workspace, progress: Progress) -> Briefed:
    """Turn the plan's gaps into needs, and stop if there is no cause or means to search.

    A need's urgency is equation 19 of the paper, and the stop for want of gaps is equation 25.
    """
    network, plan = workspace.network, workspace.plan_ahead(progress)
    needs = [
        Need(commodity, gap, gap / recourse.sigma)
        for commodity, recourse, gap in zip(
            network.commodities, network.recourse, plan.search_gaps, strict=True
        )
        if gap > 0 and gap / recourse.sigma > BRIEF_THRESHOLD
    ]
    needs.sort(key=lambda need: -need.urgency)
    stop = None if progress.requests else _cause_to_stop(workspace, progress, tuple(needs))
    return Briefed(needs=tuple(needs), stop=stop)


def retrieve(workspace: Workspace, progress: Progress) -> Retrieved:
    """Let the policy choose the next wave of contacts from the index."""
    if stop := _cause_to_stop(workspace, progress, progress.needs):
        return Retrieved(stop=stop)
    wave: list[Request] = []
    while len(wave) < progress.settings.wave:
        view = workspace.view(progress, wave)
        if view.contacts_left == 0 or not view.available.any():
            break
        choice = _checked_choice(workspace, view)
        if not isinstance(choice, Choice):
            return Retrieved(requests=tuple(wave), stop=None if wave else choice)
        evidence = view.directory.evidence(view.directory.row[choice.provider])
        wave.append(Request(**vars(choice), evidence=evidence))
    return Retrieved(requests=tuple(wave))


def engage(
    workspace: Workspace, progress: Progress, request: Request, answer: Answer | None
) -> Engaged:
    """Turn what a provider quotes into bids. In a simulation, the desk gives the answer."""
    if answer is None:
        if workspace.desk is None:
            raise InputError("The case has no offers table, so give the provider's answer.")
        answer = workspace.desk.answer([request])
    bids = bids_of(answer, progress.bids_from[answer.provider] + 1)
    return Engaged(request=request, answer=answer, bids=bids)


def admit(workspace: Workspace, progress: Progress) -> Screened:
    """Admit the held bid with the most negative reduced cost, or one that a trial plan uses."""
    if not progress.held:
        raise InputError("No quote is held, so there is none to judge.")
    priced = [(bid, workspace.price_of(bid, progress)) for bid in progress.held.values()]
    qualifying = [pair for pair in priced if qualifies(*pair)]
    if not qualifying and (verdict := _after_trial(workspace, progress)):
        return verdict
    # With none to admit, the event shows why the newest quote was not good enough.
    newest = [pair for pair in priced if pair[0].provider == priced[-1][0].provider]
    bid, price = min(
        qualifying or newest, key=lambda pair: (pair[0].reduced_cost(pair[1]), pair[0].provider)
    )
    return Screened(bid=bid, price=price, admitted=bool(qualifying))


def qualifies(bid: Bid, price: float) -> bool:
    """The paper's admission rule, equation 23. It holds only for a bid without terms."""
    is_cheaper = bid.reduced_cost(price) < -PRICE_ROUND_OFF * price * bid.unit_yield
    return is_cheaper and bid.conditions.are_plain


def _after_trial(workspace: Workspace, progress: Progress) -> Screened | None:
    """Plans with the new bids that prices cannot judge. None if there are no such bids."""
    held, known = progress.held, progress.weighed
    weighed = workspace.network.weighed_together([*progress.admitted.values(), *held.values()])
    if not (new := [bid for bid in weighed if bid.id in held and bid.id not in known]):
        return None
    before = workspace.plan(progress, (bid for bid in held.values() if bid not in new))
    after = workspace.plan(progress, held.values())
    used = [bid for bid in new if after.uptake[bid.id]]
    saving, is_cheaper = None, True
    if before.cost is not None and after.cost is not None:
        saving = before.cost - after.cost
        is_cheaper = saving > PRICE_ROUND_OFF * abs(before.cost)
    bid = used[0] if used else new[-1]
    price, admitted = workspace.price_of(bid, progress), bool(used) and is_cheaper
    verdict = Screened(bid=bid, price=price, admitted=admitted, is_trial=True, saving=saving)
    if admitted or workspace.desk or before.cost is None or not bid.conditions.need_choices:
        return verdict
    # A person can haggle, and wants to know whether it is the price or the terms.
    waived = bid.conditions.model_copy(update=dict.fromkeys(("fixed_fee", "minimum", "lot")))
    lighter = bid.model_copy(update={"terms": waived, "fee_group": None})
    cost = workspace.plan(progress, (b for b in held.values() if b not in new), [lighter]).cost
    saving = None if cost is None else before.cost - cost
    return verdict.model_copy(update={"saving_without_terms": saving})


def _cause_to_stop(
    workspace: Workspace, progress: Progress, needs: tuple[Need, ...]
) -> StopCause | None:
    no_gap = not needs or needs[0].urgency <= progress.settings.min_gap
    cause: StopCause | None = None
    if progress.contacts_left == 0:
        cause = "budget_exhausted"
    elif not workspace.contactable.any():
        cause = "no_providers"
    elif not workspace.available(progress).any():
        cause = "providers_exhausted"
    if no_gap and (workspace.policy.stops_without_gap or cause == "no_providers"):
        return "no_material_gap"
    return cause


def _checked_choice(workspace: Workspace, view: View) -> Choice | StopCause:
    """A researcher's policy gets a named error, and cannot break the run's rules."""
    name = type(workspace.policy).__name__
    try:
        choice = workspace.policy.choose(view)
    except Exception as error:
        raise OpenpoolError(
            f"The policy {name} failed ({type(error).__name__}: {error}). Correct its choose()."
        ) from error
    if not isinstance(choice, Choice):
        if choice in get_args(StopCause):
            return choice
        fault = f"returned {choice!r}. Return a Choice or one of {get_args(StopCause)}"
    elif (row := view.directory.row.get(choice.provider)) is None or not view.available[row]:
        fault = f"chose {choice.provider!r}, who is not available. Choose from view.available"
    elif choice.need is not None and choice.need not in view.position:
        fault = f"asked for {choice.need!r}. Choose from view.commodities"
    else:
        return choice
    raise OpenpoolError(f"The policy {name} {fault}.")
