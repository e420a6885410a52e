"""In format 2, a submission is no action, and its author stands in for a key."""

import re

from .stored import Json, StoredRun

_BY_LINK = re.compile(r", by link \(no\. (\d+)\)$")


def convert(run: StoredRun) -> None:
    for event in run.events:
        event["author"] = event.get("author") or "openpool"
        if event["kind"] == "updated":
            first = run.documents["inputs"]["case"]["region"]["cells"]
            known = {cell["id"] for cell in first}
            event["cells"] = [c for c in event.pop("region")["cells"] if c["id"] not in known]
        if by_link := _BY_LINK.search(event["author"]):
            event["key"] = f"submission {by_link[1]}"
    for submission in run.submissions:
        if action := _action(submission["action"], submission["party"], submission["details"]):
            submission["details"]["action"] = action


def _action(verb: str, party: str, details: Json) -> Json | None:
    """What the submission asks of the run, if anything."""
    match verb:
        case "quote" | "decline":
            adds = details.get("adds", False)
            return {
                "do": "record",
                "answers": [details["answer"]],
                "add": adds,
                "correct": not adds,
            }
        case "withdraw" | "refuse":
            return {"do": "cancel", "names": [details.get("declines", party)]}
        case "book":
            return {"do": "book", "names": []}  # The version in its details says what was shown.
        case "figures":
            return {"do": "figures", "firm": party, "changes": details["changes"]}
        case "register":
            first = details["keys"][0]
            days = [key["day"] for key in details["keys"] if key["day"]]
            parts = {name: first[name] or "" for name in ("family", "location", "quality")}
            return {"do": verb, "provider": party, **parts, "days": [days, False] if days else None}
        case "unregister":
            return {"do": verb, "provider": party, "nothing": details["has_nothing"]}
        case "correct":
            note = "the provider, through its link"
            return {"do": verb, "provider": party, **details["words"], "note": note}
        case _:
            return None
