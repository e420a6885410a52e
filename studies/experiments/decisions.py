"""Does the search lose value when ADMM, not the exact master, drives it? (Sections 5.2, S5.4.)"""

from ...report.study.results import Headline, Section, Table, TableFigure
from ..design import Design
from ..estimates.sample import Sample, limit_name, limits_of
from ..measures.search import PAPER, Search

ADMM = PAPER.changed(method="admm")
ADMM_PAPER = PAPER.changed(method="admm-paper")


def _driven(design: Design) -> dict[str, Search]:
    return {"admm": ADMM} | ({"admm-paper": ADMM_PAPER} if design.admm_paper else {})


def measures(design: Design) -> list[Search]:
    return [PAPER, *_driven(design).values()]


def report(sample: Sample) -> Section:
    driven = _driven(sample.design)
    note = "Each set of bids that ADMM admits is costed exactly afterwards, with no feedback."
    shares = sample.share_table("decisions", "Who coordinates", {"exact": PAPER} | driven, note)
    pairs = {f"{method} − exact": (search, PAPER) for method, search in driven.items()}
    contrasts = sample.contrast_table("decisions-contrasts", "ADMM against exact", pairs)

    agreement = Table("decisions-agreement", "Agreement with the exact path (%), by contact limit")
    effort = Table("decisions-effort", f"Coordination over all {len(sample.keys)} episodes")
    for method, search in driven.items():
        paths = sample.paths(search)
        for limit in limits_of(search):
            sets = [
                (path.admitted(limit), exact.admitted(limit))
                for path, exact in zip(paths, sample.paths(PAPER), strict=True)
            ]
            same = sample.clusters.percent([ours == exact for ours, exact in sets])
            overlap = sample.clusters.percent(
                [len(ours & exact) for ours, exact in sets],
                [len(ours | exact) for ours, exact in sets],
            )
            agreement.add(f"{method}: same admitted set", limit_name(limit), same, "%")
            agreement.add(f"{method}: intersection over union", limit_name(limit), overlap, "%")
        counts = {
            "Calls": sum(len(path.rounds) for path in paths),
            "Calls at the iteration cap": sum(path.capped for path in paths),
            "Iterations": sum(path.iterations for path in paths),
        }
        effort.add_row(method, counts, "count")
        effort.add(method, "CPU seconds", sum(sample.cpu_seconds(search)), "seconds")

    headlines = [Headline(f"Captured at 40 contacts: {r}", contrasts, r, "40") for r in pairs]
    figure = TableFigure("ADMM − exact", contrasts, "lines", "Contacts", "Difference (points)")
    tables = [shares, contrasts, agreement, effort]
    return Section("decisions", "Exact against ADMM decisions", tables, headlines, [figure])
