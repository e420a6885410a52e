import json

import pytest
from data import CASES, EXPECTED
from internal.optim import Network, paper
from internal.studies import enlarged, paper_recipe, perturbed, rescaled, verdicts
from pytest import approx
from small_cases import small_case


@pytest.mark.parametrize("method", ["exact", "admm", "admm-paper"])
def test_coordinate_as_json(cli, method):
    figures = json.loads(
        cli("coordinate", CASES / "two-firms", "--method", method, "--json").stdout
    )
    assert (figures["cost"], figures["lower_bound"]) == approx((940, 940), rel=1e-3)
    assert (figures["iterations"] == 0) == (figures["status"] == "optimal") == (method == "exact")
    assert figures["seconds"] > 0
    key = {"family": "storage", "location": "joliet", "day": "2027-01-11", "quality": "ambient"}
    result = {"gap": approx(40), "price": approx(30, rel=1e-3), "needed": True}
    assert figures["commodities"] == [key | result]


def test_coordinate_in_words(cli):
    text = cli("coordinate", CASES / "two-firms").stdout
    assert "costs 940.00 USD" in text
    assert "ambient storage in Joliet on Mon 11 Jan" in text


def test_ladder(cli):
    figures = json.loads(cli("ladder", CASES / "corners", "--json").stdout)
    assert figures | {"commodities": 16} == approx(EXPECTED["corners"], rel=1e-6)
    assert "710.00 USD" in cli("ladder", CASES / "two-firms").stdout


def test_firm_commands_explain_a_wrong_call(cli, monkeypatch):
    monkeypatch.delenv("OPENPOOL_TOKEN", raising=False)
    case = CASES / "two-firms"
    assert "Did you mean 'North'?" in cli("firm", "check", case, "Nroth").stderr
    assert "has 2 firms" in cli("firm", "serve", case).stderr
    assert "OPENPOOL_TOKEN is not set" in cli("firm", "serve", case, "North").stderr


def test_the_benchmark_reports_every_group(cli):
    arguments = "benchmark", "coordination", CASES / "two-firms", "--cases=2", "--baseline=1"
    figures = json.loads(cli(*arguments, "--json").stdout)
    assert [group["firms"] for group in figures["groups"]] == [2] * 6 + [20] * 2
    assert all(group["bracketed"] == group["cases"] == 2 for group in figures["groups"])
    assert figures["baseline"]["cases"] == 1
    assert "linear recourse" in cli(*arguments[:3], "--cases=1", "--baseline=0").stdout


def test_the_benchmark_of_quotes_sets_each_time_beside_its_baseline(cli, monkeypatch):
    monkeypatch.setattr(verdicts, "SMALL", {"firms": 4, "cells": 2, "days": 2})
    shown = cli("benchmark", "quotes", "--seed=1", "--firms=3", "--quotes=1", "--json")
    rows = json.loads(shown.stdout)["medians"]
    assert [row["baseline"] for row in rows] == ["Central", "exact", "exact", "2 days"]
    assert all(row["ratio"] == approx(row["seconds"] / row["baseline_seconds"]) for row in rows)
    assert rows[0]["seconds"] == rows[2]["baseline_seconds"]


def test_the_baseline_takes_the_rounds_of_the_papers_method(monkeypatch):
    monkeypatch.setattr(paper, "TOLERANCE", 0.2)
    case = small_case(1)[0]
    recipe = paper_recipe(case)
    assert not recipe.capped
    assert recipe.rounds == len(Network(case).coordinate(method="admm-paper").residuals) > 5


def test_variants_of_a_case():
    def optimum(case):
        return Network(case).coordinate(method="exact").cost

    case = small_case(2)[0]
    assert optimum(rescaled(case, 1000, 0.01)) == approx(10 * optimum(case), rel=1e-7)
    assert perturbed(case, 1) == perturbed(case, 1) != perturbed(case, 2)
    assert len({firm.id for firm in enlarged(case, 3, 0).firms}) == 3 * len(case.firms)
