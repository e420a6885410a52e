"""The desk's other pages. Only `links` holds a secret, so the others can be shown at a meeting."""

from datetime import datetime
from functools import partial
from typing import Any

from ...files.schema import TABLES as CASE_TABLES
from ...files.writing.folder import table_rows
from ...graph.links import Link, owners_in
from ...market.bid import Bid
from ...market.provider import Provider
from ...market.region import day_name, days_name
from ...optim.plan.results import Party
from ...report import savings
from ...report.closing.agreements import amounts_text, price_text, state_of, what_is_agreed
from ...report.closing.statements import agreement_totals, items, totals_of
from ...report.dispatch_text import dispatch_lines
from ...report.meeting.maps import draw_maps
from ...report.meeting.pages import meeting_page
from ...report.meeting.parts import firm_parts
from ...report.tables import TABLES
from ...report.verdicts import use_text, why_left
from ...report.words.folding import grouped
from ...report.words.narrate import OUTCOMES, narrate
from ...report.words.wording import party_name, quote_text
from ...tools.desk.call_sheet import call_sheet
from ...tools.state.events import person_of
from ...tools.state.ledger import Agreement
from ...tools.state.result import Result
from ..forms.desk import sender, undoable
from ..forms.files import csv_file
from ..visit import Json, Visit
from .parts import account_of_items, amount_of, contact_of, days_with_work, tasks_by_day
from .receipts import listing_of

LATEST_SHOWN = 200


def heading(visit: Visit) -> Json:
    """What stands above every page of the desk."""
    result = visit.result
    undo = undoable(visit)
    return {
        "cost": amount_of(result.final_cost, result),
        "headline": savings.headline(result),
        "contacts": result.contacts,
        "budget": result.settings.budget,
        "status": result.status,
        "trouble": visit.worker.trouble,
        "undo": undo and undo.details,
    }


def quotes(visit: Visit) -> Json:
    result = visit.result
    without = (each.answer for each in result.contacted.values() if not each.answer.offers)
    return {
        "quotes": [_quote(bid, result) for bid in result.bids],
        "other_answers": [
            {
                "name": result.provider_name(answer.provider),
                "outcome": OUTCOMES[answer.outcome],
                "note": answer.note,
            }
            for answer in without
        ],
        "directory": {each.id: each.name for each in result.case.providers},
    }


def agreements(visit: Visit) -> Json:
    result = visit.result
    return {"agreements": [_agreement(each, result) for each in result.record.agreements.values()]}


def dispatch(visit: Visit) -> Json:
    result = visit.result
    days = tasks_by_day(list(dispatch_lines(result)), days_with_work(result))
    for each in days:
        has_come = result.is_over or each["day"]["date"] <= visit.today
        each["is_of_the_case"] = each["day"]["date"] in result.case.region.days
        each["is_open"] = has_come and any(task["status"] != "done" for task in each["tasks"])
    return {"days": days}


def maps(visit: Visit) -> Json:
    return {
        "maps": [
            {
                "family": drawn.flows.family,
                "day": drawn.flows.day,
                "places": [circle.title for circle in drawn.circles],
                "flows": [arrow.title for arrow in drawn.arrows],
            }
            for drawn in draw_maps(visit.result)
        ]
    }


def statements(visit: Visit) -> Json:
    result = visit.result

    def account(own: list[Any]) -> Json:
        lines = (line for item in own for line in item.lines)
        return account_of_items(own, totals_of(lines, result.case.currency), result)

    by_payee = grouped(items(result), lambda item: item.payee)
    whole = account(items(result))
    return {
        "totals": {name: whole[name] for name in ("owed", "assumed", "booked", "total")},
        "payees": [{"name": own[0].payee_name} | account(own) for own in by_payee],
    }


def history(visit: Visit) -> Json:
    result = visit.result
    by_people = [event for event in result.events if event.is_by_a_person]
    return {
        "events": [
            {
                "time": event.time,
                "when": f"{event.time.astimezone():%d %b, %H:%M}",
                "by": result.provider_name(person_of(event.author)),
                "text": narrate(event, result),
            }
            for event in by_people[::-1][:LATEST_SHOWN]
        ],
        "sent": [
            listing_of(each, "coordinator") | {"from": sender(each, visit)}
            for each in visit.inbox.latest(LATEST_SHOWN)
        ],
    }


