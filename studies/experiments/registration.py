"""What is gained when providers confirm their offers' keys in advance? (Sections 5.5, S5.6.)"""

from itertools import pairwise

from ...report.study.results import Headline, Section, Table
from ..design import Design
from ..estimates.sample import Sample, share_figure
from ..measures.search import PAPER, REGISTERED, Search

RUNGS = {
    "Hidden key": PAPER,
    "Offer exists": PAPER.changed(register="exists"),
    "+ family": PAPER.changed(register="family"),
    "+ location": PAPER.changed(register="location"),
    "+ day": PAPER.changed(register="day"),
    "Exact key": REGISTERED,
}
HINDSIGHT = PAPER.knowing("none").changed(policy="hindsight")
CONTROLS = {
    f"{row}, then commodities with no gap": RUNGS[row].changed(policy="then-the-rest")
    for row in ("Hidden key", "Exact key")
}


def measures(design: Design) -> list[Search]:
    return [*RUNGS.values(), *CONTROLS.values(), HINDSIGHT]


def report(sample: Sample) -> Section:
    note = "Hindsight knows the full-information plan, which no real search can."
    shares = sample.share_table(
        "registration", "Registration", RUNGS | CONTROLS | {"Hindsight": HINDSIGHT}, note
    )
    pairs = {f"Step to {up.lower()}": (RUNGS[up], RUNGS[down]) for down, up in pairwise(RUNGS)}
    pairs["Exact key − hidden key"] = REGISTERED, PAPER
    pairs["Hindsight − exact key"] = HINDSIGHT, REGISTERED
    contrasts = sample.contrast_table("registration-contrasts", "Registration", pairs)

    contacts = Table("registration-contacts", "Contacts and failed verifications per episode")
    for row, search in (RUNGS | CONTROLS).items():
        paths = sample.paths(search)
        counts = {
            "Contacts, first 40": [path.contacts(40) for path in paths],
            "Failed, first 40": [path.failed(40) for path in paths],
            "Contacts, whole path": [path.contacts(None) for path in paths],
            "Failed, whole path": [path.failed(None) for path in paths],
        }
        contacts.add_row(
            row, {name: sample.clusters.mean(n) for name, n in counts.items()}, "count"
        )

    headlines = [
        Headline("Captured at the end: hidden key", shares, "Hidden key", "End"),
        Headline("Captured at the end: exact key registered", shares, "Exact key", "End"),
        Headline("Captured at 40 contacts: exact key registered", shares, "Exact key", "40"),
        Headline("Failed among the first 40 contacts", contacts, "Hidden key", "Failed, first 40"),
    ]
    drawn = [*RUNGS, "Hindsight"]
    figure = share_figure("Registration", shares, drawn)
    return Section(
        "registration", "Registration", [shares, contrasts, contacts], headlines, [figure]
    )
