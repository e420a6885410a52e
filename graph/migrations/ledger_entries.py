"""In format 2, an event held all the commitments from then on. Here each gets what it added."""

import json
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from .stored import Json, StoredRun

_NOTHING: Json = {"today": None, "planned": [], "loans": [], "limits": []}


def convert(run: StoredRun) -> None:
    if not any("commitments" in event for event in run.events):
        return
    plan = _LastPlan(run)
    before = _NOTHING
    terms: dict[str, Json] = defaultdict(dict)
    for event in run.events:
        now = event.pop("commitments", None)
        if now is None or event["kind"] == "updated":
            continue
        entries = []
        for bid in (*event.pop("bids", ()), *event.get("admitted", ()), *event.get("held", ())):
            entries += _of_quote(bid, terms[bid["id"]], event.get("action"))
            terms[bid["id"]] = bid.get("terms") or {}
        entries += _of_loans(before, now, event.get("action"), event.pop("loans", None), plan)
        if now["today"] != before["today"]:
            entries.append(plan.closing(before["today"] or "", now))
        event["entries"] = entries
        before = now


def _of_quote(bid: Json, earlier: Json, action: str | None) -> Iterator[Json]:
    """A day that fell short was billed as part of its block, so its limit leaves the bill alone."""
    terms = bid.get("terms") or {}
    booked = {day: 0.0 for day, _ in earlier.get("booked", ())} | dict(terms.get("booked", ()))
    if booked:
        agreed = bid | {"terms": terms | {"booked": [], "delivered": []}}
        users = terms["booked_for"]
        yield {
            "kind": "booking",
            "account": bid["id"],
            "bid": agreed,
            "units": list(booked.items()),
            "users": users,
        }
    new = [each for each in terms.get("delivered", ()) if each not in earlier.get("delivered", ())]
    for quantity, same in groupby(new, key=lambda each: each[1]):
        days = [day for day, _ in same]
        is_cancelled = not quantity and action != "fall_short"
        yield {
            "kind": "limit",
            "account": bid["id"],
            "reason": "cancelled" if is_cancelled else "short",
            "quantity": quantity,
            "days": days,
            "since": days[0] if is_cancelled else None,
            "is_paid": True,
        }


def _of_loans(
    before: Json, now: Json, action: str | None, named: list[list[str]] | None, plan: "_LastPlan"
) -> Iterator[Json]:
    changed = {_key(pair): [pair, 0.0, price] for pair, _, price in before["loans"]}
    changed |= {_key(promise[0]): promise for promise in now["loans"]}
    by_account = defaultdict(list)
    for promise in changed.values():
        if promise not in before["loans"]:
            by_account[_account(promise[0])].append(plan.with_costs(promise))
    for account, loans in by_account.items():
        yield {"kind": "booking", "account": account, "loans": loans}
    pools = [limit for limit in now["limits"] if limit not in before["limits"]]
    if not pools:
        return
    limit = {"kind": "limit", "account": next(iter(by_account), ""), "pools": pools}
    if named and action == "cancel":
        yield limit | {"reason": "cancelled", "since": now["today"], "between": named[0]}
    else:
        days = sorted({day for _, _, day, _ in pools})
        yield limit | {"reason": "short", "days": days, "quantity": max(p[3] for p in pools)}


class _LastPlan:
    """It has the costs and the lost goods of the past days, which the commitments lack."""

    def __init__(self, run: StoredRun) -> None:
        basis = run.documents["catalogue"]
        self._settings = run.documents["settings"]
        members = run.documents["inputs"]["case"].get("members", ())
        self._exempt = {member["firm"] for member in members if member.get("exempt")}
        transfers: list[Json] = []
        plan: Json = {}
        for event in run.events:
            self._settings = event.get("settings", self._settings)
            if event["kind"] == "coordinated":
                basis = event.get("revision") or basis
                same = set(event.get("unchanged", ()))
                plan = event["plan"]
                transfers = [each for each in transfers if each["commodity"] in same]
                transfers += plan.get("transfers") or ()
        commodities = basis["commodities"]
        self._transfers = {_key(_pair(each, commodities)): each for each in transfers}
        self._losses = [
            [
                each["firm"],
                commodities[each["commodity"]],
                each["quantity"],
                each["newly_lost"],
                each["cost"],
            ]
            for each in plan.get("losses", ())
        ]
        self._emergency_rates = {
            _key(commodity): _mean_price(price, gap)
            for commodity, price, gap in zip(
                commodities, basis["recourse"], plan["gaps"], strict=True
            )
            if gap
        }

    def closing(self, since: str, now: Json) -> Json:
        made = [promise for promise in now["planned"] if since <= promise[0][2][2] < now["today"]]
        past = {
            "transfers": list(map(self.with_costs, made)),
            "losses": [loss for loss in self._losses if since <= loss[1][2] < now["today"]],
        }
        return {"kind": "closing", "today": now["today"], "past": past}

    def with_costs(self, promise: list) -> list:
        """Adds the charge for a unit, the giver's and the taker's costs, and whether it relays."""
        pair, quantity, price = promise
        giver, taker, commodity = pair
        transfer = self._transfers.get(_key(pair), {})
        share = quantity / transfer.get("quantity", quantity or 1.0)
        costs = [
            transfer.get(side) and transfer[side] * share for side in ("giver_cost", "taker_cost")
        ]
        charge = None
        if giver[0]["kind"] == "emergency":
            charge = self._emergency_rates.get(_key(commodity), price)
        elif giver[0] == taker[0] or (
            giver[0]["kind"] == "firm" and taker[0]["id"] in self._exempt
        ):
            charge = 0.0
        elif giver[0]["kind"] == "firm":
            at_cost = (
                self._settings.get("settlement", "market") != "market" and costs[0] is not None
            )
            charge = (costs[0] or 0.0) / (quantity or 1.0) if at_cost else price
        return [pair, quantity, price, charge, *costs, transfer.get("relay", False)]


def _mean_price(price: Json, gap: float) -> float:
    cheap = min(gap, price["tier1_capacity"] or 0.0) if price["tier2_price"] else gap
    return (cheap * price["tier1_price"] + (gap - cheap) * (price["tier2_price"] or 0.0)) / gap


def _pair(transfer: Json, commodities: list[list[str]]) -> list:
    commodity = commodities[transfer["commodity"]]
    site = transfer["taker_site"]
    return [
        [transfer["giver"], transfer["giver_site"], transfer["giver_quality"], transfer["bid"]],
        [{"kind": "firm", "id": transfer["taker"]}, site, site and commodity[3], None],
        commodity,
    ]


def _account(pair: list) -> str:
    giver, taker, (family, _, _, quality) = pair
    return f"{giver[0]['id']}>{taker[0]['id']}#{quality}-{family}"


def _key(value: object) -> str:
    return json.dumps(value, sort_keys=True)
