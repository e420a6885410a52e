"""`openpool mail`, against an SMTP server that the test starts on loopback."""

import json
import socket
import ssl
from email import message_from_bytes, policy
from pathlib import Path

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from data import DATA
from internal.web import mail_server
from served_runs import STAY, saved_run, served

from openpool.graph import load_case

PUBLIC = "https://pool.example.org"
NAME = "Cold Co\r\nBcc: spy@example.org"
EMAILS = ["cold@example.org", "fee@example.org", "a@example.org\nBcc: b@example.org", None]


class Mailbox:
    def __init__(self):
        self.received, self.reply = [], "250 OK"
        self.busy_at = []
        """The next steps, such as RCPT, at which it says 421."""

    def _is_busy(self, step):
        return self.busy_at[:1] == [step] and self.busy_at.pop(0)

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self._is_busy("RCPT"):
            return "421 Too many messages"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self._is_busy("DATA"):
            return "421 Too many messages"
        if self.reply is None:
            server.transport.close()
        elif self.reply.startswith("250"):
            message = message_from_bytes(envelope.content, policy=policy.default)
            self.received.append((envelope.rcpt_tos, message))
        return self.reply or "250 OK"


@pytest.fixture
def mailbox(cli, monkeypatch):
    """It takes mail only after STARTTLS and a login."""
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path("ca.pem")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Controller(
        box := Mailbox(),
        "127.0.0.1",
        port,
        ready_timeout=60,
        tls_context=context,
        require_starttls=True,
        auth_required=True,
        authenticator=lambda *given: AuthResult(success=given[-1].password == b"pw", handled=False),
    )
    Path("openpool.toml").write_text(
        f'[mail]\nhost = "127.0.0.1"\nport = {port}\nca_file = "ca.pem"\nuser = "dana"\n'
        'sender = "Ríos, Dana <dana@example.org>"\n[web]\ncontact = "Dana, 555-0100"\n'
    )
    monkeypatch.setenv("OPENPOOL_MAIL_PASSWORD", "pw")
    server.start()
    yield box
    server.stop()


@pytest.fixture
def links(cli, no_files):
    """A run that waits for five providers. The last shares an address that is not to be used."""
    entries = [{"id": f"P{n}", "email": email} for n, email in enumerate(EMAILS, 1)]
    entries[0]["name"] = NAME
    entries += [{"id": "P5", "email": "No@example.org"}]
    entries += [{"id": "P6", "email": "no@example.org", "do_not_contact": True}]
    providers = [STAY.providers[0].model_copy(update=entry) for entry in entries]
    saved_run(Path("run"), STAY.replace(providers=providers), wave=6, policy="exhaustive")
    with served(Path("run")) as web:
        web.site.links.set_address(PUBLIC)
        return {id: PUBLIC + web.path(id) for id in ("P1", "P2")}


def waiting_run(cli, name, address=PUBLIC):
    saved_run(Path("run"), load_case(DATA / "failing" / name), wave=4, policy="exhaustive")
    with served(Path("run")) as web:
        web.site.links.set_address(address or web.url)


def send(cli):
    return cli("mail", "run", "--send", json.loads(cli("mail", "run", "--json").stdout)["code"])


def test_a_wave_is_mailed_after_its_preview_once_and_only_where_it_may_be(cli, mailbox, links):
    preview = cli("mail", "run").stdout
    assert links["P1"] in preview
    for cause in ("do_not_contact", "no email address", "not a list of addresses"):
        assert cause in preview
    assert cli("mail", "run", "--send", "guess").exit_code == 2
    assert mailbox.received == []
    code = preview.split()[-1]
    assert "Sent 2 mails" in cli("mail", "run", "--send", code).stdout
    assert "nothing to send" in cli("mail", "run", "--send", code).stdout
    received = {tuple(to): message for to, message in mailbox.received}
    assert sorted(to for to, _ in mailbox.received) == [[EMAILS[0]], [EMAILS[1]]]
    cold = received[EMAILS[0],]
    assert (cold["Bcc"], cold["From"]) == (None, '"Ríos, Dana" <dana@example.org>')
    assert links["P1"] in cold.get_content()
    assert links["P2"] not in cold.get_content()
    assert "Dana, 555-0100" in cold.get_content()


def test_refused_mail_can_be_sent_again_but_not_one_that_may_have_arrived(cli, mailbox, links):
    mailbox.reply = "451 Try later"
    assert send(cli).exit_code == 1
    mailbox.reply = None
    assert "Nothing is sent twice" in send(cli).stderr
    mailbox.reply = "250 OK"
    assert "may have arrived" in send(cli).stdout
    assert len(mailbox.received) == 1


def test_nothing_is_sent_without_sound_settings(cli, mailbox, links, monkeypatch):
    monkeypatch.setenv("OPENPOOL_MAIL_PASSWORD", "wrong")
    assert "failed" in send(cli).stderr
    settings = Path("openpool.toml")
    settings.write_text(settings.read_text().replace('ca_file = "ca.pem"', ""))
    assert "not trusted: unable to get local issuer" in send(cli).stderr
    settings.unlink()
    assert "[mail] table" in send(cli).stderr
    assert mailbox.received == []


def test_an_opt_out_counts_however_its_address_is_written(cli, mailbox, no_files):
    waiting_run(cli, "do-not-contact")
    assert send(cli).stdout.count("do_not_contact") == 2
    assert mailbox.received == []


def test_names_lists_and_umlauts_in_addresses_are_mailed(cli, mailbox, no_files):
    waiting_run(cli, "mail-addresses")
    assert "Sent 3 mails" in send(cli).stdout
    assert sorted(to for to, _ in mailbox.received) == [
        ["ana@quince.example"],
        ["bo@sorrel.example", "yard@sorrel.example"],
        ["lager@xn--khl-hoa.example"],
    ]


def test_links_that_only_this_machine_can_open_are_not_mailed(cli, mailbox, no_files):
    waiting_run(cli, "mail-addresses", address=None)
    for options in ((), ("--send", "guess"), ("--drafts", "outbox")):
        refused = cli("mail", "run", *options)
        assert refused.exit_code == 2
        assert "--url" in refused.stderr
    with served(Path("run")) as web:
        web.site.links.set_address(PUBLIC)
    assert "Sent 3 mails" in send(cli).stdout


def test_a_busy_server_is_waited_for(cli, mailbox, links, monkeypatch):
    monkeypatch.setattr(mail_server, "PAUSES", (0, 0))
    mailbox.busy_at = ["DATA", "DATA", "DATA"]
    assert "Wait a while" in send(cli).stderr
    mailbox.busy_at = ["RCPT", "DATA"]
    done = send(cli)
    assert "is busy" in done.stderr
    assert "Sent 2 mails" in done.stdout
    assert len(mailbox.received) == 2


def test_drafts_need_no_server_and_stay_out_of_the_run(cli, links):
    assert "may be passed on" in cli("mail", "run", "--drafts", "run/outbox").stderr
    assert "Wrote 2 drafts" in cli("mail", "run", "--drafts", "outbox").stdout
    files = Path("outbox").glob("*.eml")
    drafts = [message_from_bytes(file.read_bytes(), policy=policy.default) for file in files]
    (cold,) = [draft for draft in drafts if draft["To"] == EMAILS[0]]
    assert cold["X-Unsent"] == "1"
    assert links["P1"] in cold.get_content()
    assert "nothing to send" in cli("mail", "run").stdout
    assert "To send 1 mail" in cli("mail", "run", "--again", "P1").stdout
