"""How many providers carry the open value, and what does a thinner market keep? (S5.3.)"""

from ...report.study.results import Headline, Section, Table, TableFigure
from ..design import Design
from ..estimates.sample import Sample
from ..measures.ladders import Abundance, Elimination, OpenValue, Regimes
from ..measures.measure import THIN, Measure
from .value import ALL, MATERIAL_SHARE, scarcity_cost, scenarios

PROVIDERS_KEPT = (1, 2, 3, 4, 6, 10, 15, 20)
_KEPT = "Open value / reference (%)"


def measures(design: Design) -> list[Measure]:
    return [Elimination(), OpenValue(THIN), Regimes(), Abundance()]


def report(sample: Sample) -> Section:
    retained = Table(
        "concentration",
        "% of open value retained, by providers kept",
        "Backward elimination from the full-information plan, with an exact solve for each choice.",
    )
    thickness = Table("thickness", "The thin market, with 40% fewer competitive providers")
    for row, part in scenarios(sample):
        percent = part.clusters.percent
        value = part.column(OpenValue(), "open_value")
        paths = [values["saved_by_count"] for values in part.values(Elimination())]
        for kept in PROVIDERS_KEPT:
            saved = [path[min(kept, len(path) - 1)] for path in paths]
            retained.add(row, str(kept), percent(saved, value), "%")
        thin = part.column(OpenValue(THIN), "open_value")
        scarcity = scarcity_cost(part)
        shares = {
            _KEPT: percent(thin, value),
            "Open value / scarcity cost (%)": percent(thin, scarcity),
            "Episodes above 10% (%)": percent(thin > MATERIAL_SHARE * scarcity),
        }
        thickness.add_row(row, shares, "%")
    headlines = [
        Headline("Open value that six providers retain", retained, ALL, "6", False),
        Headline("Open value that the thin market keeps", thickness, ALL, _KEPT, False),
    ]
    figure = TableFigure(
        "Provider concentration", retained, "lines", "Providers kept", "Open value retained (%)"
    )
    return Section("concentration", "Concentration", [retained, thickness], headlines, [figure])
