import gc
import os
import subprocess
import sys
import tempfile

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import forked_command
import pytest
from click.testing import CliRunner
from hypothesis import settings

from openpool.cli.main import openpool

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
gc.set_threshold(50_000, 20, 100)  # The usual sweeps of all the libraries' objects are slow.


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OPENPOOL_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("OPENPOOL_SECRETS", str(tmp_path_factory.mktemp("secrets")))
        yield


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs `openpool ARGS…` in this process, from an empty working folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *args: CliRunner().invoke(openpool, list(map(str, args)), catch_exceptions=False)


@pytest.fixture(scope="session")
def forked():
    """The start of a command line that runs `openpool`, or `-c CODE`, with the imports done."""
    with tempfile.TemporaryDirectory() as folder:  # A socket's path must be short.
        command = [sys.executable, forked_command.__file__, f"{folder}/socket"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
            assert server.stdout.readline()
            yield command
            server.terminate()
