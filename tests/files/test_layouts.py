"""Planners' layouts and units: each is read rightly, or else mentioned."""

import io
import json
import re
import shutil
import subprocess
import zipfile
from datetime import date
from itertools import groupby

import openpyxl
import pytest
from data import CASES, DATA
from internal.files import check_case, input_files, write_workbook
from internal.runtime import Config
from planner_sheets import save_workbook

LAYOUTS = DATA / "layouts"
HEAD = """format: 2
name: Small
currency: USD
days: 2027-09-13..2027-09-14
families: {storage: {unit: pallets, per_truck: 26}}
conversions: {storage: {square feet: 0.0625}}
cells: [{id: ashby, name: Ashby, x_km: 0, y_km: 0}, {id: brill, name: Brill, x_km: 9, y_km: 0}]
"""
KEYS, POOL = "firm,family,location,quality", "Alder,storage,ashby,frozen"
PLAIN = f"{KEYS},capacity,load\n{POOL},52,26\n"


@pytest.fixture
def read(tmp_path):
    """Checks a small case that has these tables, and `head` at the end of its case.yaml."""

    def check(capacity=PLAIN, head="", **tables):
        (tmp_path / "case.yaml").write_text(HEAD + head)
        tables = {"capacity": capacity, "recourse": "family,tier1_price\nstorage,40\n"} | tables
        for name, text in tables.items():
            if text:
                (tmp_path / f"{name}.csv").write_text(text)
        return check_case(tmp_path)

    return check


def said(problems):
    return "\n".join(map(str, problems))


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        *((name, None) for name in ("sheet-per-firm", "second-file", "stacked-blocks")),
        *((name, None) for name in ("load-percent-heading", "yield-percent", "per-mile-heading")),
        *((name, None) for name in ("day-range", "day-blank", "days-across")),
        *((name, None) for name in ("two-row-heading", "strict-ooxml")),
        ("hidden-sheet", "sheet old: is hidden, and is not read"),
        ("day-outside-case", "Left out for this reason: 1 row"),
        ("subtotal-rows", "row 3: is a row of totals"),
    ],
)
def test_a_layout_gives_the_clean_case(name, warning):
    checked, clean = (
        check_case(*(LAYOUTS / name).glob("case*")),
        check_case(LAYOUTS / name / "clean"),
    )
    assert (checked.errors, checked.case, checked.offers) == ([], clean.case, clean.offers)
    assert [warning in str(problem) for problem in checked.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("name", "kind", "message"),
    [
        ("mapping-hides-columns", "warnings", "columns that are not read: 'Radius (km)'"),
        ("stray-quotes", "warnings", "row 2: has 2 lines in quotation marks"),
        ("unquoted-thousands", "errors", "row 3: has 10 values under 9 headings"),
        ("currency-in-heading", "errors", "is in EUR, for which there is no exchange rate"),
        ("three-decimals", "errors", "declare the case's decimal_mark"),
    ],
)
def test_what_cannot_be_read_for_sure_is_named(name, kind, message):
    assert message in said(getattr(check_case(LAYOUTS / name / "case"), kind))


@pytest.mark.parametrize(
    "line", ["We have 6,500 pallets.", "$1,200,000, in all.", "Regards,", '""Good,"" they say.']
)
def test_a_description_of_several_lines_is_not_taken_for_rows(read, line):
    checked = read(providers=f'id,name,description\nP1,Cold,"Freezers.\n{line}\nCall us."\n')
    assert "quotation marks" not in said(checked.warnings)


@pytest.mark.parametrize("mark", ["ditto", "Same", "〃"])
def test_a_ditto_mark_is_not_a_firm(read, mark):
    checked = read(capacity=f"{PLAIN}{mark},storage,brill,frozen,10,5\n")
    assert [firm.id for firm in checked.case.firms] == ["Alder"]
    assert "is read as the value above" in said(checked.warnings)


