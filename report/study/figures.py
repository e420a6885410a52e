"""Draws a study's figures as SVG, to stand inside a page."""

import io
import re
from textwrap import fill
from typing import Any

import matplotlib
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from .results import Curves, Strips, StudyFigure, StudyFinding, TableFigure

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "openpool",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#e6e9ed",
    "legend.frameon": False,
}
PAPER_MARK = {"marker": "D", "markersize": 4.5, "linestyle": "none", "markerfacecolor": "white"}


def draw(figure: StudyFigure) -> Markup:
    with matplotlib.rc_context(STYLE):
        canvas = Canvas(figsize=(6.0, 3.9), layout="constrained")
        axes = canvas.subplots()
        match figure:
            case TableFigure():
                _table(axes, figure)
            case Curves():
                _curves(axes, figure)
            case Strips():
                _strips(axes, figure)
        axes.set_ylabel(figure.y_label)
        if axes.get_legend_handles_labels()[0]:
            canvas.legend(loc="outside lower center", ncols=2)
        text = io.StringIO()
        canvas.savefig(
            text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Type", "Format"))
        )
    svg = text.getvalue()
    # Matplotlib escapes every label. Its group ids would repeat from one figure to the next.
    return Markup(re.sub(r'<g id="[\w.]+"', "<g", svg[svg.index("<svg") :]))


def _table(axes: Axes, figure: TableFigure) -> None:
    table = figure.table
    rows, columns = figure.rows or table.rows, table.columns
    width = 0.8 / max(len(rows), 1)
    published = False
    for number, row in enumerate(rows):
        colour = COLOURS[number % len(COLOURS)]
        places = [n for n, column in enumerate(columns) if (row, column) in table.cells]
        value, low, high, paper = _numbers([table.cells[row, columns[n]] for n in places])
        whiskers = np.abs([value - low, high - value])
        offset = number - (len(rows) - 1) / 2
        if figure.kind == "bars":
            x = np.array(places) + offset * width
            axes.bar(x, value, width * 0.92, yerr=whiskers, color=colour, ecolor="#333", label=row)
        else:
            x = np.array(places) + offset * 0.035
            axes.errorbar(x, value, whiskers, color=colour, marker=".", elinewidth=0.8, label=row)
        edge = "black" if figure.kind == "bars" else colour
        axes.plot(x, paper, markeredgecolor=edge, zorder=5, **PAPER_MARK)
        published |= bool(np.isfinite(paper).any())
    if published:
        axes.plot([], [], markeredgecolor="black", label="As published", **PAPER_MARK)
    axes.axhline(0, color="#333", linewidth=0.8)
    axes.set_xticks(range(len(columns)), [fill(column, 14) for column in columns])
    axes.set_xlabel(figure.x_label)


def _numbers(findings: list[StudyFinding]) -> np.ndarray:
    """Four rows: value, low, high and the paper's, with NaN for what is missing."""
    return np.array([(*f.estimate, f.paper) for f in findings], float).reshape(-1, 4).T


def _curves(axes: Axes, figure: Curves) -> None:
    for number, (name, values) in enumerate(figure.series.items()):
        axes.plot(values, color=COLOURS[number % len(COLOURS)], linewidth=1.3, label=name)
    for number, (name, bundle) in enumerate((figure.bundles or {}).items()):
        colour, layer = ("#b8bec6", 2) if number else (COLOURS[1], 3)
        for place, values in enumerate(bundle):
            axes.plot(
                values, color=colour, linewidth=0.8, zorder=layer, label="" if place else name
            )
    if figure.threshold is not None:
        axes.axhline(figure.threshold, color="#333", linewidth=0.8, linestyle="--")
    if figure.log_y:
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
    axes.set_xlabel(figure.x_label)


def _strips(axes: Axes, figure: Strips) -> None:
    for place, (values, tick) in enumerate(zip(figure.groups.values(), figure.ticks, strict=True)):
        spread = np.linspace(-0.25, 0.25, len(values) + 2)[1:-1]
        axes.scatter(place + spread, values, s=12, color=COLOURS[0], alpha=0.6, linewidths=0)
        if tick is not None:
            axes.hlines(tick, place - 0.35, place + 0.35, color="black")
    axes.axhline(figure.threshold, color="#333", linewidth=0.8, linestyle="--")
    axes.set_xticks(range(len(figure.groups)), [name.replace(" ", "\n") for name in figure.groups])
