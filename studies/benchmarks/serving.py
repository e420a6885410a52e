"""Many providers answer through a real `openpool serve` on loopback, which is killed meanwhile."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path
from statistics import quantiles
from typing import NamedTuple

import httpx

from ...examples import TEMPLATE
from ...files.case import load_case
from ...graph.journal import Journal
from ...graph.runs import Run
from ...market.errors import OpenpoolError
from ...market.provider import Provider
from ...tools.state.events import Engaged

AT_ONCE = 16
"""How many providers are on the line together."""
SECONDS_ALLOWED = 300
_QUOTE = {"family": "storage", "location": "joliet", "quality": "chilled", "day": "all"}
_ONCE = re.compile(r'name="once" value="(\w+)"')


class ServingFigures(NamedTuple):
    """One sitting.

    Attributes:
        kills: How often the server was killed.
        acknowledged: The answers that it acknowledged.
        lost: Those of them that are not in the run.
        doubled: Those that are in the run or in the inbox more than once.
        resent: The forms that had to be posted again.
        seconds: From the first page until the last acknowledgement, restarts included.
        seconds_entered: Until the last answer was in the run.
        cpu_seconds: Of all the servers together, with their starts.
        slow_reply: The 95th percentile of the seconds that a page or a form took.
    """

    kills: int
    acknowledged: int
    lost: int
    doubled: int
    resent: int
    seconds: float
    seconds_entered: float
    cpu_seconds: float
    slow_reply: float


def prepare(providers: int, folder: Path) -> None:
    """Saves a live run of the template case with so many providers."""
    files = shutil.copytree(TEMPLATE, folder / "case", ignore=shutil.ignore_patterns("offers.csv"))
    card = "Chilled storage in Joliet."
    listed = [Provider(id=f"P{n}", name=f"Store {n}", description=card) for n in range(providers)]
    with Run.start(load_case(files).replace(providers=listed), out=folder / "run") as run:
        run.finish()
    (folder / "openpool.toml").write_text("[web]\nverify_quotes = false\n")


def sitting(folder: Path, kills: int, seed: int) -> ServingFigures:
    """Every provider of the run that `prepare` saved opens its page and quotes its own price."""
    saved = shutil.copytree(folder / "run", folder / f"run-{kills}")
    cpu_before = sum(os.times()[2:4])
    server, url = _started(saved, 0)
    try:
        paths = _provider_links(saved, url)
        with (
            closing(Journal.open(saved)) as journal,
            httpx.Client(base_url=url, timeout=60, trust_env=False) as client,
            ThreadPoolExecutor(AT_ONCE) as pool,
        ):
            prices = {id: 5 + number / 100 for number, id in enumerate(paths)}
            crowd = _Crowd(client)
            answers = [pool.submit(crowd.answer, paths[id], prices[id]) for id in paths]
            moments = random.Random(seed).sample(range(1, len(paths) - AT_ONCE), kills)
            for moment in sorted(moments):
                while sum(answer.done() for answer in answers) < moment:
                    time.sleep(0.02)
                server.kill()
                server.communicate()
                server, _ = _started(saved, httpx.URL(url).port or 0)
            acknowledged = [
                id for id, answer in zip(paths, answers, strict=True) if answer.result()
            ]
            seconds = crowd.elapsed()
            due = "SELECT 1 FROM inbox WHERE state = 'due' LIMIT 1"
            while journal.select(due) and crowd.elapsed() < SECONDS_ALLOWED:
                time.sleep(0.1)
            seconds_entered = crowd.elapsed()
            stored = Counter(party for (party,) in journal.select("SELECT party FROM inbox"))
    finally:
        server.kill()
        server.communicate()
    with Run.open(saved, shared=True) as run:
        bids = (event.bids[0] for event in run.events if isinstance(event, Engaged))
        entered = Counter((bid.provider, bid.unit_price) for bid in bids)
    return ServingFigures(
        kills=kills,
        acknowledged=len(acknowledged),
        lost=sum(not entered[id, prices[id]] for id in acknowledged),
        doubled=sum(max(entered[id, prices[id]], stored[id]) > 1 for id in prices),
        resent=len(crowd.resent),
        seconds=seconds,
        seconds_entered=seconds_entered,
        cpu_seconds=sum(os.times()[2:4]) - cpu_before,
        slow_reply=quantiles(crowd.replies, n=20)[-1],
    )


def _provider_links(saved: Path, url: str) -> dict[str, str]:
    """The path of each provider's page, by its id."""
    with Run.open(saved, shared=True) as run:
        ids = [provider.id for provider in run.result().case.providers]
        return {id: (run.link_of(id) or "").removeprefix(url) for id in ids}


class _Crowd:
    """The providers' browsers. As a person would, each tries again when the server is away."""

    def __init__(self, client: httpx.Client) -> None:
        self._client = client
        self._started = time.monotonic()
        self.replies: list[float] = []
        self.resent: set[str] = set()

    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def answer(self, path: str, price: float) -> bool:
        """Whether the quote was acknowledged."""
        page = self._ask(path, None)
        if not (page and (once := _ONCE.search(page.text))):
            return False
        reply = self._ask(path, _QUOTE | {"once": once[1], "price": str(price), "quantity": "10"})
        return reply is not None and reply.status_code == 303

    def _ask(self, path: str, form: dict[str, str] | None) -> httpx.Response | None:
        while (before := self.elapsed()) < SECONDS_ALLOWED:
            with suppress(httpx.TransportError):
                reply = self._client.request("POST" if form else "GET", path, data=form)
                self.replies.append(self.elapsed() - before)
                return reply
            if form:
                self.resent.add(path)
            time.sleep(0.25)
        return None


def _started(saved: Path, port: int) -> tuple[subprocess.Popen[str], str]:
    command = [sys.executable, "-m", "openpool.cli", "serve", saved.name, "--json"]
    server = subprocess.Popen(
        [*command, "--port", str(port)],
        cwd=saved.parent,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    if not (server.stdout and (line := server.stdout.readline())):
        raise OpenpoolError(f"The server did not start. {server.communicate()[1]}")
    return server, json.loads(line)["url"]
