import json
import multiprocessing
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import chromadb
import pytest
from data import CARDS, CASES
from internal.index import build_index
from internal.market import Card
from internal.runtime import Config
from model_server import ENDLESS_BODY, STORAGE, Reply, card_of, refuses, says
from reading import CHICAGO, cards, stated

from openpool.graph import OpenpoolError

THREE = cards("Cold storage.", "Dry storage.", "Bonded storage.")


def index(server, directory=THREE, region=CHICAGO, **settings):
    return build_index(directory, region, "model", config=server.config(**settings))


def test_only_a_new_text_is_read(server):
    first = index(server)
    assert index(server).records == first.records
    edited = index(
        server, [*cards("Dry storage.", "Hot storage."), Card(id="X", text="Hot storage.")]
    )
    assert [record.id for record in edited.records] == ["P1", "P2", "X"]
    assert (edited.read_now, edited.tokens) == (1, 120)
    assert [card_of(request) for request in server.requests[3:]] == ["Hot storage."]


def test_what_shapes_an_answer_is_in_its_key(server):
    index(server)
    assert index(server, timeout=5, concurrency=2, input_price=1, max_tokens=9000).read_now == 0
    assert index(server, model="other").read_now == index(server, temperature=1).read_now == 3


def test_an_interrupted_index_resumes(server):
    server.script = [says(STORAGE), says(STORAGE), refuses(401, "expired")]
    with pytest.raises(OpenpoolError, match="already read are kept"):
        index(server)
    assert index(server).read_now == 1


def test_chroma_alone_holds_the_records(server, cache):
    first = index(server)
    shutil.rmtree(cache / "readings")
    assert (index(server).records, len(server.requests)) == (first.records, 3)


@pytest.mark.parametrize("loss", ["deleted", "new code"])
def test_chroma_is_rebuilt_without_a_model_call(server, cache, monkeypatch, loss):
    first = index(server)
    if loss == "deleted":
        shutil.rmtree(cache / "index")
    else:
        monkeypatch.setattr("openpool.index.llm.reader.code_digest", lambda: "next")
    again = index(server)
    assert (again.records, again.tokens, len(server.requests)) == (first.records, 0, 3)


def test_new_offline_code_reads_again(cache, monkeypatch):
    assert [build_index(THREE, CHICAGO).read_now for _ in range(2)] == [3, 0]
    monkeypatch.setattr("openpool.index.readers.code_digest", lambda: "next")
    assert build_index(THREE, CHICAGO).read_now == 3


def test_a_damaged_reading_is_read_again_and_a_newer_one_refused(server, cache):
    index(server)
    damaged, newer, _ = (cache / "readings").glob("*/*.json")
    damaged.write_text("{")
    shutil.rmtree(cache / "index")
    assert index(server).read_now == 1
    newer.write_text(json.dumps({"format": 2}))
    shutil.rmtree(cache / "index")
    with pytest.raises(OpenpoolError, match=r"format 2.*Upgrade"):
        index(server)


def test_a_newer_index_is_refused(cache):
    build_index(THREE, CHICAGO)
    with chromadb.PersistentClient(
        cache / "index", chromadb.Settings(anonymized_telemetry=False)
    ) as client:
        client.list_collections()[0].modify(metadata={"format": 2})
    with pytest.raises(OpenpoolError, match=r"format 2.*Upgrade"):
        build_index(THREE, CHICAGO)


def test_a_damaged_index_names_the_remedy(cache):
    build_index(THREE, CHICAGO)
    (cache / "index" / "chroma.sqlite3").write_bytes(b"not a database" * 99)
    with pytest.raises(OpenpoolError, match="delete that folder"):
        build_index(THREE, CHICAGO)
    shutil.rmtree(cache / "index")
    assert build_index(THREE, CHICAGO).read_now == 3