def test_the_decimal_mark_is_declared_once(tmp_path):
    folder = shutil.copytree(LAYOUTS / "three-decimals" / "case", tmp_path / "case")
    clean = check_case(LAYOUTS / "three-decimals" / "clean")
    assert check_case(folder, config=Config({"files": {"decimal_mark": "."}})) == clean
    with (folder / "case.yaml").open("a") as head:
        head.write("decimal_mark: comma\n")
    assert check_case(folder).case.firms[0].rows[0].load == 240125


@pytest.mark.parametrize(("order", "day"), [("dmy", date(2027, 10, 9)), ("mdy", date(2027, 9, 14))])
def test_the_date_order_is_declared_once(read, order, day):
    offers = (
        "provider,family,location,quality,from,to,price,quantity\n"
        f"P1,storage,ashby,frozen,2027-09-01,{'09/10/2027' if order == 'dmy' else '09/14/27'},1,1\n"
    )
    providers = "id,name,description\nP1,Cold,Freezers\n"
    checked = read(head=f"date_order: {order}\n", providers=providers, offers=offers)
    assert checked.offers[0].days[-1] == day


SAME = {
    "classes across": "firm,family,site,Frozen capacity,Frozen load\nAlder,storage,ashby,52,26",
    "firms across": ",,,Alder,\nfamily,location,quality,capacity,load\nstorage,ashby,frozen,52,26",
    "days in headings": f"{KEYS},capacity,Load 13 Sep,Load (14 Sep)\n{POOL},52,26,26",
    "weekdays above": f",,,,,Mon,Tue\n{KEYS},capacity,13/09,14/09\n{POOL},52,26,26",
    "month above": f"{KEYS},capacity,September,\n,,,,,13,14\n{POOL},52,26,26",
    "a title names the figures": f"Utilisation\n{KEYS},capacity,13-14 Sep\n{POOL},52,50%",
    "a block for each figure": (
        f"Capacity\n{KEYS},13 Sep,14 Sep\n{POOL},52,52\n\nFree\n{KEYS},13 Sep,14 Sep\n{POOL},26,26"
    ),
    "one figure a row": f"{KEYS},measure,value\n{POOL},capacity,52\n{POOL},load,26",
    "lines above": "Firm,Alder\nSite:,Ashby\nFamily: storage\n\nClass,Capacity,Load\nfrozen,52,26",
    "a title of values": "Alder - Ashby - Frozen storage\nCapacity,Load\n52,26",
    "an outline": f"{KEYS},capacity,load\nAlder\n,storage,ashby,frozen,52,26\nTotal,,,,52,26",
    "open ends": f"{KEYS},from,to,capacity,load\n{POOL},,13 Sep,52,26\n{POOL},14 Sep,,52,26",
    "on its side": (
        "firm,Alder\nfamily,storage\nlocation,ashby\nquality,frozen\ncapacity,52\nload,26"
    ),
    "a column of units": f"{KEYS},capacity,load,unit\n{POOL},2,1,truckloads",
    "units in cells": f"{KEYS},capacity,load\n{POOL},0.052k,416 sq ft",
    "a unit in the title": f"All figures in thousands\n{KEYS},capacity,load\n{POOL},0.052,0.026",
    "a row for each figure": (
        "Firm: Alder\nFamily: storage\nSite: Ashby\n,13 Sep,14 Sep\n"
        "Frozen capacity,52,52\nFrozen load,26,26"
    ),
    "totals that repeat the keys": f"{PLAIN}Alder Total,storage,ashby,frozen,52,26",
    "free, in a sentence": f"Pallet positions still free\n{KEYS},capacity,13-14 Sep\n{POOL},52,26",
    "a share, in a sentence": f"Occupancy forecast (%)\n{KEYS},capacity,13-14 Sep\n{POOL},52,50",
    "truckloads in the title": f"Figures in truckloads\n{KEYS},capacity,load\n{POOL},2,1",
    "a unit above two headings": f",,,,sq ft,\n{KEYS},capacity,load\n{POOL},832,416",
    "a firm and its site": "Alder (Ashby)\nfamily,quality,capacity,load\nstorage,frozen,52,26",
    "a footnote mark": f"{KEYS},capacity,load\n{POOL},52,26*\n* estimate",
    "faults in the history": (
        f"{KEYS},day,capacity,load\n{POOL},,52,26\nGone,storage,shut,frozen,2027-01-04,?,"
    ),
    "hours beside the days": f"{KEYS},day,End,capacity,load\n{POOL},13-14 Sep,17:00,52,26",
    "free in percent": f"{KEYS},Capacity in ft²,% free\n{POOL},832,50",
}


