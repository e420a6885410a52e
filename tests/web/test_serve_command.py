import json
import ssl
import subprocess
import sys

import httpx
import pytest
import trustme
from pytest import approx
from served_runs import COLD, served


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
