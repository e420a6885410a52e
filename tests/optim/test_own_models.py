import json
import shutil

import numpy as np
import pytest
from data import CASES
from internal.optim import CostOf, PlanAt, Propose, check_agents, local_agent
from pytest import approx
from small_cases import small_case

MODEL = """
import cvxpy as cp
from openpool.market.commodity import Commodity
from openpool.market.pools import Pool
from openpool.optim.firms.operations import Operations

def build(region):
    print("building")
    pool = Pool(Commodity("storage", "joliet", region.days[0], "ambient"), capacity=50)
    refused = cp.Variable(nonneg=True)
    return Operations([pool], use=[50 - refused], cost=COST, constraints=[refused <= 50])
"""


@pytest.fixture
def case_with(tmp_path):
    def write(source):
        folder = shutil.copytree(CASES / "two-firms", tmp_path / "case")
        (folder / "firms").mkdir()
        (folder / "firms" / "East.yaml").write_text("{id: East, kind: python, file: east.py}")
        (folder / "firms" / "east.py").write_text(source)
        return folder

    return write


@pytest.mark.parametrize("method", ["exact", "admm"])
@pytest.mark.parametrize(
    ("cost", "profit"),
    [
        ("refused**2", 225),
        ("refused**3 / 10", 200),
        ("cp.exp(refused)", 30 * np.log(30) - 30),
        ("7 + 40 * refused", -7),
    ],
)
def test_an_own_model_joins_the_pool(cli, case_with, method, cost, profit):
    """At the price of 30, East turns customers away until that costs 30 at the margin."""
    case = case_with(MODEL.replace("COST", cost))
    result = cli("coordinate", case, "--method", method, "--allow-python", "--json")
    figures = json.loads(result.stdout)
    assert (figures["cost"], figures["lower_bound"]) == approx([940 - profit] * 2, rel=1e-5)
    assert cli("firm", "check", case, "East", "--allow-python").exit_code == 0


@pytest.mark.parametrize("command", ["coordinate", "ladder", "firm check"])
def test_no_code_runs_without_the_users_consent(cli, case_with, tmp_path, command):
    case = case_with(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    result = cli(*command.split(), case)
    assert result.exit_code == 2
    assert "--allow-python" in result.stderr
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("COST", "1 / 0", "row 11: the model of firm East cannot be used. ZeroDivisionError"),
        ("COST", ")", "SyntaxError"),
        ("COST", "-refused**2", "not convex"),
        ("nonneg=True", "integer=True", "not convex"),
        ("def build", "def biuld", "Did you mean 'biuld'?"),
        ("return Op", "Op", "must return Operations"),
        ('"joliet"', '"jolliet"', "Did you mean 'joliet'?"),
        ("capacity=50", "capacity=-1", "capacity must be"),
        ("[50 - refused]", "[refused, refused]", "one entry for each"),
        ("COST", "float('nan') * refused", "East cannot be used"),
    ],
)
def test_a_faulty_model_is_explained(cli, case_with, old, new, message):
    case = case_with(MODEL.replace(old, new).replace("COST", "refused"))
    result = cli("coordinate", case, "--allow-python")
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize("command", ["coordinate", "ladder", "firm check"])
def test_an_infeasible_model_is_named(cli, case_with, command):
    case = case_with(MODEL.replace("COST", "refused").replace("<= 50", "<= -1"))
    result = cli(*command.split(), case, "--allow-python")
    assert result.exit_code == 1
    assert "Firm East has no plan: its constraints cannot all be met" in result.output


NOISE = np.random.default_rng(0)


@pytest.mark.parametrize(
    ("field", "distort", "failed"),
    [
        ("injections", lambda q: q, None),
        ("injections", lambda q: q * np.nan, "finite"),
        ("injections", lambda q: q - NOISE.uniform(0, 0.01), "deterministic"),
        ("injections", lambda q: -abs(q) * 5, "convex"),
        ("cost", lambda cost: -cost, "costs"),
        ("bound", lambda bound: bound + 1e4, "bounds"),
    ],
)
def test_the_check_catches_each_kind_of_fault(field, distort, failed):
    case = small_case(0)[0]
    agent = local_agent(case.firms[0], case, allow_python=False)
    honest = agent.answer

    def distorted(question):
        answer = honest(question)
        if isinstance(
            question, CostOf if field == "cost" else PlanAt if field == "bound" else Propose
        ):
            return answer._replace(**{field: distort(getattr(answer, field))})
        return answer

    agent.answer = distorted
    failures = [f.check for f in check_agents([agent], case.price_list) if not f.passed]
    assert failed in failures if failed else not failures