@pytest.mark.parametrize("layout", SAME)
def test_other_layouts(read, layout):
    clean = read().case
    checked = read(SAME[layout])
    assert (checked.errors, checked.case) == ([], clean)


def test_tables_side_by_side_and_loads_in_a_file_of_their_own(read):
    birch = POOL.replace("Alder", "Birch")
    clean = read(f"{PLAIN}{birch},3,4").case
    top = f"{KEYS},capacity,load"
    assert read(f"{top},,{top}\n{POOL},52,26,,{birch},3,4").case == clean
    loads = f"{KEYS},13 Sep,14 Sep\n{POOL},26,26\n{birch},4,4"
    assert read(f"{KEYS},capacity\n{POOL},52\n{birch},3", load=loads).case == clean


def test_prices_and_distances_are_converted(read):
    checked = read(
        f"{KEYS},capacity,load,Move cost per mile,Reach\n{POOL},52,26,1.609344,25 mi",
        recourse="family,Tier 1,,Tier 2\n,price ($/week),capacity,price/day\nstorage,70,5,11\n",
        distances="Miles,Ashby,Brill\nAshby,-,10\nBrill,20,-\n",
        providers="id,name,description\nP1,Cold,Freezers\n",
        offers=(
            "provider,family,location,quality,price,quantity\n"
            "P1,storage,ashby,frozen,$2/sq ft/month,5\n"
        ),
    )
    assert (checked.errors, checked.warnings) == ([], [])
    row, price, offer = checked.case.firms[0].rows[0], checked.case.recourse[0], checked.offers[0]
    assert (row.move_cost, row.move_cost_km, row.reach_km) == (0, 1, 40.2336)
    assert (price.tier1_price, price.tier1_capacity, price.tier2_price) == (10, 5, 11)
    assert [checked.case.region.km(*ends) for ends in (("ashby", "brill"), ("brill", "ashby"))] == [
        16.09344,
        32.18688,
    ]
    assert (offer.unit_price, offer.terms.per) == (32, "month")


@pytest.mark.parametrize(
    "recourse",
    [
        "family,price,unit\nstorage,70,$/pallet/week",
        "Emergency prices ($ per week)\nfamily,price\nstorage,70",
        "family,price,unit\nstorage,0.625,sq ft",
    ],
)
def test_the_unit_of_a_row_or_a_table_holds_for_its_prices(read, recourse):
    assert read(recourse=recourse).case.recourse[0].tier1_price == 10


def test_a_unit_merged_under_two_headings_holds_for_both(read, tmp_path):
    clean = read().case
    (tmp_path / "capacity.csv").unlink()
    rows = [
        [*KEYS.split(","), "capacity", "load"],
        [""] * 4 + ["sq ft"],
        [*POOL.split(","), 832, 416],
    ]
    save_workbook(path := tmp_path / "capacity.xlsx", {"Sheet1": rows})
    book = openpyxl.load_workbook(path)
    book.active.merge_cells("E2:F2")
    book.save(path)
    assert check_case(tmp_path).case == clean


def test_a_quote_with_days_across_pays_its_fee_once(read):
    offers = (
        "provider,family,location,quality,price,fixed fee,13 Sep,14 Sep\n"
        "P1,storage,ashby,frozen,2,9,5,5"
    )
    (offer,) = read(providers="id,name,description\nP1,Cold,Freezers\n", offers=offers).offers
    assert (len(offer.days), offer.quantity, offer.terms.fixed_fee) == (2, 5, 9)


