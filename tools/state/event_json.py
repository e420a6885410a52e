"""Events as the plain JSON that graph states and journals hold.

A quote changes little of a plan. So a plan's event lists the transfers and injections only of the
commodities that changed, and names the other commodities under `unchanged`.
"""

from collections import defaultdict
from typing import NamedTuple

from pydantic import TypeAdapter

from ...optim.plan.results import Coordination, Position, Transfer
from .events import Coordinated, Event
from .log import EventJson

_EVENT: TypeAdapter[Event] = TypeAdapter(Event)


class _CommodityPlan(NamedTuple):
    """What a plan does with one commodity. The injections are by firm."""

    transfers: list[Transfer]
    injections: dict[str, float]


def json_of(event: Event, number: int, before: Coordination | None) -> EventJson:
    """`before` is the run's latest plan before the event."""
    stored: EventJson = {"number": number, "time": event.time.isoformat()}
    if event.key:
        stored["key"] = event.key
    if isinstance(event, Coordinated) and before:
        now, earlier = _by_commodity(event.plan), _by_commodity(before)
        if same := sorted(k for k in now if now[k] == earlier.get(k)):
            stored["unchanged"] = same
            event = _with_only(event, {k: now[k] for k in now.keys() - same})
    return stored | event.model_dump(mode="json")


def event_of(stored: EventJson, before: Coordination | None) -> Event:
    """The reverse of `json_of`."""
    own = {key: stored[key] for key in stored if key not in ("number", "unchanged")}
    event = _EVENT.validate_python(own)
    if isinstance(event, Coordinated) and before and (same := stored.get("unchanged")):
        earlier = _by_commodity(before)
        return _with_only(event, _by_commodity(event.plan) | {k: earlier[k] for k in same})
    return event


def _by_commodity(plan: Coordination) -> dict[int, _CommodityPlan]:
    parts: dict[int, _CommodityPlan] = defaultdict(lambda: _CommodityPlan([], {}))
    for transfer in plan.transfers or ():
        parts[transfer.commodity].transfers.append(transfer)
    for firm, position in plan.positions.items():
        for k, injection in position.injections.items():
            parts[k].injections[firm] = injection
    return parts


def _with_only(event: Coordinated, parts: dict[int, _CommodityPlan]) -> Coordinated:
    """The event, with the transfers and injections of just these commodities."""
    plan, transfers = event.plan, list[Transfer]()
    injections = {firm: dict[int, float]() for firm in plan.positions}
    for k in sorted(parts):
        transfers += parts[k].transfers
        for firm, injection in parts[k].injections.items():
            injections[firm][k] = injection
    positions = {
        firm: Position(injections=injections[firm], cost=position.cost)
        for firm, position in plan.positions.items()
    }
    listed = None if plan.transfers is None else tuple(transfers)
    changed = plan.model_copy(update={"transfers": listed, "positions": positions})
    return event.model_copy(update={"plan": changed})
