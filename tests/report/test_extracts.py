import re
import unicodedata
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from internal.report import (
    extract_page,
    extract_sheets,
    file_stems,
    firm_parts,
    outputs,
    page_header,
    workbook_bytes,
)
from report_cases import NOW, finished, named, page_of, sheets, with_plans, words


def extract(result, firm):
    (part,) = (part for part in firm_parts(result) if part.firm == firm)
    about = page_header(result, NOW)
    return extract_page(part, about), sheets(workbook_bytes(extract_sheets(part, about)))


def with_other_costs(result, but):
    """Every total, and every cost of every firm but one, is different."""

    def changed(plan):
        positions = {
            firm: held if firm == but else held.model_copy(update={"cost": held.cost + 77})
            for firm, held in plan.positions.items()
        }
        return {"cost": 3 * plan.cost, "lower_bound": 2 * plan.cost, "positions": positions}

    other = {"alone": 1234.0, "operating_cost": 567.0, "net_payment": 8.0, "saving": 659.0}
    accounts = tuple(
        account if account.firm == but else account.model_copy(update=other)
        for account in result.settlement.accounts
    )
    payments = tuple(p for p in result.settlement.payments if but in (p.payer.id, p.payee.id))
    settlement = result.settlement.model_copy(update={"accounts": accounts, "payments": payments})
    return replace(with_plans(result, changed), settlement=settlement)


def test_an_extract_has_the_firm_s_own_part():
    page, book = extract(finished("two-firms", settlement="market"), "South")
    assert "You save 572.50 USD" in words(page)
    assert "Lend to North storage, Joliet Mon 11 Jan 20 units 25.00" in words(page)
    assert "Provide 20 units storage South Joliet North Joliet" in words(page)
    assert "This is a simulation" in words(page)
    assert ("Saving", pytest.approx(572.5)) in book["Summary"]
    assert book["Payments"][1] == ("North", "capacity", None, pytest.approx(500))
    assert [row[:2] for row in book["Plan"][1:]] == [("Lend to", "North")]


def test_with_two_firms_no_figure_gives_the_other_s_cost_away():
    page, book = extract(finished("two-firms", settlement="market"), "South")
    figures = {float(n.replace(",", "")) for n in re.findall(r"\d[\d,]*\.?\d*", words(page))}
    cells = (cell for rows in book.values() for row in rows for cell in row)
    figures |= {round(abs(cell), 2) for cell in cells if isinstance(cell, float | int)}
    assert {40, 572.5, 612.5} <= figures
    north, totals = {1650, 1047.5, 602.5}, {940, 475, 710, 465, 1175}
    assert not figures & (north | totals)
    assert "Prairie Pallet" not in page


@pytest.mark.parametrize("case", ["two-firms", None])
def test_an_extract_does_not_depend_on_any_other_firm_s_costs(case):
    result = finished(case)
    first, second = result.case.firms[0].id, result.case.firms[1].id
    for firm in result.case.firms:
        assert extract(with_other_costs(result, but=firm.id), firm.id) == extract(result, firm.id)
    assert extract(with_other_costs(result, but=first), second) != extract(result, second)


def test_a_firm_sees_the_terms_of_its_quotes_but_not_what_they_saved_the_pool():
    result = named("Acme")
    buyer, _ = extract(result, "Acme short")
    assert "a fixed fee of 30.00" in buyer
    assert "Outside capacity saves" in page_of(result)
    assert "Outside capacity saves" not in buyer
    assert "a fixed fee of" not in extract(result, "Acme spare")[0]


def test_an_unsettled_extract_claims_no_saving():
    page, book = extract(replace(finished("two-firms"), settlement=None), "South")
    assert "You save" not in page
    assert "have not been worked out" in page
    assert "have not been worked out" in str(book["Summary"])


def test_plain_ids_keep_their_names_and_clashes_mark_both():
    stems = file_stems(["W1", "Acme Cold", "顺丰", "north", "North", "CON", "../..", "a/b"])
    assert [stems[firm] for firm in ("W1", "Acme Cold", "顺丰", "a/b")] == [
        "W1",
        "Acme-Cold",
        "顺丰",
        "a-b",
    ]
    assert [stems[firm].partition("+")[:2] for firm in ("north", "North", "CON", "../..")] == [
        ("north", "+"),
        ("North", "+"),
        ("CON", "+"),
        ("firm", "+"),
    ]


alike = st.text("aAıIiİß sS./\\-+é\u0301e\x00", min_size=1, max_size=3)
long = st.builds(lambda end: "𠀀" * 300 + end, st.text(max_size=1))


@given(st.sets(alike | long | st.text(min_size=1) | st.sampled_from(["nul", "COM¹"]), max_size=40))
def test_file_names_are_safe_and_distinct_on_any_disk(ids):
    stems = list(file_stems(ids).values())
    for fold in (str.upper, str.casefold):
        assert len({unicodedata.normalize("NFD", fold(stem)) for stem in stems}) == len(ids)
    for stem in stems:
        assert re.fullmatch(r'[^\x00-\x1f<>:"/\\|?*. ]+', stem)
        assert stem.upper() not in ("NUL", "COM1", "COM¹")
        assert len(f".{stem}.xlsx.part".encode()) <= 255


def test_a_second_process_writes_the_same_workbooks(tmp_path, monkeypatch):
    monkeypatch.setattr(outputs, "MANY_FIRMS", 1)
    monkeypatch.setattr(outputs, "usable_cores", lambda: 2)
    result = finished("cold-chain")
    outputs.write_outputs(result, tmp_path, second_process=True)
    for firm, (_, workbook) in outputs.extract_paths(result).items():
        written, expected = sheets((tmp_path / workbook).read_bytes()), extract(result, firm)[1]
        written["Summary"][-1] = expected["Summary"][-1]  # The time of writing.
        assert written == expected
