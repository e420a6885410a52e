import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from data import CASES, ROOT
from internal.tools import Workspace
from openpyxl import load_workbook
from report_cases import EXACT, finished, named, words

from openpool.graph import OpenpoolError, Run
from openpool.report.outputs import write_outputs
from openpool.report.tables import TABLES


@pytest.fixture
def workbook_is_open(monkeypatch):
    """As on Windows, where a file that Excel has open cannot be replaced."""
    replace = Path.replace

    def refusing(path, target):
        if Path(target).name == "report.xlsx" and Path(target).exists():
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refusing)


def test_a_run_writes_the_report_and_report_writes_it_again_with_no_firm_or_reader(
    cli, monkeypatch
):
    assert cli("run", CASES / "two-firms", "--out", "monday").exit_code == 0
    written = [*Path("monday").glob("report.*"), *Path("monday/extracts").iterdir()]
    assert len(written) == 6
    saving = words(Path("monday/report.html").read_text("utf-8"), "saving")
    for file in written:
        file.unlink()
    monkeypatch.delattr(Workspace, "_network_for")
    shown = json.loads(cli("report", "monday", "--json").stdout)
    assert all(file.exists() for file in written)
    assert words(Path(shown["page"]).read_text("utf-8"), "saving") == saving
    assert Path(shown["extracts"]["North"]["workbook"]) == Path("monday/extracts/North.xlsx")
    assert "for 2 firms" in cli("report", "monday").stdout


def test_report_refuses_what_is_not_a_run_or_has_no_plan(cli):
    refused = cli("report", CASES / "two-firms")
    assert (refused.exit_code, "not a saved run" in refused.stderr) == (2, True)
    Run.start(CASES / "two-firms", EXACT, out="new").close()
    refused = cli("report", "new")
    assert (refused.exit_code, "openpool resume" in refused.stderr) == (2, True)


def test_an_open_workbook_is_named_and_nothing_is_lost(tmp_path, workbook_is_open):
    write_outputs(finished("two-firms", budget=0), tmp_path)
    before = (tmp_path / "report.xlsx").read_bytes()
    with pytest.raises(OpenpoolError, match=r"report\.xlsx could not be replaced.*Close"):
        write_outputs(finished("two-firms", settlement="market"), tmp_path)
    assert (tmp_path / "report.xlsx").read_bytes() == before
    assert "1,175.00" in (tmp_path / "report.html").read_text("utf-8")
    assert "602.50" in (tmp_path / "extracts/North.html").read_text("utf-8")
    assert not list(tmp_path.rglob("*.part"))


def test_an_open_workbook_does_not_stop_a_resumed_run(cli, workbook_is_open):
    cli("run", CASES / "two-firms", "--budget", 0, "--out", "monday")
    resumed = cli("resume", "monday", "--budget", 5, "--json")
    assert resumed.exit_code == 0
    assert json.loads(resumed.stdout)["final_cost"] == pytest.approx(475, abs=0.1)
    assert "report.xlsx could not be replaced" in resumed.stderr


def test_a_full_disk_leaves_the_earlier_files_whole(tmp_path, monkeypatch):
    write_outputs(finished("two-firms", budget=0), tmp_path)
    before = {file: file.read_bytes() for file in tmp_path.rglob("*.*")}

    def half(path, data):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", half)
    with pytest.raises(OSError, match="No space"):
        write_outputs(finished("two-firms"), tmp_path)
    assert {file: file.read_bytes() for file in tmp_path.rglob("*.*")} == before


@pytest.mark.parametrize(
    "text", ["=1+1", "=../../\x00\x1b\u202e" + "x" * 33_000], ids=["formula", "long"]
)
def test_users_text_is_no_formula_in_any_file_and_no_path(tmp_path, text):
    folder = tmp_path / "deep" / "run"
    write_outputs(named(text), folder)
    files = [file for file in tmp_path.rglob("*") if file.is_file()]
    assert {file.parent for file in files} == {folder, folder / "extracts"}
    books = [file for file in files if file.suffix == ".xlsx"]
    assert len(books) == 3
    for book in books:
        cells = [cell for sheet in load_workbook(book) for row in sheet.rows for cell in row]
        assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    cells = []
    for table in folder.glob("*.csv"):
        with table.open(encoding="utf-8", newline="") as file:
            cells += [cell for row in csv.reader(file) for cell in row]
    assert any(cell.startswith("'=") for cell in cells)
    assert not any(cell.startswith("=") for cell in cells)
    assert not re.search("[\x00\x1b\u202e]", (folder / "report.html").read_text("utf-8"))


def test_the_manual_names_every_table_and_column():
    manual = "".join((ROOT / "docs" / page).read_text() for page in ("report.md", "dispatch.md"))
    for name, table in TABLES.items():
        section = manual.partition(f"## {name}.csv")[2].partition("\n#")[0]
        missing = [h for h in table(finished("two-firms")).headings if f"`{h}`" not in section]
        assert not missing, name


def test_a_run_that_saves_nothing_loads_nothing_for_the_report():
    code = (
        "import sys, openpool.cli.desk.finishing;"
        "print([m for m in ('xlsxwriter', 'openpool.report.page') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
