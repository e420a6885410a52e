"""The agent of docs/web.md, as it is printed there."""

import re
import sys

import httpx
from data import CASES, ROOT
from served_runs import saved_run, served

from openpool.graph import load_case

VENLO = CASES / "venlo"
FULL_INFORMATION = 525_596.50
"""With all eleven offers, in fractions of a truck."""
FOR_WHOLE_TRUCKS = 0.01
AGENT = re.search(r"```py\n(.*?)```", (ROOT / "docs" / "web.md").read_text(), re.DOTALL)[1]


def test_the_agent_brings_venlo_to_its_best_plan_with_no_call(tmp_path, no_files, monkeypatch):
    case = load_case(VENLO)
    with served(saved_run(tmp_path / "run", case, wave=1)) as web:
        monkeypatch.setattr(httpx, "get", web.client.get)  # So that no proxy is asked.
        monkeypatch.setattr(httpx, "post", web.client.post)
        web.do("coordinator", "budget", budget=0)
        for provider in case.providers:
            arguments = ["agent.py", web.url + web.path(provider.id), str(VENLO / "offers.csv")]
            monkeypatch.setattr(sys, "argv", arguments)
            exec(AGENT, {})
        web.do("coordinator", "verify", numbers="all")
        result = web.settled()
    assert (len(result.bids), result.contacts) == (11, 0)
    assert FULL_INFORMATION - 1 <= result.final_cost <= FULL_INFORMATION * (1 + FOR_WHOLE_TRUCKS)