def test_a_cell_format_is_a_unit(read, tmp_path):
    clean = read().case
    (tmp_path / "capacity.csv").unlink()
    rows = [[*KEYS.split(","), "capacity", "load", "lend_cost"], [*POOL.split(","), 832, 0.5, 0]]
    save_workbook(path := tmp_path / "capacity.xlsx", {"Sheet1": rows})
    book = openpyxl.load_workbook(path)
    for cell, shown in (("E2", '#,##0 "sq ft"'), ("F2", "0%"), ("G2", "#,##0.00\\ [$€-407]")):
        book.active[cell].number_format = shown
    book.save(path)
    checked = check_case(tmp_path)
    assert "lend_cost: is in EUR" in said(checked.errors)
    (tmp_path / "case.yaml").write_text(HEAD + "rates: {EUR: 1.1}")
    assert check_case(tmp_path).case.firms == clean.firms


@pytest.mark.parametrize(
    ("old", "new", "kind", "message"),
    [
        (
            "capacity,",
            "Capacity (tonnes),",
            "errors",
            "is in tonnes, but storage is counted in pallets",
        ),
        ("capacity,", "Capacity per week,", "errors", "'per week' does not fit capacity"),
        (
            f"load\n{POOL},52,26",
            f"load,lend_cost per pallet/hour\n{POOL},52,26,1",
            "errors",
            "is per",
        ),
        (f"load\n{POOL},52,26", f"load,utilisation\n{POOL},52,26,#DIV/0!", "warnings", "not read"),
        ("capacity,", "Capacity (000s),", "warnings", "load: names no unit"),
        ("capacity,", "Capacity (lakhs),", "errors", "'lakhs' is not a known unit"),
        ("52,26\n", "52,26\n\n* capacity in 000s", "errors", "gives a unit"),
        ("firm,", "Figures in roll cages\nfirm,", "errors", "gives a unit"),
        ("load", "Load ($)", "errors", "is not money"),
        (f"load\n{POOL},52,26", f"load,lend_cost\n{POOL},52,26,C$2", "errors", "is in CAD"),
        ("52,26", "52,+26", "errors", "starts with a plus"),
        (f"load\n{POOL},52", f"load,lend_cost\n{POOL},1,050", "errors", "cut in two"),
        (f"load\n{POOL},52,26", f"free\n{POOL},52,60", "errors", "is more than the capacity"),
        (
            f"load\n{POOL},52,26",
            f"free,utilisation\n{POOL},52,9,50%",
            "warnings",
            "free gives 43",
        ),
        (f"load\n{POOL},52,26", f"13 Sep,14 Sep\n{POOL},52,26,", "warnings", "has blanks among"),
    ],
)
def test_a_doubtful_figure_is_named(read, old, new, kind, message):
    assert message in said(getattr(read(PLAIN.replace(old, new)), kind))


def test_the_proposed_mapping_can_be_pasted(read):
    clean = read().case
    text = (
        "Firma;Art;Ort;Datum;Klasse;Kapazität;Bedarf\n"
        "Alder;storage;ashby;13.-14.09.2027;frozen;52;26"
    )
    (error,) = read(text).errors
    checked = read(text, head=error.message.split("case.yaml: ")[1])
    assert (checked.case, checked.warnings) == (clean, [])


@pytest.mark.parametrize("heading", ["Stock D", "Load 100"])
def test_the_end_of_a_mapped_heading_is_not_always_a_unit(read, heading):
    clean = read().case
    mapped = read(PLAIN.replace("load", heading), f"columns: {{capacity: {{load: {heading}}}}}")
    assert (mapped.case, mapped.warnings) == (clean, [])


