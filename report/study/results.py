"""What a study reports: tables of estimates, and the figures to draw from them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Unit = Literal["%", "points", "USD", "count", "ratio", "times", "error", "seconds", "fine"]
_FORMATS: dict[Unit, str] = {
    "%": ".1f",
    "points": "+.1f",
    "USD": ",.1f",
    "count": ",.1f",
    "ratio": ".3f",
    "times": ".2f",
    "error": ".1e",
    "seconds": ",.1f",
    "fine": ".2f",
}


class Estimate(NamedTuple):
    """A value with its 95% interval, if it has one. None is a figure that cannot be had."""

    value: float | None
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class StudyFinding:
    """One cell of a table. `paper` is the published value of the same cell."""

    row: str
    column: str
    estimate: Estimate
    unit: Unit
    paper: float | None = None

    def shown(self, value: float | None) -> str:
        if value is None:
            return "n/a"
        whole = self.unit in ("count", "USD") and (abs(value) >= 1000 or value == round(value))
        text = format(value, ",.0f" if whole else _FORMATS[self.unit])
        return text.lstrip("+-") if float(text.replace(",", "")) == 0 else text

    @property
    def unit_name(self) -> str:
        return {"error": "relative", "fine": "", "ratio": ""}.get(self.unit, self.unit)

    @property
    def ours(self) -> str:
        return self.shown(self.estimate.value)

    @property
    def interval(self) -> str:
        _, low, high = self.estimate
        return "" if low is None else f"[{self.shown(low)}, {self.shown(high)}]"

    @property
    def published(self) -> str:
        return "" if self.paper is None else self.shown(self.paper)


@dataclass
class Table:
    name: str
    title: str
    note: str = ""
    cells: dict[tuple[str, str], StudyFinding] = field(default_factory=dict)

    def add(self, row: str, column: str, value: Estimate | float | None, unit: Unit) -> None:
        if not isinstance(value, Estimate):
            value = Estimate(None if value is None else float(value))
        self.cells[row, column] = StudyFinding(row, column, value, unit)

    def add_row(self, row: str, values: Mapping[str, Estimate | float | None], unit: Unit) -> None:
        for column, value in values.items():
            self.add(row, column, value, unit)

    @property
    def rows(self) -> list[str]:
        return list(dict.fromkeys(row for row, _ in self.cells))

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for _, column in self.cells))


@dataclass(frozen=True)
class TableFigure:
    """A table drawn with a series per row, its intervals, and the paper's values beside ours."""

    title: str
    table: Table
    kind: Literal["lines", "bars"]
    x_label: str
    y_label: str
    rows: Sequence[str] | None = None


@dataclass(frozen=True)
class Curves:
    """Plain series over 0, 1, 2 and so on."""

    title: str
    x_label: str
    y_label: str
    series: Mapping[str, Sequence[float]]
    log_y: bool = False
    threshold: float | None = None
    bundles: Mapping[str, Sequence[Sequence[float]]] | None = None
    """Many series under one name. The first bundle is drawn in colour, over the others in grey."""


@dataclass(frozen=True)
class Strips:
    """Every episode as a dot in its group, with a tick at the group's overall value."""

    title: str
    y_label: str
    groups: Mapping[str, Sequence[float]]
    ticks: Sequence[float | None]
    threshold: float


StudyFigure = TableFigure | Curves | Strips


@dataclass(frozen=True)
class Headline:
    label: str
    table: Table
    row: str
    column: str
    uses_reader: bool = True

    @property
    def finding(self) -> StudyFinding:
        return self.table.cells[self.row, self.column]


@dataclass(frozen=True)
class Section:
    """One study's results."""

    name: str
    title: str
    tables: Sequence[Table]
    headlines: Sequence[Headline] = ()
    figures: Sequence[StudyFigure] = ()


@dataclass(frozen=True)
class StudyReport:
    seeds: Sequence[int]
    network: str
    disruptions: Sequence[str]
    reader: str
    writer: str
    sections: Sequence[Section]
    caveats: Sequence[str]
    failures: Mapping[str, str]
    """Why an episode's result is missing, by the name of both."""
    computed: int
    reused: int
    """Results that were worked out now, and that were found stored."""
    cpu_seconds: float
    """The work behind these results, whenever it was done."""

    def headlines(self) -> list[Headline]:
        return [headline for section in self.sections for headline in section.headlines]

    def reader_of(self, headline: Headline) -> str:
        return self.reader if headline.uses_reader else "none"
