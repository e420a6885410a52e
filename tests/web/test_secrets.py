"""A run's folder can be passed on: it holds no link, and its links go on working."""

import json
import shutil
import sqlite3
from contextlib import closing

import pytest
from data import DATA
from internal.web import Journal, journal
from served_runs import COLD, served

RELEASE = DATA / "release-2"


def links_of(cli, folder, *options):
    return json.loads(cli("links", folder, "--json", *options).stdout)


def paths_in(links):
    return [links["coordinator"], *links["firms"].values(), *links["providers"].values()]


def leaked(folder, paths):
    stored = b"".join(file.read_bytes() for file in folder.rglob("*") if file.is_file())
    return [path for path in paths if path.removeprefix("/link/").encode() in stored]


def copied(folder, target):
    with closing(Journal.open(folder)) as saved:
        saved.copy_to(target)
    return target


def test_no_file_holds_an_open_a_replaced_or_a_revoked_link(folder, cli):
    with served(folder) as web:
        web.send("P1", "quote", **COLD)
    paths = paths_in(links_of(cli, folder))
    assert leaked(folder, paths) == []
    paths += paths_in(links_of(cli, folder, "--renew", "all"))
    links_of(cli, folder, "--revoke", "all")
    assert leaked(folder, paths) == []


def test_on_another_machine_links_work_but_are_not_shown(folder, cli, no_files, monkeypatch):
    path = links_of(cli, folder)["providers"]["P1"]
    monkeypatch.setenv("OPENPOOL_SECRETS", str(folder.parent / "another machine"))
    assert "provider:P1" in links_of(cli, folder)["elsewhere"]
    assert "only the machine that issued it" in cli("links", folder).stdout
    with served(folder) as web:
        assert web.client.get(path).status_code == 200
        renewed = links_of(cli, folder, "--renew", "P1")["providers"]["P1"]
        assert web.client.get(renewed).status_code == 200
        assert web.client.get(path).status_code == 404


def test_a_copy_has_the_links_and_the_inbox_and_keep_reopens_nothing(folder, cli, no_files):
    with served(folder) as web:
        web.send("P1", "quote", **COLD)
    links = links_of(cli, folder)
    copy = copied(folder, folder.parent / "copy")
    assert links_of(cli, copy) == links
    links_of(cli, copy, "--revoke", "P1", "--renew", "P2")
    links_of(cli, copy, "--keep", folder)
    with served(copy) as web:
        assert web.states() == ["waiting"]
        assert web.client.get(links["coordinator"]).status_code == 200
        assert web.client.get(links["providers"]["P1"]).status_code == 404
        assert web.client.get(links["providers"]["P2"]).status_code == 404


def test_a_released_run_loses_its_secrets_and_keeps_its_links(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("OPENPOOL_SECRETS", str(tmp_path / "secrets"))
    facts = json.loads((RELEASE / "expected" / "served" / "facts.json").read_text("utf-8"))
    paths = [*paths_in(facts["links"]), facts["revoked_link"]]
    folder = shutil.copytree(RELEASE / "runs" / "served", tmp_path / "served")
    assert leaked(folder, paths) == paths
    assert leaked(copied(folder, tmp_path / "copy"), paths) == []
    assert paths_in(links_of(cli, folder)) == paths_in(facts["links"])
    assert leaked(folder, paths) == []


@pytest.mark.parametrize("lock", ["EXCLUSIVE", "IMMEDIATE"])
def test_a_locked_journal_is_busy_and_not_damaged(folder, cli, monkeypatch, lock):
    monkeypatch.setattr(journal, "_SECONDS_TO_WAIT", 0.01)
    with closing(sqlite3.connect(folder / "journal.sqlite")) as other:
        other.execute(f"BEGIN {lock}")
        assert "is busy" in cli("links", folder).stderr
    assert cli("links", folder).exit_code == 0
