"""A saved run, served from this process on loopback, and a visitor who fills in its forms."""

import threading
import time
from contextlib import contextmanager
from html.parser import HTMLParser

import httpx
from data import CASES
from internal.optim import listen
from internal.runtime import Config
from internal.web import WebSettings, open_website

from openpool.graph import Run, Settings, load_case

AS_JSON = {"accept": "application/json"}
STAY = load_case(CASES / "stay")
COLD = {"price": "14", "per": "week", "quantity": "50", "minimum": "50", "fixed_fee": "100"}
COLD |= {"move_fee": "3", "day": "all", "location": "ashby"}
"""Cold Co's quote. It takes the cost of `stay` from 4,140 to 2,100: see its case.yaml."""


def saved_run(folder, case=STAY, **settings):
    with Run.start(case, Settings(**{"wave": 2} | settings), out=folder) as run:
        run.finish()
    return folder


def until(holds, seconds=120):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


class Forms(HTMLParser):
    """Each form of a page, as the values that its fields have if nothing is typed."""

    def __init__(self, html):
        super().__init__()
        self.found, self._list = [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self.found.append({})
        elif tag == "input" and given.get("type") == "checkbox":
            self.found[-1][given["name"]] = given["value"] if "checked" in given else ""
        elif tag == "input" and given.get("type") != "file":
            self.found[-1][given["name"]] = given.get("value", "")
        elif tag == "select":
            self._list = given["name"]
        elif tag == "datalist":
            self._list = None
        elif (
            tag == "option"
            and self._list
            and ("selected" in given or self._list not in self.found[-1])
        ):
            self.found[-1][self._list] = given["value"]


class Served:
    def __init__(self, site, client, folder):
        self.site, self.client, self.folder = site, client, folder
        self.url = str(client.base_url).rstrip("/")

    def path(self, party):
        return next(link.path for link in self.site.links.all() if link.party == party)

    def page(self, party, name=None):
        query = {"page": name} if name else {}
        return self.client.get(self.path(party), params=query).raise_for_status().text

    def data(self, party, name=None):
        """The same page as JSON."""
        query = {"page": name} if name else {}
        reply = self.client.get(self.path(party), params=query, headers=AS_JSON)
        return reply.raise_for_status().json()

    def pages(self, party):
        return (self.page(party, name) for name in self.data(party)["pages"])

    def form(self, party, do, **having):
        """The first such form on any of the party's pages."""
        wanted = (having | {"do": do}).items()
        forms = (form for page in self.pages(party) for form in Forms(page).found)
        return next(form for form in forms if form.items() >= wanted)

    def post(self, party, form, **options):
        return self.client.post(self.path(party), data=form, **options)

    def send(self, party, do, having=None, **typed):
        """Fills in a form, sends it with no preview, and gives the run once it has settled."""
        reply = self.post(party, self.form(party, do, **having or {}) | {"preview": ""} | typed)
        assert reply.status_code == 303, reply.text.partition("<main>")[2][:1000]
        return self.settled()

    def do(self, party, do, status=200, /, **fields):
        """Posts JSON, and gives the reply once the run has settled."""
        reply = self.client.post(self.path(party), json={"do": do} | fields)
        while reply.status_code == 202:  # The machine is busy.
            self.settled()
            query = {"received": reply.json()["number"]}
            received = self.client.get(self.path(party), params=query, headers=AS_JSON).json()
            code = 422 if received["received"]["is_refused"] else 200
            reply = httpx.Response(code, json=received["received"])
        assert reply.status_code == status, reply.text
        self.settled()
        return reply.json()

    def settled(self):
        self.site.worker.wake()
        until(lambda: self.site.worker.is_idle or self.site.worker.trouble)
        assert not self.site.worker.trouble
        return self.site.result()

    def states(self):
        return [submission.state for submission in self.site.inbox.latest(1000)][::-1]


@contextmanager
def served(folder, **settings):
    with open_website(folder, WebSettings(**settings), Config(), print) as site:
        server, socket, url = listen(site.app, "127.0.0.1", 0, None, None, "")
        site.links.set_address(url)
        thread = threading.Thread(target=server.run, args=([socket],), daemon=True)
        thread.start()
        with socket, httpx.Client(base_url=url, trust_env=False, timeout=120) as client:
            try:
                yield Served(site, client, folder)
            finally:
                site.lobby.close()
                server.should_exit = True
                thread.join()
