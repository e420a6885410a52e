"""An updated case, laid over the run's own. What the file has changed wins, and the past stays."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from datetime import date
from typing import TypeVar

from ...market.case import Case
from ...market.commodity import Commodity
from ...market.errors import InputError
from ...market.firms import CapacityFirm, CapacityRow, DoorLimit, Firm
from ...market.model import Frozen
from ...market.recourse import Recourse
from ...market.region import days_name
from ...market.text import counted, number
from ..state.result import Result

Item = TypeVar("Item", bound=Frozen)
_MOST_NAMED = 5


def merged(filed: Case, before: Case, result: Result, left: Collection[str]) -> Case:
    """The run's next case.

    Args:
        filed: The case as its files have it now.
        before: The same, when they were last read.
        result: The run, with all that has been entered since.
        left: The firms that have dropped out.
    """
    now = result.case
    past = [day for day in now.region.days if result.record.is_past(day)]
    ahead = [day for day in filed.region.days if not result.record.is_past(day)]
    days = (*past, *ahead)
    if not ahead and not result.is_over:
        raise InputError(f"The updated case has no day from {result.today} on. Check its days.")
    earlier = {firm.id: firm for firm in before.firms}
    running = {firm.id: firm for firm in now.firms}
    firms: dict[str, Firm] = {}
    for firm in (firm for firm in filed.firms if firm.id not in left):
        if isinstance(firm, CapacityFirm):
            firms[firm.id] = _merged_firm(firm, earlier.get(firm.id), running.get(firm.id), result)
        elif days != filed.region.days:
            raise InputError(
                f"The updated case must keep the days from {past[0]} on, since firm {firm.id} "
                "has a model over all of them. Add the past days back."
            )
        else:
            firms[firm.id] = firm
    for id, firm in running.items():
        if id not in firms and (has_been := _only_its_past(firm, result)).rows:
            firms[id] = has_been
    cells = {cell.id: cell for cell in (*now.region.cells, *filed.region.cells)}
    known = {*result.contacted, *result.open_requests}
    providers = _merged(filed.providers, before.providers, now.providers, lambda each: each.id)
    providers += [p for p in now.providers if p.id in known - {each.id for each in providers}]
    members = {member.firm: member for member in (*now.members, *filed.members)}
    return filed.replace(
        region=filed.region.replace(days=days, cells=list(cells.values())),
        firms=list(firms.values()),
        providers=providers,
        members=[member for member in members.values() if member.firm in firms],
        recourse=_with_past_prices(filed, result),
    )


def differences(old: Case, new: Case, result: Result) -> list[str]:
    """What a revision changes, in a few words each."""
    found = []
    if added := set(new.region.days) - set(old.region.days):
        found.append(f"{days_name(added)} added")
    if dropped := set(old.region.days) - set(new.region.days):
        found.append(f"{days_name(dropped)} dropped")
    earlier = {firm.id: firm for firm in old.firms}
    for firm in new.firms:
        found += _firm_differences(earlier.pop(firm.id, None), firm, result)
    found += [f"{id} has dropped out" for id in earlier]
    open_ones = [c for c in result.catalogue.commodities if not result.record.is_past(c.day)]
    repriced = {
        old.region.vocabulary.label(commodity.family)
        for commodity in open_ones
        if _tiers(old.price_list.get(commodity)) != _tiers(new.price_list.get(commodity))
        if commodity.day in new.region.days
    }
    found += [f"new emergency prices for {label}" for label in sorted(repriced)]
    listed = [p.name for p in new.providers if p != old.provider_by_id.get(p.id)]
    if listed:
        found.append(f"new or changed in the directory: {_some(listed)}")
    if gone := [p.name for p in old.providers if p.id not in new.provider_by_id]:
        found.append(f"out of the directory: {_some(gone)}")
    if new.sure_until != old.sure_until:
        found.append(f"sure until {days_name([new.sure_until]) if new.sure_until else 'no day'}")
    if not found and new != old:
        found.append("its places, members or settings have changed")
    return found


def _merged(
    filed: Iterable[Item],
    before: Iterable[Item],
    now: Iterable[Item],
    key: Callable[[Item], Hashable],
) -> list[Item]:
    """Field by field. What was added in the run, and was never in the file, stays too."""
    earlier = {key(item): item for item in before}
    running = {key(item): item for item in now}
    items = []
    for item in filed:
        was = earlier.get(key(item))
        current = running.pop(key(item), None)
        if was and current and was != current:
            kept = {
                name: getattr(current, name) for name, value in item if value == getattr(was, name)
            }
            item = item.model_copy(update=kept)
        items.append(item)
    return items + [item for id, item in running.items() if id not in earlier]


def _merged_firm(firm: CapacityFirm, before: Firm | None, now: Firm | None, result: Result) -> Firm:
    nobody = CapacityFirm(id=firm.id, rows=())
    before = before if isinstance(before, CapacityFirm) else nobody
    if not isinstance(now, CapacityFirm):
        now = _only_its_past(now, result) if now else nobody
    is_past = result.record.is_past
    rows = _merged(firm.rows, before.rows, now.rows, _pool_and_day)
    doors = _merged(firm.doors, before.doors, now.doors, _site_and_day)
    return CapacityFirm(
        id=firm.id,
        rows=_in_order(now.rows, rows, is_past),
        doors=_in_order(now.doors, doors, is_past),
    )


Daily = TypeVar("Daily", CapacityRow, DoorLimit)


def _in_order(
    old: Sequence[Daily], new: Sequence[Daily], is_past: Callable[[date], bool]
) -> tuple[Daily, ...]:
    """The old past and the new future. If that changes nothing, the order stays too."""
    items = (*(each for each in old if is_past(each.day)), *(e for e in new if not is_past(e.day)))
    return tuple(old) if set(items) == set(old) else items


def _only_its_past(firm: Firm, result: Result) -> CapacityFirm:
    """A firm that has left. Where its figures were never here, its transfers stand in for them."""
    is_past = result.record.is_past
    if isinstance(firm, CapacityFirm):
        rows = tuple(row for row in firm.rows if is_past(row.day))
        return CapacityFirm(
            id=firm.id, rows=rows, doors=tuple(d for d in firm.doors if is_past(d.day))
        )
    lent: dict[Commodity, float] = defaultdict(float)
    for promise in result.record.past.transfers:
        for holder, commodity, sign in promise.pair.legs:
            if (holder.party.kind, holder.party.id) == ("firm", firm.id):
                lent[commodity] += sign * promise.quantity
    for unserved in (*result.record.past.losses, *result.record.past.waits):
        if unserved.firm == firm.id:
            lent[unserved.commodity] -= unserved.quantity
    rows = tuple(
        CapacityRow(**commodity._asdict(), capacity=max(amount, 0.0), load=max(-amount, 0.0))
        for commodity, amount in lent.items()
    )
    return CapacityFirm(id=firm.id, rows=rows)


def _with_past_prices(filed: Case, result: Result) -> list[Recourse]:
    """Each past day keeps its emergency prices, by rows of its own where the file differs."""
    is_past = result.record.is_past
    rows = [row for row in filed.recourse if row.day is None or not is_past(row.day)]
    without = filed.replace(recourse=rows).price_list
    for commodity, price in zip(
        result.catalogue.commodities, result.catalogue.recourse, strict=True
    ):
        if is_past(commodity.day) and result.case.price_list.get(commodity):
            closest = without.closest(commodity)
            if len(closest) != 1 or _tiers(closest[0]) != _tiers(price):
                rows.append(price.model_copy(update=commodity._asdict()))
    return rows


def _tiers(row: Recourse | None) -> object:
    return row and (row.tier1_price, row.kink, row.top_price)


def _firm_differences(old: Firm | None, new: Firm, result: Result) -> Iterator[str]:
    if old is None:
        yield f"{new.id} has joined"
        return
    if not (isinstance(old, CapacityFirm) and isinstance(new, CapacityFirm)):
        has_left = isinstance(new, CapacityFirm) and not _rows_ahead(new, result)
        if old != new:
            yield f"{new.id} has dropped out" if has_left else f"{new.id} has a new model"
        return
    was = _rows_ahead(old, result)
    rows = _rows_ahead(new, result)
    if bool(was) != bool(rows):
        yield f"{new.id} has dropped out" if was else f"{new.id} is back"
        return
    region = result.case.region
    days_of: dict[str, list[date]] = defaultdict(list)
    for key, row in rows.items():
        pool = f"{row.quality} {region.vocabulary.label(row.family)}" if key in was else ""
        for name, value in row if pool else ():
            if value != (earlier := getattr(was[key], name)):
                change = f"{name.replace('_', ' ')} {_figure(value)}, not {_figure(earlier)}"
                days_of[f"{change} ({pool}, {region.place_name(row.location)}"].append(row.day)
    changes = [f"{new.id}: {change}, {days_name(days)})" for change, days in days_of.items()]
    yield from changes[:_MOST_NAMED]
    if more := len(changes[_MOST_NAMED:]):
        yield f"{new.id}: {counted(more, 'further figure')}"
    days = {row.day for row in rows.values()} & {row.day for row in was.values()}
    if any(key[-1] in days for key in was.keys() ^ rows.keys()):
        yield f"{new.id} has other sites or classes"
    if _limits(old, days) != _limits(new, days):
        yield f"{new.id} has other limits on its doors"


def _rows_ahead(
    firm: CapacityFirm, result: Result
) -> dict[tuple[str, str, str, date], CapacityRow]:
    return {_pool_and_day(row): row for row in firm.rows if not result.record.is_past(row.day)}


def _pool_and_day(row: CapacityRow) -> tuple[str, str, str, date]:
    return row.family, row.location, row.quality, row.day


def _site_and_day(limit: DoorLimit) -> Hashable:
    return limit.location, limit.day


def _figure(value: float | None) -> str:
    return "blank" if value is None else number(value)


def _some(names: Sequence[str]) -> str:
    more = len(names[_MOST_NAMED:])
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more else "")


def _limits(firm: CapacityFirm, days: set[date]) -> dict[tuple[str, date], float]:
    return {(door.location, door.day): door.move_limit for door in firm.doors if door.day in days}