def test_copies_and_other_scenarios_are_mentioned_and_not_read(read, tmp_path):
    clean = read().case
    checked = read(**{"capacity old": PLAIN, "scenario b": PLAIN, "offers-off": "provider\nP1"})
    assert (checked.case, checked.offers) == (clean, None)
    assert {p.file for p in checked.warnings} == {
        "capacity old.csv",
        "scenario b.csv",
        "offers-off.csv",
    }
    assert len(read(Birch=PLAIN.replace("Alder", "Birch Logistics")).case.firms) == 2
    assert [f.name for f in input_files(tmp_path)] == [
        "Birch.csv",
        "capacity.csv",
        "case.yaml",
        "recourse.csv",
    ]


def test_check_says_what_it_read_and_adds_it_up(cli):
    folder = LAYOUTS / "sheet-per-firm" / "case"
    assert (
        "capacity.xlsx, sheet Birch: read 1 row of capacity (row 2)" in cli("check", folder).stdout
    )
    totals = json.loads(cli("check", CASES / "gulf", "--json").stdout)["totals"][0]
    # Bayou Foods has 200 and 900 throughout, and 500 in the second week.
    assert (totals["first_capacity"], totals["capacity"]) == (1100, 14 * 1100 + 7 * 500)


def gulf_by_firm(path):
    """The gulf case as one workbook, with a sheet for each firm and the days across."""
    clean = check_case(CASES / "gulf")
    write_workbook(path, clean.case, clean.offers)
    book = openpyxl.load_workbook(path)
    del book["capacity"]
    keys = ("family", "location", "quality", "lend_cost", "reach_km", "transfer_cost")
    keys += ("move_cost", "move_cost_km", "loss_cost")
    for firm in clean.case.firms:
        sheet = book.create_sheet(firm.id)
        sheet.append([*keys, "", *clean.case.region.days])
        for start, rows in groupby(firm.rows, lambda row: [getattr(row, key) for key in keys]):
            figures = [(row.capacity, row.load) for row in rows]
            sheet.append([*start, "capacity", *(capacity for capacity, _ in figures)])
            sheet.append([*start, "load", *(load for _, load in figures)])
    book.save(path)
    return clean


def test_the_gulf_case_with_a_sheet_for_each_firm(tmp_path):
    clean = gulf_by_firm(path := tmp_path / "gulf.xlsx")
    assert check_case(path) == clean


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_the_gulf_case_after_a_round_trip_through_libreoffice(tmp_path):
    clean = gulf_by_firm(tmp_path / "gulf.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "saved",
        "gulf.xlsx",
    ]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert check_case(tmp_path / "saved" / "gulf.xlsx") == clean


@pytest.mark.parametrize(
    ("capacity", "message"),
    [
        (f"{KEYS},capacity,load,notes\n{POOL},52,26,figures in tonnes", "not read: 'notes'"),
        (f"{PLAIN}Alder Inc.,storage,brill,frozen,10,5\n", "count as two firms"),
    ],
)
def test_what_may_change_a_figure_s_meaning_is_a_warning(read, capacity, message):
    assert message in said(read(capacity).warnings)


BIRCH = "Birch,storage,brill,frozen"
SECTION = "family,location,quality,capacity,load\nstorage,ashby,frozen,52,26"


@pytest.mark.parametrize(
    ("capacity", "message"),
    [
        (f"Shortfall\n{KEYS},capacity,13 Sep,14 Sep\n{POOL},52,9,9", "are read as load. To say"),
        (PLAIN.replace("firm", "Firm (000s)"), "has a unit, which is not read"),
        (f"{KEYS},capacity,load,Reach (mi),transfer_cost\n{POOL},52,26,9,1", "names no unit"),
        (f"{KEYS},capacity,load,notes\n{POOL},52,26,only 30 usable", "not read: 'notes'"),
        (f"{KEYS},capacity,load,Load 13 Sep,Load 14 Sep\n{POOL},52,9,4,5", "not read: 'load'"),
        (f"Class: chilled\n{PLAIN}", "also given further down"),
        (f"Firm: Alder\nUnit: 000s\n{SECTION}\nFirm: Birch\n{SECTION}", "also under the names"),
        (f"{PLAIN}{BIRCH},8,4\nRegion,storage,ashby,frozen,60,30", "sums of all the others"),
        (f"{PLAIN}Alder_final,storage,ashby,frozen,52,20", "count as two firms"),
        (f"{PLAIN}Alder Brill,storage,brill,frozen,52,20", "count as two firms"),
    ],
)
def test_what_could_be_misread_gets_a_warning(read, capacity, message):
    assert message in said(read(capacity).warnings)


