import csv
import json
from collections import Counter

import pytest
from data import CASES
from loops import copy_case

TWO_FIRMS = CASES / "two-firms"


def rows(file):
    with file.open(encoding="utf-8-sig", newline="") as lines:
        return list(csv.DictReader(lines))


def test_the_example_runs_with_no_arguments_and_writes_nothing(cli, tmp_path):
    done = cli("run", "--json")
    result = json.loads(done.stdout)
    assert done.exit_code == 0
    assert result["independent_cost"] > result["fixed_cost"] > result["final_cost"] > 0
    assert result["contacts"] >= result["quotes"] >= len(result["admitted"]) > 0
    assert done.stderr == ""
    assert not list(tmp_path.iterdir())


def test_the_summary_tells_the_money_the_loans_and_why_it_stopped(cli):
    said = " ".join(cli("run", TWO_FIRMS, "--policy", "paper", "--contact-cost", 5).stdout.split())
    assert "Each firm on its own 1,650.00 USD" in said
    assert "With outside providers 475.00 USD 465.00 USD" in said
    assert "After search costs of 15.00 USD, the search saves 450.00 USD" in said
    assert "Provide 20 units (storage) from South (Joliet) to North (Joliet)" in said
    assert "It stopped because no provider that is left matches" in said


def test_a_budget_of_0_says_so(cli):
    said = " ".join(cli("run", TWO_FIRMS, "--budget", 0).stdout.split())
    assert "the budget allows no contacts" in said


def test_out_holds_the_plan_and_what_it_was_made_from(cli, tmp_path):
    cli("run", TWO_FIRMS, "--policy", "paper", "--method", "exact", "--out", "run")
    folder, given = tmp_path / "run", Counter()
    for transfer in rows(folder / "plan.csv"):
        given[transfer["from"], transfer["to"]] += float(transfer["quantity"])
    sources = {"South": 20, "P1": 20, "P2": 5, "emergency": 15}
    assert given == pytest.approx({(giver, "North"): amount for giver, amount in sources.items()})
    assert all(
        contact["reason"] and contact["evidence"] for contact in rows(folder / "contacts.csv")
    )
    bids = {bid["provider"]: bid["status"] for bid in rows(folder / "bids.csv")}
    assert bids == {"P1": "admitted", "P2": "admitted", "P3": "held"}
    assert [float(r["cost"]) for r in rows(folder / "rounds.csv")] == pytest.approx([940, 500, 475])
    manifest = json.loads((folder / "run.json").read_text())
    assert manifest["settings"]["policy"] == "paper"
    assert set(manifest["input_hashes"]) == {file.name for file in TWO_FIRMS.iterdir()}
    log = [json.loads(line) for line in (folder / "events.jsonl").read_text().splitlines()]
    assert log[0]["step"] == "coordinate"
    assert log[-1]["stop"] == manifest["stop_cause"]


def test_flags_win_over_the_settings_file(cli, tmp_path):
    (tmp_path / "openpool.toml").write_text('[run]\nbudget = 1\nregister = "day"\nseed = 4\n')
    settings = json.loads(cli("run", TWO_FIRMS, "--budget", "none", "--json").stdout)["settings"]
    assert (settings["budget"], settings["register"], settings["seed"]) == (None, "day", 4)


@pytest.mark.parametrize(
    ("settings", "flags", "cause"),
    [
        ("[run]\nbudgte = 1", [], "run.budgte: is not known here. Did you mean 'budget'?"),
        ("[run]\nregster = 'day'", [], "Did you mean 'register'?"),
        ("[runs]", [], "Did you mean 'run'?"),
        ("[run", [], "not valid TOML"),
        ("", ["--budget", "-1"], "budget: give a whole number"),
        ("", ["--contact-cost", "nan"], "contact_cost"),
        ("", ["--wave", "0"], "wave"),
        ("", ["--policy", "vale"], "Did you mean 'value'?"),
        ("", ["--reader", "ofline"], "Did you mean 'offline'?"),
        ("", ["--config", "absent.toml"], "absent.toml: cannot be read"),
    ],
)
def test_bad_settings_name_the_place_and_the_remedy(cli, tmp_path, settings, flags, cause):
    (tmp_path / "openpool.toml").write_text(settings)
    done = cli("run", TWO_FIRMS, "--json", *flags)
    assert (done.exit_code, done.stdout) == (2, "")
    assert cause in done.stderr


def test_a_name_cannot_command_the_terminal_or_the_spreadsheet(cli, tmp_path):
    case = copy_case("two-firms", tmp_path / "case")
    directory = case / "providers.csv"
    directory.write_text(directory.read_text().replace("Prairie Pallet", "=1+1\x1b]0;x\x07[b]"))
    done = cli("run", case, "--out", "run")
    assert "[b]" in done.stdout
    assert not {"\x1b", "\x07"} & set(done.output)
    assert not any(row["name"].startswith("=") for row in rows(tmp_path / "run/contacts.csv"))
