import pytest
from model_server import ModelServer


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("OPENPOOL_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def server(cache):
    with ModelServer() as running:
        yield running