@pytest.mark.parametrize(
    ("distances", "message"),
    [
        ("Driving hours\n,Ashby,Brill\nAshby,0,0.3", "gives a unit"),
        ("To / From,Ashby,Brill\nAshby,0,3", "The rows are read as from"),
        (",Ashby,Brill\nAshby,0,3\nBrill,0,0", "is 0, but the way back is not"),
    ],
)
def test_a_doubtful_matrix_gets_a_warning(read, distances, message):
    assert message in said(read(distances=distances).warnings)


def test_a_name_that_says_more_than_the_firm_gets_a_warning(read):
    assert "'rates weekly' gives a unit" in said(
        read(recourse=None, **{"recourse rates weekly": "family,price\nstorage,7"}).warnings
    )
    sheet = {"Birch chilled": "family,location,capacity,load\nstorage,brill,8,4"}
    checked = read(None, head="defaults: {capacity: {quality: frozen}}", recourse=None, **sheet)
    assert "quality is the default" in said(checked.warnings)


def test_a_raised_digit_is_not_part_of_the_figure(read):
    assert "'26¹' is not a number" in said(read(PLAIN.replace("26", "26¹")).errors)


@pytest.mark.parametrize(
    ("recourse", "head"),
    [
        ("family,Price per 4 weeks\nstorage,280", ""),
        ("family,price\nstorage,300 per 30 days", ""),
        ("family,Rate,Per\nstorage,70,week", ""),
        ("All rates are per week\nfamily,price\nstorage,70", ""),
        ("Spot market (weekly)\nfamily,price\nstorage,10", ""),
        ("Sites in MT\nfamily,price\nstorage,10", ""),
        ("family,Weekly tariff\nstorage,70", "columns: {recourse: {tier1_price: Weekly tariff}}"),
    ],
)
def test_the_period_of_a_price(read, recourse, head):
    assert read(recourse=recourse, head=head).case.recourse[0].tier1_price == 10


@pytest.mark.parametrize(
    "capacity",
    [
        f"{PLAIN}{BIRCH},8,4\nGesamt,,,,60,30",
        "Family: storage\nClass: frozen\n,Alder,,Birch,\n,Ashby,,Brill,\n"
        "Day,Capacity,Load,Capacity,Load\nall,52,26,8,4",
        "Family: storage\nClass: frozen\nAlder,,Birch,\nAshby,,Brill,\n"
        "Capacity,Load,Capacity,Load\n52,26,8,4",
    ],
)
def test_two_firms_stay_two(read, capacity):
    assert read(capacity).case == read(f"{PLAIN}{BIRCH},8,4").case


def test_a_firm_may_be_called_total_storage(read):
    assert read(PLAIN.replace("Alder", "Total Storage")).case.firms[0].id == "Total Storage"


@pytest.mark.parametrize(
    "capacity",
    [
        f"{KEYS},capacity,Slots free today\n{POOL},52,32",
        f"{KEYS},Slots,13 Sep,14 Sep\n{POOL},52,20,20",
    ],
)
def test_the_proposals_for_several_tables_can_all_be_pasted(read, capacity):
    clean, recourse = read(PLAIN.replace("26", "20")).case, "family,Tariff\nstorage,40"
    checked = read(capacity, recourse=recourse)
    assert checked.warnings == []
    lines = "\n".join(error.message.split("case.yaml: ")[1] for error in checked.errors)
    assert read(capacity, lines, recourse=recourse).case == clean


