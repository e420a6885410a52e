"""What the summary and the narration say about quotes, limits and payments."""

import csv
import json
import shutil
from dataclasses import replace

import pytest
from data import ROOT
from internal.report import narrate, summary_json
from internal.tools import State
from report_cases import DAY, EXACT, case_of, finished, firm, in_a_row, page_of, with_plans, words

from openpool.graph import Answer, Commodity, Offer, Provider, Run, Terms
from openpool.report.outputs import write_outputs
from openpool.report.summary import summary

RELEASE = ROOT / "tests" / "data" / "release-1"


def text_of(result):
    return " ".join(summary(result).split())


def story(*quotes):
    """A firm lacks 100 pallets, at 10 each. Each quote is (price, fixed fee), for all of them."""
    providers = [Provider(id=f"P{n}", name=f"P{n}", description="") for n in range(len(quotes))]
    case = case_of(in_a_row("A"), [firm("F", ("storage", "a", 0, 101))], providers=providers)
    need = Commodity("storage", "a", DAY, "ambient")
    with Run.start(case, EXACT.changed(policy="exhaustive")) as run:
        for price, fee in quotes:
            provider = run.finish().requests[0].provider
            offer = Offer(provider=provider, commodity=need, unit_price=price, quantity=100)
            terms = Terms(fixed_fee=fee)
            run.answer(Answer(provider=provider, outcome="quote", offers=(offer,), terms=terms))
        result = run.finish()
    return " ".join(narrate(event, result) for event in result.events)


def test_a_verdict_counts_every_fee_and_a_displaced_quote_is_named():
    told = story((4, 100), (1, 2000), (1, 50))
    assert "at 4 USD each (a fixed fee of 100.00 USD)" in told
    assert "it saves 500.00 USD after every fee" in told
    assert "no cheaper plan with it, once its moves and terms are paid for (a fixed" in told
    assert "it saves 350.00 USD after every fee" in told
    assert told.count("It is cheaper without the quote from P") == 1


def test_a_time_limit_is_told_with_the_certified_gap():
    cut = {"status": "time_limit", "cost": 500.0, "lower_bound": 490.0}
    result = with_plans(finished("two-firms"), lambda _: cut)
    assert "can be carried out, and no plan is more than 2.00%" in text_of(result)
    assert summary_json(result)["certified_gap"] == pytest.approx(0.02)
    assert "allows fractions" not in text_of(result)
    region = result.case.region.replace(vocabulary={"families": {"storage": {"whole": True}}})
    inputs = result.inputs.model_copy(update={"case": result.case.replace(region=region)})
    assert "allows fractions" in text_of(replace(result, inputs=inputs))


def test_the_rule_its_fallback_and_a_firm_that_is_worse_off_are_named():
    result = finished("two-firms")
    assert "Payments follow the market rule." in text_of(result)
    assert "was asked for" not in text_of(result)
    north, south = result.settlement.accounts
    accounts = north, south.model_copy(update={"saving": -12.0})
    result = replace(
        result,
        settlement=result.settlement.model_copy(update={"accounts": accounts, "rule": "market"}),
        _state=State(result.settings.changed(settlement="cost"), result.events),
    )
    for text in (text_of(result), words(page_of(result))):
        assert "The cost rule was asked for, but it needs every firm's costs" in text
        assert "South does worse than on its own, by 12.00 USD." in text
    assert summary_json(result)["worse_off"] == ["South"]


def test_a_run_that_the_release_saved_gives_the_release_s_tables_and_warnings(tmp_path):
    """New columns follow the released ones. Transfers of one commodity have no set order."""

    def rows(file, width=None):
        with file.open(encoding="utf-8", newline="") as lines:
            return [row[:width] for row in csv.reader(lines)]

    folder = shutil.copytree(RELEASE / "run-with-terms", tmp_path / "run")
    with Run.open(folder) as run:
        write_outputs(run.result(), folder)
    tables = sorted((RELEASE / "run-with-terms-tables").glob("*.csv"))
    assert len(tables) == 7
    for table in tables:
        then = rows(table)
        if table.stem == "payments":  # They are now in cents.
            then[1:] = [[*row[:6], f"{float(row[6]):.2f}", *row[7:]] for row in then[1:]]
        now = rows(folder / table.name, len(then[0]))
        assert sorted(now) == sorted(then) if table.stem == "plan" else now == then
    then = json.loads((RELEASE / "run-with-terms-tables" / "run.json").read_text("utf-8"))
    now = json.loads((folder / "run.json").read_text("utf-8"))
    assert "which the plan's cost leaves out" in str(then["warnings"])
    (warning,) = now["warnings"]
    assert "minimums and fees, which the plan's cost leaves out" in warning
    for key in ("final_cost", "saving", "net_saving", "lower_bound"):
        assert now[key] == then[key]
