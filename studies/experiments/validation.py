"""Does ADMM reach the optimum with sound prices, and exhaustive search full information?"""

from ...report.study.results import Curves, Headline, Section, Table, Unit
from ..design import Design, EpisodeKey
from ..estimates.sample import Sample
from ..measures.measure import Measure, Values
from ..measures.mechanism import Exhaustion, Parity, PricePaths, plotted_state

PARITIES = (Parity("admm"), Parity("admm-paper"))
WORST = "Worst"
WORST_OF: dict[str, Unit] = {"error": "error", "iterations": "count"}


def measures(design: Design) -> list[Measure]:
    return [*PARITIES, PricePaths(), Exhaustion()]


def report(sample: Sample) -> Section:
    parity = _parity(sample)
    admission = _admission(sample)
    headlines = [
        Headline(
            f"Largest relative cost error: {p.method}", parity, WORST, f"{p.method}: error", False
        )
        for p in PARITIES
    ]
    label = "Largest relative error of exhaustive admission"
    headlines.append(Headline(label, admission, WORST, "Error", uses_reader=False))
    tables = [parity, _prices(sample), admission]
    return Section("validation", "Validation", tables, headlines, _convergence(sample))


def _taken(sample: Sample, measure: Measure) -> dict[EpisodeKey, Values]:
    found = {key: sample.results.get(key, measure) for key in measure.episodes(sample.design)}
    return {key: values for key, values in found.items() if values}


def _parity(sample: Sample) -> Table:
    note = "The error is the relative distance of the feasible plan's cost from the optimum."
    table = Table("parity", "ADMM against the exact optimum", note)
    for parity in PARITIES:
        taken = _taken(sample, parity)
        for key, values in taken.items():
            table.add(str(key), "Optimum (USD)", values["optimum"], "USD")
            table.add(str(key), f"{parity.method}: error", values["error"], "error")
            table.add(str(key), f"{parity.method}: iterations", values["iterations"], "count")
        for field, unit in WORST_OF.items():
            worst = max((values[field] for values in taken.values()), default=None)
            table.add(WORST, f"{parity.method}: {field}", worst, unit)
    return table


def _prices(sample: Sample) -> Table:
    table = Table(
        "prices",
        "Prices of the commodities with an emergency purchase",
        "Within a tier, the price must be that tier's. At a kink it must lie between the two "
        "tiers' prices, and between the slopes of the exact cost on either side.",
    )
    for parity in PARITIES:
        checks = [values["prices"] for values in _taken(sample, parity).values()]
        interior, tiers, slopes = (
            [passed for check in checks for passed in check[name]]
            for name in ("interior", "within_tiers", "within_slopes")
        )
        counts = {
            "Within a tier": len(interior),
            "At the tier's price": sum(interior),
            "At a kink": len(tiers),
            "Between the tiers": sum(tiers),
            "Between the slopes": sum(slopes),
            "Both": sum(map(all, zip(tiers, slopes, strict=True))),
        }
        table.add_row(parity.method, counts, "count")
    return table


def _admission(sample: Sample) -> Table:
    table = Table("admission", "Exhaustive admission against the full-information optimum")
    taken = _taken(sample, Exhaustion())
    for key, values in taken.items():
        counts = {name.capitalize(): values[name] for name in ("contacts", "quotes", "admitted")}
        table.add_row(str(key), counts, "count")
        table.add(str(key), "Error", values["error"], "error")
        table.add(str(key), "Least excluded reduced cost", values["least_reduced_cost"], "ratio")
    least = min((values["least_reduced_cost"] for values in taken.values()), default=None)
    table.add(WORST, "Error", max((v["error"] for v in taken.values()), default=None), "error")
    table.add(WORST, "Least excluded reduced cost", least, "ratio")
    return table


def _convergence(sample: Sample) -> list[Curves]:
    key = plotted_state(sample.design)
    taken = {p.method: values for p in PARITIES if (values := sample.results.get(key, p))}
    residuals = {method: values["residuals"] for method, values in taken.items()}
    y_label = "Larger residual / tolerance"
    curves = [Curves(f"Convergence on {key}", "Round", y_label, residuals, log_y=True, threshold=1)]
    if paths := sample.results.get(key, PricePaths()):
        bundles = {"Commodities with a gap": paths["short"], "The others": paths["others"]}
        curves.append(
            Curves(f"Prices of admm-paper on {key}", "Round", "Price", {}, bundles=bundles)
        )
    return curves
