"""A set of studies as text, JSON, tidy CSV files and one self-contained page."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from ...files.formats.csv_out import write_csv
from ..page import render_page
from ..words.text_table import text_table
from .figures import draw
from .results import StudyFinding, StudyReport, Table

REPORT_FORMAT = 1
PAGE = "report.html"


def write_study(folder: Path, report: StudyReport) -> None:
    (folder / "tables").mkdir(parents=True, exist_ok=True)
    for section in report.sections:
        rows = [_tidy(report, t, finding) for t in section.tables for finding in t.cells.values()]
        file = folder / "tables" / f"{section.name}.csv"
        write_csv(file, list(rows[0]), (list(row.values()) for row in rows))
    page = render_page("study.html.jinja", report=report, scope=_scope(report), draw=draw)
    (folder / PAGE).write_text(page, encoding="utf-8", errors="replace")


def study_json(report: StudyReport) -> dict[str, object]:
    return {
        "format": REPORT_FORMAT,
        "studies": [section.name for section in report.sections],
        "seeds": list(report.seeds),
        "network": report.network,
        "disruptions": list(report.disruptions),
        "reader": report.reader,
        "writer": report.writer,
        "caveats": list(report.caveats),
        "failures": dict(report.failures),
        "computed": report.computed,
        "reused": report.reused,
        "cpu_seconds": round(report.cpu_seconds, 1),
        "headlines": [
            {"label": h.label} | _tidy(report, h.table, h.finding) | {"reader": report.reader_of(h)}
            for h in report.headlines()
        ],
        "findings": [
            _tidy(report, table, finding)
            for section in report.sections
            for table in section.tables
            for finding in table.cells.values()
        ],
    }


def study_text(report: StudyReport) -> str:
    """The headlines. One study alone shows its tables too."""
    blocks = [_scope(report)]
    if len(report.sections) == 1:
        blocks += [_table_text(table) for table in report.sections[0].tables if table.cells]
    rows = [
        (
            h.label,
            h.finding.ours,
            h.finding.interval,
            h.finding.published,
            h.finding.unit_name,
            report.reader_of(h),
        )
        for h in report.headlines()
    ]
    headings = "Finding", "Ours", "95% interval", "Paper", "Unit", "Our reader"
    blocks += [text_table(headings, rows, "<>>>"), " ".join(report.caveats)]
    return "\n\n".join(blocks).strip()


def _scope(report: StudyReport) -> str:
    seeds, disruptions = _seed_ranges(report.seeds), ", ".join(report.disruptions)
    noun = "Seeds" if len(report.seeds) > 1 else "Seed"
    return f"{noun} {seeds} of the {report.network} network, under {disruptions}"


def _seed_ranges(seeds: Sequence[int]) -> str:
    """'1–5, 9'."""
    runs = ([s for _, s in run] for _, run in groupby(enumerate(seeds), lambda at: at[1] - at[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _table_text(table: Table) -> str:
    def shown(finding: StudyFinding | None) -> str:
        return f"{finding.ours} {finding.interval}".strip() if finding else ""

    rows = [[row, *(shown(table.cells.get((row, c))) for c in table.columns)] for row in table.rows]
    align = "<" + ">" * len(table.columns)
    return f"{table.title}\n{text_table(['', *table.columns], rows, align)}"


def _tidy(report: StudyReport, table: Table, finding: StudyFinding) -> dict[str, object]:
    figures = {
        name: None if figure is None else float(f"{figure:.6g}") + 0.0
        for name, figure in finding.estimate._asdict().items()
    }
    place = {"table": table.name, "row": finding.row, "column": finding.column}
    beside = {"unit": finding.unit_name, "paper": finding.paper, "reader": report.reader}
    return {**place, **figures, **beside}
