"""Format 1 has no times or authors, and its plans leave out the terms of quotes."""

from datetime import datetime

from ...tools.state.events import UNKNOWN
from .stored import Json, StoredRun

_LISTS_OF_BIDS = ("bids", "held", "admitted")


def convert(run: StoredRun, last_written: datetime) -> None:
    """Its events get the time at which the journal was last written."""
    time = last_written.isoformat()
    _move_units_into_vocabulary(run.documents["inputs"]["case"])
    if settlement := run.documents.get("settlement"):
        settlement["planned"] = settlement.get("planned") or time
        settlement.setdefault("rule", "market")
    amended = (event["settings"] for event in run.events if "settings" in event)
    for settings in (run.documents["settings"], *amended):
        settings.setdefault("settlement", "market")  # It was the only rule.
    bids: dict[str, Json] = {}
    for event in run.events:
        if event.get("time"):
            continue
        event["time"] = time
        event["author"] = UNKNOWN
        for bid in (bid for name in _LISTS_OF_BIDS for bid in _bids(event, name)):
            bids[bid["id"]] = bid
            if (bid.get("terms") or {}).get("fixed_fee"):
                bid["fee_group"] = bid["provider"]  # All of a provider's bids came with one fee.
        if event["kind"] == "coordinated":
            event["ignores_terms"] = True
            event["plan"]["use"] = _use(event["plan"], bids, run.documents["catalogue"])


def _move_units_into_vocabulary(case: Json) -> None:
    for family, unit in case.pop("units", {}).items():
        families = case["region"].setdefault("vocabulary", {}).setdefault("families", {})
        families.setdefault(family, {})["unit"] = unit


def _bids(event: Json, name: str) -> list[Json]:
    listed = event.get(name)
    return listed if isinstance(listed, list) else []


def _use(plan: Json, bids: dict[str, Json], catalogue: Json) -> Json:
    """Every bid was for one day, so its uptake is its use."""
    position = catalogue["commodities"].index
    uptake = plan["uptake"].items()
    return {id: {position(bids[id]["commodity"]): units} for id, units in uptake if units}
