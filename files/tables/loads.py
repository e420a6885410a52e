"""Completes the capacity table's rows: joins halves of rows, and works out loads."""

from ...market.text import number
from ..entry import Entry
from ..findings import Findings
from ..values.figures import rounded

POOL = ("firm", "family", "location", "day", "quality")
_FORMS = ("load", "free", "load_share", "utilisation", "free_share")
_ROUNDED_SHARE = 0.01
"""A share is often given in whole percent."""
_ROUND_OFF = 1e-9


def with_loads(entries: list[Entry], findings: Findings) -> list[Entry]:
    """The entries, each with a capacity and a load or else a fault. Each must be for one day."""
    entries = _joined(entries)
    for entry in entries:
        _work_out_load(entry, findings)
    return entries


def _joined(entries: list[Entry]) -> list[Entry]:
    """A capacity on one row or sheet and its load on another make one entry.

    Halves that disagree stay apart, and are then refused as duplicates.
    """
    joined: list[Entry] = []
    halves: dict[tuple[object, ...], Entry] = {}
    for entry in entries:
        key = tuple(map(entry.values.get, POOL))
        first = halves.setdefault(key, entry) if entry.is_partial and all(key) else entry
        shared = first.values.keys() & entry.values.keys()
        agrees = all(first.values[name] == entry.values[name] for name in shared)
        if first is entry or not agrees or shared & {"capacity", *_FORMS}:
            joined.append(entry)
        else:
            first.values |= entry.values
            first.faults += entry.faults
    return joined


def _work_out_load(entry: Entry, findings: Findings) -> None:
    values = entry.values
    forms = {name: values.pop(name) for name in _FORMS if name in values}
    is_excused = not {*_FORMS}.isdisjoint(entry.faults)
    on_day = f" for {values['day']}" if entry.is_partial and "day" in values else ""
    if not forms and not is_excused:
        entry.fault("load", f"is missing{on_day}. Fill it in.", findings)
    if "capacity" not in values and "capacity" not in entry.faults:
        entry.fault("capacity", f"is missing{on_day}. Fill it in.", findings)
    if not forms or "capacity" not in values:
        return
    capacity = values["capacity"]
    loads = {
        "load": lambda load: load,
        "free": lambda free: rounded(capacity - free),
        "load_share": lambda share: rounded(capacity * share),
        "utilisation": lambda share: rounded(capacity * share),
        "free_share": lambda share: rounded(capacity - capacity * share),
    }
    (name, load), *others = ((name, loads[name](value)) for name, value in forms.items())
    shown = name.removesuffix("_share")
    if load < 0 and name.startswith("free"):
        entry.fault(shown, "is more than the capacity. Correct one of them.", findings)
    elif capacity == 0 and name not in ("load", "free"):
        message = "is a share of no capacity, so the load is 0. Give the load itself if it is not."
        findings.warn(entry.problem(shown, message))
    values["load"] = load
    for other, figure in others:
        is_apart = abs(figure - load) > _ROUNDED_SHARE * capacity + _ROUND_OFF
        is_shown_as_full = figure == capacity < load  # A firm that is short has 0 free.
        if is_apart and not is_shown_as_full:
            cause = f"{other} gives a load of {number(figure)}, but {name} gives {number(load)}"
            findings.warn(entry.problem(None, f"{cause}, which is used. Correct one of them."))
