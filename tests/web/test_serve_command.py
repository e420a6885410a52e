import json
import ssl
import subprocess
import sys

import httpx
import pytest
import trustme
from data import CASES
from pytest import approx
from served_runs import AS_JSON, COLD, served


def test_an_answer_over_tls_survives_a_kill_and_no_link_is_logged(folder, cli, no_files):
    authority, trusted = trustme.CA(), ssl.create_default_context()
    authority.configure_trust(trusted)
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path("own.pem")
    path = json.loads(cli("links", folder, "--json").stdout)["providers"]["P1"]
    command = [sys.executable, "-m", "openpool.cli", "serve", folder, "--port", "0", "--json"]
    server = subprocess.Popen(
        [*command, "--certificate", "own.pem"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    try:
        url = json.loads(server.stdout.readline())["url"]
        assert url.startswith("https://127.0.0.1:")
        reply = httpx.post(url + path, data=COLD, verify=trusted, trust_env=False, timeout=120)
    finally:
        server.kill()
        printed, logged = server.communicate()
    assert reply.status_code == 303
    assert printed == b""
    assert path.encode() not in logged
    with served(folder) as web:
        assert web.send("coordinator", "verify").final_cost == approx(2100)


@pytest.mark.parametrize("passed_on", ["/gulf/pool", ""])
def test_an_address_with_a_path_works_whether_or_not_the_proxy_cuts_it(folder, no_files, passed_on):
    with served(folder, url="https://example.org/gulf/pool/") as web:
        path = passed_on + web.path("P1")
        assert web.client.get(path).status_code == 200
        reply = web.client.post(
            path, data=web.form("P1", "quote") | COLD | {"preview": ""}, follow_redirects=True
        )
        assert reply.url.path == path
        assert web.states() == ["waiting"]
        assert web.client.get(f"{passed_on}/link/wrong").status_code == 404


def test_serve_starts_a_live_run_from_a_case_with_offers_and_keeps_its_files(cli, tmp_path):
    command = [sys.executable, "-m", "openpool.cli", "serve", CASES / "stay", "--live", "--json"]
    with subprocess.Popen([*command, "--out=run", "--port=0"], stdout=subprocess.PIPE) as server:
        try:
            url = json.loads(server.stdout.readline())["url"]
            url += json.loads(cli("links", "run", "--json").stdout)["coordinator"]
            desk = httpx.get(url, headers=AS_JSON, trust_env=False, timeout=120).json()
        finally:
            server.kill()
    assert (desk["status"], desk["cost"]["amount"]) == ("waiting", approx(4140))
    assert (tmp_path / "run" / "inputs" / "capacity.csv").is_file()
    assert "Leave out --wave" in cli("serve", "run", "--wave", "2").stderr
