import json

import pytest
from data import CASES

CASE = CASES / "two-firms"
LAST_FIRST = """
from openpool.graph import Choice, Policy

class LastFirst(Policy):
    def choose(self, view):
        row = view.available.nonzero()[0][-1]
        return Choice(view.directory.ids[row], view.needs[0].commodity, "Last in the list.")
"""


def test_a_policy_in_one_file_runs_by_path_or_by_name(cli, tmp_path):
    (tmp_path / "mine.py").write_text(LAST_FIRST)
    (tmp_path / "openpool.toml").write_text('[policies]\nlast = "mine.py"\n')
    for name in ("mine.py", "last"):
        done = json.loads(cli("run", CASE, "--policy", name, "--json").stdout)
        assert (done["contacts"], done["admitted"]) == (4, ["P2", "P1"])


def test_a_saved_run_does_not_run_its_policy_file_unasked(cli, tmp_path):
    (tmp_path / "mine.py").write_text(LAST_FIRST)
    cli("run", CASE, "--policy", "mine.py", "--budget", "1", "--out", "run")
    assert "--allow-python" in cli("resume", "run", "--budget", "2").stderr
    assert json.loads(cli("resume", "run", "--allow-python", "--json").stdout)["contacts"] == 2


@pytest.mark.parametrize(
    ("code", "status", "cause"),
    [
        ("x = (", 2, "SyntaxError"),
        ("x = 1", 2, "defines 0 policies"),
        (LAST_FIRST.replace("[0][-1]", "[0][99]"), 1, "LastFirst failed (IndexError"),
        (LAST_FIRST.replace("ids[row]", "ids[-1]"), 1, "'P4', who is not available"),
        (LAST_FIRST.replace("view.needs[0].commodity", "'dock'"), 1, "view.commodities"),
        (LAST_FIRST.replace("return Choice", "Choice"), 1, "returned None"),
    ],
)
def test_a_faulty_policy_gets_a_named_error(cli, tmp_path, code, status, cause):
    (tmp_path / "mine.py").write_text(code)
    done = cli("run", CASE, "--policy", "mine.py")
    assert done.exit_code == status
    assert cause in done.stderr
