"""The plain formulation is the case format's, and the benchmark sets plans against it."""

import json

import pytest
from data import CASES, IN_FRACTIONS
from internal.files import load_offers
from internal.studies import PlainModel
from pytest import approx

from openpool.graph import load_case


@pytest.mark.parametrize(
    ("name", "rung"),
    [("doors", "fixed"), ("hauls", "fixed"), ("hauls", "full_open"), ("venlo", "fixed")],
)
def test_in_fractions_of_a_truck_it_has_the_known_optimum(name, rung):
    case = load_case(CASES / name)
    offers = load_offers(CASES / name, case) if rung == "full_open" else ()
    solved = PlainModel(case, offers, whole_trucks=False).solve(gap=0)
    assert solved.cost == approx(IN_FRACTIONS[name][rung])


def test_the_benchmark_reports_both_methods(cli):
    done = cli("benchmark", "hauls", "--cases", 1, "--no-fire", "--time-limit", 1, "--json")
    plans = json.loads(done.stdout)["plans"]
    assert [(plan["method"], plan["overruns"]) for plan in plans] == [("exact", 0), ("admm", 0)]
    assert all(plan["fill"] >= 0.9 and plan["above_bound"] >= 0 for plan in plans)
