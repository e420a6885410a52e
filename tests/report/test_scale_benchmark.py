import json

from click.testing import CliRunner
from internal.cli import scale_command as command
from internal.studies import scale

from openpool.graph import Settings


def test_a_case_runs_to_its_report_in_a_process_of_its_own_and_is_shown_beside_another(monkeypatch):
    measured = scale.measure(2, seed=1, settings=Settings(budget=2))
    assert (measured.firms, measured.providers, measured.contacts) == (30, 500, 2)
    assert list(measured.stages) == ["import", "read", "search", "settle", "report"]
    assert measured.page_megabytes > 0.01

    half = scale.Measurement(**vars(measured) | {"firms": 15, "peak_megabytes": None})
    monkeypatch.setattr(scale, "measure", lambda times, *_: half if times == 1 else measured)
    table = CliRunner().invoke(command, ["--times", "2"]).stdout
    assert ["Firms", "15", "30", "2.0"] in [line.split() for line in table.splitlines()]
    assert "not known" in table
    ratio = f"{measured.cpu_seconds / measured.central_seconds:,.1f}"
    assert ["In", "all", "÷", "baseline", ratio, ratio, "1.0"] in map(str.split, table.splitlines())
    shown = json.loads(CliRunner().invoke(command, ["--times", "2", "--json"]).stdout)
    assert (shown["regional"]["firms"], shown["large"]["firms"]) == (15, 30)
