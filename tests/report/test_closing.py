"""Statements, bills and claims, against sums worked by hand."""

import io
from datetime import date

import pytest
from data import CASES, DATA
from internal.report import (
    extract_page,
    extract_sheets,
    firm_parts,
    meeting_workbook,
    page_header,
    workbook_bytes,
)
from openpyxl import load_workbook
from report_cases import NOW, finished, page_of, sheets, words

from openpool.graph import Run, Settings, load_case
from openpool.report.outputs import write_outputs
from openpool.report.summary import summary
from openpool.report.tables import TABLES


def worked(case, *actions):
    with Run.start(load_case(case), Settings(settlement="cost")) as run:
        for action in actions:
            run.finish(settle=False)
            run.apply(action)
        return run.finish()


def extract(result, firm):
    (part,) = (part for part in firm_parts(result) if part.firm == firm)
    header = page_header(result, NOW)
    return extract_page(part, header), sheets(workbook_bytes(extract_sheets(part, header)))


def total(result, table, **where):
    rows = TABLES[table](result).records()
    return sum(row["amount"] for row in rows if where.items() <= row.items())


@pytest.fixture(scope="module")
def third_day():
    """Birch lends Alder 40 at 1 and 2 to move. P1 lets 50, and cancels. The rest costs 10."""
    quote = {"provider": "P1", "price": 3, "quantity": 50, "move_fee": 1, "fixed_fee": 20}
    return worked(
        DATA / "failing" / "small",
        quote,
        {"do": "book", "book": ["P1", "Birch>Alder"]},
        {"do": "today", "today": "7 Sep"},
        {"do": "confirm", "confirm": "all"},
        {"do": "today", "today": "8 Sep"},
        {"do": "cancel", "cancel": "P1"},
        {"do": "adjust", "adjust": "P1", "amount": "-15", "note": "Late <b>"},
    )


def test_every_page_and_table_says_that_a_quote_is_cancelled(third_day):
    (quote,) = TABLES["bids"](third_day).records()
    agreement = TABLES["agreements"](third_day).records()[0]
    assert (quote["status"], agreement["state"]) == ("cancelled", "cancelled")
    page = page_of(third_day)
    sections = (words(page, name) for name in ("quotes", "contacts", "agreements", "statement"))
    others = quote["state"], agreement["in_words"], extract(third_day, "Alder")[0]
    for text in (*sections, *others, " ".join(summary(third_day).split())):
        assert "Cancelled from 8 Sep" in text


def test_a_provider_s_bill_adds_up_to_its_lines_of_the_statement(third_day):
    parts = {row["part"]: row["amount"] for row in TABLES["bills"](third_day).records()}
    assert parts == {"rent": 2 * 50 * 3, "in and out": 50, "fixed fee": 20, "adjustment": -15}
    assert total(third_day, "statement", payee="P1") == 355
    assert "Adjustment: Late <b> Wed 8 Sep -15.00 USD" in words(page_of(third_day), "statement")


def test_a_lender_can_invoice_from_its_extract_and_sees_nothing_else(third_day):
    page, book = extract(third_day, "Birch")
    said = words(page, "statement")
    assert "Mon 6 Sep · 40 pallets 120.00 USD" in said
    assert "In all: 120.00 USD owed , 40.00 USD assumed, 80.00 USD booked" in said
    assert [row[4:7] for row in book["Statement"][1:3]] == [
        (120, None, "owed"),
        (40, None, "assumed"),
    ]
    assert "Pike" not in page
    assert "Costs borne" not in book


def test_the_stricken_firm_s_costs_keep_confirmed_days_apart(third_day):
    confirmed = {"outside capacity": 220 - 15, "loans": 120, "emergency capacity": 100}
    assumed = {"outside capacity": 150, "loans": 40, "emergency capacity": 100}
    confirmed["own moves"] = 100 * 2
    for status, amounts in (("confirmed", confirmed), ("assumed", assumed)):
        found = {kind: total(third_day, "costs", kind=kind, status=status) for kind in amounts}
        assert found == amounts
    assert "625.00 USD 290.00 USD" in words(extract(third_day, "Alder")[0], "claim")


@pytest.mark.parametrize("case", [CASES / "doors", DATA / "failing" / "past-losses"])
def test_at_the_end_a_firm_that_only_takes_has_borne_its_whole_cost(case):
    after = date.fromordinal(load_case(case).region.days[-1].toordinal() + 1)
    result = worked(case, {"do": "today", "today": after}, {"do": "confirm", "confirm": "all"})
    account = max(result.settlement.accounts, key=lambda account: account.alone)
    borne = total(result, "costs", firm=account.firm, status="confirmed")
    assert borne == pytest.approx(account.operating_cost + account.net_payment, abs=0.05)


def test_a_firm_sees_only_its_own_part_of_a_shared_quote():
    quote = {"provider": "P1", "price": 7, "quantity": 10, "fixed_fee": 100}
    result = worked(DATA / "failing" / "cents", quote, {"do": "book", "book": "P1"})
    said = words(extract(result, "Vetch Haulage")[0])
    assert "You take 1 pallet of storage in Peoria on Mon 11 Jan, and share the bill" in said
    assert not any(text in said for text in ("100.00", "121.00", "10 pallets", "Tamarack"))


def test_a_currency_without_cents_is_written_without_them(tmp_path):
    case = load_case(DATA / "failing" / "large-bill").replace(currency="JPY")
    with Run.start(case) as run:
        run.finish(settle=False)
        run.apply({"provider": "P1", "price": 12345678, "quantity": 2000, "fixed_fee": 987654})
        run.apply({"do": "book", "book": "P1"})
        result = run.finish()
    write_outputs(result, tmp_path)
    for name in ("statement", "agreements", "payments", "bids"):
        assert ",15235554306," in (tmp_path / f"{name}.csv").read_text()
    book = load_workbook(io.BytesIO(meeting_workbook(result, NOW)))
    cells = book["Statement"]["E2"], book["Firms"]["B2"], book["Summary"]["B2"]
    assert {cell.number_format for cell in cells} == {"#,##0"}


def test_a_simulation_says_so_in_its_first_line_and_calls_no_quote_agreed():
    result = finished("two-firms")
    assert summary(result).startswith("Simulation")
    page = page_of(result)
    assert words(page).startswith("This is a simulation")
    assert "Proposed, not booked" in words(page, "quotes")
    assert "ccepted" not in words(page)
    assert words(page, "saving").count("saving") == 1