def case(visit: Visit) -> Json:
    result = visit.result
    sure = result.case.sure_until
    return {
        "period": days_name(result.case.region.days),
        "sure_until": day_name(sure) if sure else "",
        "firms": [firm.id for firm in result.case.firms],
        "files": list(FILES),
    }


def links(visit: Visit) -> Json:
    """Those who have been asked come first among the providers."""
    result = visit.result
    address = visit.links.address() or ""
    known = set(owners_in(result.case))

    def link_of(link: Link) -> Json:
        path = link.path if link.is_open else None
        url = path and address + path
        party = Party(kind="firm" if link.role == "firm" else "provider", id=link.party)
        request = result.open_requests.get(link.party) if link.role == "provider" else None
        draft = call_sheet(request, result, url).draft if request and url else ""
        return {
            "party": f"{link.role}:{link.party}",
            "contact": contact_of(party, result),
            "url": url,
            "is_open": link.is_open,
            "message": draft and f"{draft}\n{visit.settings.contact}".strip(),
        }

    own = [link for link in visit.links.all() if link[:2] in known]
    providers = [link_of(link) for link in own if link.role == "provider"]
    return {
        "firms": [link_of(link) for link in own if link.role == "firm"],
        "providers": sorted(providers, key=lambda link: not link["message"]),
        "is_public": bool(visit.settings.url),
    }


def _quote(bid: Bid, result: Result) -> Json:
    state = state_of(bid.id, result)
    is_live = bid.id not in result.lapsed_bids
    verdict = ""
    if result.details and result.uptake(bid) and bid.id in result.details.bills:
        bill = amount_of(result.details.bills[bid.id].total, result)["text"]
        verdict = f"The plan takes {use_text(bid, result)}, for {bill}."
    elif is_live and result.status != "running":
        verdict = f"The plan does without it: {why_left(bid, result)}"
    return {
        "id": bid.id,
        "contact": contact_of(Party(kind="provider", id=bid.provider), result),
        "text": quote_text(bid, result),
        "state": state.stage,
        "state_text": state.words,
        "verdict": verdict,
        "is_live": is_live,
    }


def _agreement(agreement: Agreement, result: Result) -> Json:
    totals = agreement_totals(agreement.id, result)
    return {
        "id": agreement.id,
        "title": f"{party_name(agreement.giver, result)} for {', '.join(agreement.takers)}",
        "contact": contact_of(agreement.giver, result),
        "what": what_is_agreed(agreement, result),
        "amounts": amounts_text(agreement.amounts),
        "price": price_text(agreement, result),
        "state_text": state_of(agreement.id, result).words,
        "has_ended": agreement.end is not None,
        "total": amount_of(totals.total, result),
        "owed": amount_of(totals.owed, result),
    }


def _result_table(name: str, visit: Visit) -> bytes:
    table = TABLES[name](visit.result)
    return csv_file(table.headings, table.records())


def _directory_table(name: str, visit: Visit) -> bytes:
    known = visit.result.case
    lasting = known.replace(providers=[_without_days(provider) for provider in known.providers])
    rows = table_rows(lasting, None).get(name, [])
    used = {key for row in rows for key, value in row.items() if value is not None}
    return csv_file([c.name for c in CASE_TABLES[name] if c.required or c.name in used], rows)


def _without_days(provider: Provider) -> Provider:
    """What still holds in the next disruption. Days do not, and nor does having nothing now."""
    keys = tuple(key.model_copy(update={"day": None}) for key in provider.registration or ())
    update: dict[str, Any] = {"registration": keys or None}
    if provider.correction:
        update["correction"] = provider.correction.model_copy(update={"days": None})
    return provider.model_copy(update=update)


def _report(visit: Visit) -> bytes:
    result = visit.result
    return meeting_page(result, firm_parts(result), {}, datetime.now().astimezone()).encode()


FILES = {
    "report.html": _report,
    **{f"{name}.csv": partial(_result_table, name) for name in TABLES},
    **{f"{name}.csv": partial(_directory_table, name) for name in ("providers", "corrections")},
}
