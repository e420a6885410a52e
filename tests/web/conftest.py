import shutil

import pytest
from internal.web import worker
from served_runs import saved_run, served


@pytest.fixture(scope="session")
def stay_run(tmp_path_factory):
    return saved_run(tmp_path_factory.mktemp("stay") / "run", settlement="cost")


@pytest.fixture
def folder(stay_run, tmp_path):
    """A live run of `stay` that waits for Cold Co (P1) and Fee Co (P2)."""
    return shutil.copytree(stay_run, tmp_path / "run")


@pytest.fixture
def no_files(monkeypatch):
    """Writing the workbooks takes longer than all the rest of a test."""
    monkeypatch.setattr(worker, "write_outputs", lambda *_, **__: None)


@pytest.fixture
def web(folder, no_files):
    with served(folder) as site:
        yield site
