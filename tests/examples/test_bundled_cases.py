import json
import re

import openpyxl
import pytest
from internal.examples import EXAMPLE, EXAMPLES, TEMPLATE
from internal.files import check_case
from internal.optim import Network, ladder


@pytest.mark.parametrize("path", [*EXAMPLES.values(), TEMPLATE], ids=lambda path: path.name)
def test_a_bundled_case_is_clean_and_its_contacts_are_fictional(path):
    checked = check_case(path)
    assert (checked.errors, checked.warnings) == ([], [])
    for party in (*checked.case.providers, *checked.case.members):
        assert re.fullmatch(r"\d{3}-555-01\d\d|\+\d\d \d+ 0{3,4}1\d\d", party.phone)
        assert not party.email or party.email.endswith("@example.com")


def test_in_the_example_sharing_and_searching_both_pay(cli):
    checked = check_case(EXAMPLE)
    with Network(checked.case) as network:
        costs = ladder(network, checked.offers)
    assert costs.fixed < 0.95 * costs.independent
    run = json.loads(cli("run", "--method", "exact", "--json").stdout)
    assert costs.full_open - 0.01 < run["final_cost"] < 0.9 * costs.fixed


@pytest.mark.parametrize("target", ["new/case", "new/case.xlsx"])
def test_init_writes_a_case_that_runs(cli, target):
    assert cli("init", target).exit_code == 0
    assert check_case(target) == check_case(TEMPLATE)
    run = json.loads(cli("run", target, "--json").stdout)
    assert run["final_cost"] < run["fixed_cost"]


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ("copy --example", "chicago"),
        ("--example copy", "chicago"),
        ("--example --json copy", "chicago"),
        ("copy --example hurricane", "hurricane"),
        ("--example hurricane copy", "hurricane"),
        ("copy --example fire", "fire"),
    ],
)
def test_init_copies_an_example(cli, arguments, name):
    assert cli("init", *arguments.split()).exit_code == 0
    assert check_case("copy") == check_case(EXAMPLES[name])


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [("copy --example huricane", "Did you mean 'hurricane'?"), ("--example hurricane", "'DIR'")],
)
def test_init_needs_a_folder_and_a_known_example(cli, tmp_path, arguments, remedy):
    result = cli("init", *arguments.split())
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert remedy in result.stderr


@pytest.mark.parametrize(
    ("mine", "target"), [("Capacity.xlsx", "."), ("a.xlsx", "a.xlsx"), ("notes", "notes")]
)
def test_init_never_overwrites(cli, tmp_path, mine, target):
    (tmp_path / mine).write_text("mine")
    assert cli("init", target).exit_code == 2
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(mine, "mine")]


def test_the_template_workbook_has_notes_and_drop_down_lists(cli):
    cli("init", "case.xlsx")
    sheet = openpyxl.load_workbook("case.xlsx")["capacity"]
    rules = {rule.promptTitle: rule for rule in sheet.data_validations.dataValidation}
    assert list(rules) == [cell.value for cell in sheet[1]]
    assert all(0 < len(rule.prompt) <= 255 for rule in rules.values())
    assert rules["quality"].formula1.startswith("classes!")
    assert rules["day"].formula1.startswith("days!")