def test_two_processes_share_one_store_and_pay_once(server, cache, tmp_path):
    (tmp_path / "openpool.toml").write_text(f'[readers.m]\nbase_url="{server.url}"\nmodel="m"')
    command = [sys.executable, "-m", "openpool.cli", "index", CARDS, "--reader", "m", "--json"]
    both = [subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (json.loads(process.communicate()[0]) for process in both)
    assert first["records"] == second["records"]
    assert first["read_now"] + second["read_now"] == len(server.requests) == 80
    with chromadb.PersistentClient(
        cache / "index", chromadb.Settings(anonymized_telemetry=False)
    ) as client:
        (collection,) = client.list_collections()
        assert len(collection.get(include=["embeddings"])["embeddings"]) == 80


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_can_index_after_its_parent(cache):
    build_index(THREE, CHICAGO)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result = pool.apply_async(build_index, (cards("Kitting."), CHICAGO)).get(60)
    assert stated(result.records[0], "families") == "processing"


def test_a_chroma_server_is_a_setting(cache, tmp_path):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        config = Config({"index": {"chroma_url": f"http://127.0.0.1:{port}"}})
        with pytest.raises(OpenpoolError, match="Start it, or remove chroma_url"):
            build_index(THREE, CHICAGO, config=config)
    program = shutil.which("chroma", path=Path(sys.executable).parent) or "chroma"
    command = [
        program,
        "run",
        "--host",
        "127.0.0.1",
        "--port",
        str(port),
        "--path",
        tmp_path / "db",
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            wait_for(port)
            first, second = (build_index(THREE, CHICAGO, config=config) for _ in range(2))
        finally:
            process.kill()
    assert (first.read_now, second.read_now) == (3, 0)
    assert stated(second.records[0], "quality") == "chilled"
    assert not (cache / "index").exists()


@pytest.mark.parametrize("reply", [Reply(hangs=True), ENDLESS_BODY])
def test_a_chroma_server_that_never_finishes_is_given_up(server, reply):
    server.respond = lambda request: reply
    config = Config({"index": {"chroma_url": server.url.removesuffix("/v1"), "timeout": 0.5}})
    with pytest.raises(OpenpoolError, match=r"no answer in 0\.5 s.*raise timeout"):
        build_index(THREE, CHICAGO, config=config)


@pytest.mark.parametrize(
    ("key", "header"), [("hush-1", "Bearer hush-1"), ("me:hush", "Basic bWU6aHVzaA==")]
)
def test_a_chroma_server_gets_the_login_that_its_refusal_asks_for(server, monkeypatch, key, header):
    server.respond = lambda request: Reply(401, b"Sign in first")
    table = {"chroma_url": server.url.removesuffix("/v1")}
    with pytest.raises(OpenpoolError, match=r"wants a valid login.*api_key_env in \[index\]"):
        build_index(THREE, CHICAGO, config=Config({"index": table}))
    monkeypatch.setenv("MY_LOGIN", key)
    server.respond = lambda request: refuses(403, f"{key} may not")
    with pytest.raises(OpenpoolError, match="wants a valid login") as raised:
        build_index(THREE, CHICAGO, config=Config({"index": table | {"api_key_env": "MY_LOGIN"}}))
    assert server.headers[-1]["authorization"] == header
    assert key not in str(raised.value)


def test_a_chroma_server_on_this_machine_needs_no_proxy(server, monkeypatch):
    monkeypatch.setenv("ALL_PROXY", server.url.replace("http", "socks4"))
    server.respond = lambda request: refuses(500, "reached directly")
    config = Config({"index": {"chroma_url": server.url.removesuffix("/v1")}})
    with pytest.raises(OpenpoolError, match="reached directly"):
        build_index(THREE, CHICAGO, config=config)


def test_a_dot_env_file_in_the_working_folder_has_no_effect(cache, tmp_path):
    (tmp_path / ".env").write_text("CHROMA_SERVER_HTTP_PORT=many", encoding="utf-16")
    command = [sys.executable, "-m", "openpool.cli", "index", CASES / "two-firms", "--json"]
    assert json.loads(subprocess.check_output(command, cwd=tmp_path))["read_now"] == 4


def wait_for(port):
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)


@pytest.mark.parametrize("has_key", [True, False])
def test_a_process_with_a_key_or_off_linux_never_opens_the_folder(
    server, cache, monkeypatch, has_key
):
    key = "hush-0123456789"
    monkeypatch.setenv("MY_KEY", key)
    monkeypatch.setattr(chromadb, "PersistentClient", None)
    if not has_key:
        monkeypatch.setattr("platform.libc_ver", lambda: ("", ""))
    settings = {"api_key_env": "MY_KEY"} if has_key else {}
    first = index(server, **settings)
    shutil.rmtree(cache / "readings")
    assert index(server, **settings).records == first.records
    assert len(server.requests) == 3
    files = [file for file in (cache / "index").rglob("*") if file.is_file()]
    assert not any(key.encode() in file.read_bytes() for file in files)
    (cache / "index" / "chroma.sqlite3").write_bytes(b"not a database" * 99)
    with pytest.raises(OpenpoolError, match="delete that folder"):
        index(server, **settings)
