"""However a case is laid out, it is the same case, and nothing in its files goes unmentioned."""

import csv
import random

import openpyxl
import pytest
from internal.files import check_case
from planner_sheets import lay_out, pools_in, random_facts, save_csv

STRAYS = {
    "list": [["Item", "Count"], ["Forklifts", 7331], ["Jacks", 12]],
    "figures alone": [[7331, 12], [5, 6]],
    "one figure": [["Overflow", 7331]],
    "summary": [["Firm", "Capacity"], ["Birch", 7331], ["Alder Foods", 12]],
}


@pytest.mark.parametrize("seed", range(120))
def test_any_mixture_of_layouts_gives_the_same_case(tmp_path, seed):
    rng = random.Random(seed)
    facts = random_facts(rng)
    lay_out(facts, rng, tmp_path / "case")
    checked = check_case(tmp_path / "case")
    assert checked.errors == []
    assert pools_in(checked.case) == facts.pools()
    region = checked.case.region
    assert {pair: region.km(*pair) for pair in facts.km} == pytest.approx(facts.km)


@pytest.mark.parametrize("seed", range(80))
def test_stray_figures_always_get_a_message(tmp_path, seed):
    rng = random.Random(seed)
    lay_out(random_facts(rng), rng, folder := tmp_path / "case")
    before = check_case(folder)
    path = rng.choice(sorted(folder.glob("*.csv")) + sorted(folder.glob("*.xlsx")) * 3)
    stray = STRAYS[rng.choice([*STRAYS])]
    add = rng.choice([_above, _below, _beside, _as_column, _as_sheet])
    if add is _as_sheet and path.suffix == ".csv":
        save_csv(folder / "more.csv", stray)
    elif path.suffix == ".csv":
        with path.open(newline="", encoding="utf-8") as file:
            rows = list(csv.reader(file))
        save_csv(path, add(rows, stray))
    else:
        book = openpyxl.load_workbook(path)
        rows = [list(row) for row in book.worksheets[0].values]
        name = "More" if add is _as_sheet else book.worksheets[0].title
        if add is not _as_sheet:
            book.remove(book.worksheets[0])
        sheet = book.create_sheet(name, 0)
        for row in add(rows, stray):
            sheet.append(row)
        book.save(path)
    after = check_case(folder)

    def said(checked):
        """Without the rows, since what stands above a table moves them."""
        return {"".join(c for c in p.message if not c.isdigit()) + p.file for p in checked.warnings}

    assert after.errors or said(after) - said(before) or len(after.warnings) > len(before.warnings)


def _above(rows, stray):
    return [*stray, [], *rows]


def _below(rows, stray):
    return [*rows, [], *stray]


def _beside(rows, stray):
    width = max(map(len, rows))
    padded = [[*row, *[None] * (width - len(row))] for row in rows]
    start = len(rows) - len(stray)
    return [row + ([None, *stray[n - start]] if n >= start else []) for n, row in enumerate(padded)]


def _as_column(rows, _):
    width = max(map(len, rows))
    is_full = [sum(cell not in ("", None) for cell in row) > 1 for row in rows]
    return [
        [*row, *[None] * (width - len(row)), 7331 if n > is_full.index(True) else "Overflow"]
        if is_full[n]
        else row
        for n, row in enumerate(rows)
    ]


def _as_sheet(_, stray):
    return stray