def test_a_day_without_any_row_is_mentioned(read):
    checked = read(f"{KEYS},day,capacity,load\n{POOL},2027-09-13,52,26\n")
    assert "has no row for 1 day of the case, from 2027-09-14" in said(checked.notes)


def test_a_dated_export_that_leaves_most_days_empty_gets_a_warning(read, tmp_path):
    read(None, **{"capacity 2027-09-13": PLAIN})
    (tmp_path / "case.yaml").write_text(HEAD.replace("09-14", "09-19"))
    assert "has no row for 6 days" in said(check_case(tmp_path).warnings)


def test_struck_out_values_and_comments_are_mentioned(read, tmp_path):
    book = openpyxl.Workbook()
    for line in PLAIN.splitlines():
        book.active.append(line.split(","))
    book.active.append([*BIRCH.split(","), 8, 4])
    for cell in book.active[3]:
        cell.font = openpyxl.styles.Font(strike=True)
    book.active["F2"].comment = openpyxl.comments.Comment("now 30", "planner")
    book.save(tmp_path / "capacity.xlsx")
    checked = read(capacity=None)
    assert [firm.id for firm in checked.case.firms] == ["Alder"]
    assert "struck-out rows, which are left out (row 3)" in said(checked.warnings)
    assert "comments on cells, which are not read (row 2)" in said(checked.warnings)
    book.active["E2"].font = openpyxl.styles.Font(strike=True)
    book.save(tmp_path / "capacity.xlsx")
    assert "row 2, capacity: is struck out" in said(read(capacity=None).errors)


def test_a_row_of_two_million_empty_cells_is_refused(read, tmp_path):
    openpyxl.Workbook().save(empty := io.BytesIO())
    row = b"<sheetData><row>" + b"<c/>" * 2_000_000 + b"</row></sheetData>"
    with (
        zipfile.ZipFile(empty) as source,
        zipfile.ZipFile(tmp_path / "capacity.xlsx", "w", zipfile.ZIP_DEFLATED) as book,
    ):
        for name in source.namelist():
            book.writestr(
                name, re.sub(rb"<sheetData ?/>|<sheetData></sheetData>", row, source.read(name))
            )
    assert "has more cells than the limit" in said(read(capacity=None).errors)


@pytest.mark.parametrize("ending", ["-DESKTOP-4F7K2", " (Dana's conflicted copy)", "-DANA-PC"])
def test_a_sync_conflict_is_no_further_firm(read, ending):
    checked = read(**{f"capacity-Birch{end}": SECTION for end in ("", ending)})
    assert [firm.id for firm in checked.case.firms] == ["Alder", "Birch"]
    assert "looks like a sync conflict" in said(checked.warnings)


@pytest.mark.parametrize(("figures", "firms"), [("9,3", 3), ("60,30", 2)])
def test_total_is_a_firm_unless_it_adds_up(read, figures, firms):
    checked = read(f"{PLAIN}{BIRCH},8,4\nTotal,storage,ashby,frozen,{figures}")
    assert (len(checked.case.firms), checked.warnings[0].row) == (firms, 4)


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("mapped-apart", {"North": (10, 20), "South": (30, 5)}),
        ("one-column-twice", {"Peoria": (12, 10)}),
    ],
)
def test_mapped_headings_may_stand_apart_or_serve_twice(name, figures):
    firms = check_case(DATA / "failing" / name).case.firms
    assert {firm.id: (firm.rows[0].capacity, firm.rows[0].load) for firm in firms} == figures


def test_a_postcode_is_not_proposed_as_the_load():
    errors = said(check_case(DATA / "failing" / "heading-guess").errors)
    assert 'capacity: "Palettenplätze"' in errors
    assert "PLZ" not in errors
    assert 'load: "' not in errors
