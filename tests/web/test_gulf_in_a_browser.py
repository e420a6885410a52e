"""`gulf`, played through in Chromium. Set OPENPOOL_PICTURES to a folder to keep every page."""

import os
import re
import shutil
from pathlib import Path

import pytest
from data import CASES
from internal.files import load_offers
from internal.optim import Network, as_bids
from pytest import approx
from served_runs import saved_run, served

from openpool.graph import Run, load_case

playwright = pytest.importorskip("playwright.sync_api")
axe = pytest.importorskip("axe_playwright_python.sync_playwright")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")

OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--no-first-run", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
GULF = load_case(CASES / "gulf")
PHONE, DESK = 360, 1100


@pytest.fixture
def page():
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=CHROMIUM, args=OFFLINE, timeout=120_000)
        tab = chromium.new_page()
        tab.set_default_timeout(120_000)
        yield tab
        chromium.close()


def look(page, name):
    """With every form open, the page passes axe-core and needs no sideways scrolling."""
    if folder := os.environ.get("OPENPOOL_PICTURES"):
        page.screenshot(path=Path(folder, f"{name}.png"), full_page=True)
    page.eval_on_selector_all("details.form", "all => all.forEach(e => e.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    faults = axe.Axe().run(page).response["violations"]
    assert [(name, f["id"], f["nodes"][0]["html"]) for f in faults] == []


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).first.click()


def test_gulf_from_the_first_quote_to_a_changed_plan(page, tmp_path, no_files):
    folder = saved_run(tmp_path / "run", GULF, wave=1)
    with Run.open(folder) as run:
        run.call("P3")

    def visit(party, width):
        page.set_viewport_size({"width": width, "height": 740})
        page.goto(web.url + web.path(party))

    with served(folder, contact="Dana Ruiz, 337-555-0100") as web:
        alone = web.settled().final_cost

        visit("P3", PHONE)
        look(page, "provider")
        form = page.locator("form", has_text="Send quote")
        form.get_by_label(re.compile("^Place")).select_option("Jennings")
        form.get_by_label(re.compile("^Class")).select_option("frozen")
        form.get_by_label("Price per").select_option("a week")
        typed = {"Quantity": "90", "Days": "all", "Unit price": "ten", "Minimum": "26", "Lot": "26"}
        for label, text in (typed | {"Fee in and out": "12"}).items():
            form.locator("div.field", has=page.locator(f"label:text-matches('^{label}')")).locator(
                "input"
            ).fill(text)
        press(page, "Send quote")
        look(page, "provider-refused")
        page.fill("[name=price]", "10")
        press(page, "Send quote")
        assert "with the coordinator" in page.get_by_role("status").inner_text()
        look(page, "provider-quoted")

        visit("P9", PHONE)
        page.select_option("#register-location", "Lake Charles")
        page.select_option("#register-quality", "frozen")
        press(page, "Register")
        result = web.settled()
        assert result.case.provider_by_id["P9"].registration[0].location == "lake-charles"
        assert result.final_cost == alone
        page.reload()
        look(page, "provider-registered")

        visit("coordinator", DESK)
        look(page, "coordinator")
        press(page, "Verify: Jennings Ice & Cold")
        quoted = web.settled().final_cost
        with Network(GULF) as network:
            offer = next(o for o in load_offers(CASES / "gulf", GULF) if o.provider == "P3")
            assert quoted == approx(network.coordinate(as_bids(network, [offer])).cost)
        assert quoted < alone
        visit("coordinator", PHONE)
        look(page, "coordinator-phone")
        press(page, "Book: Jennings Ice & Cold")
        assert web.settled().admitted_bids["P3#1"].conditions.booked

        visit("Bayou Foods", DESK)
        press(page, "Confirm: borrow from Sabine Meats")
        assert "you confirmed" in page.inner_text("main")
        look(page, "firm")
        visit("Bayou Foods", PHONE)
        page.get_by_label("Pool").select_option("frozen storage, Lake Charles (pallets)")
        page.get_by_label("New load").fill("450")
        press(page, "Update")
        result = web.settled()
        assert {row.load for row in result.case.firms[0].rows if row.quality == "frozen"} == {450}
        assert result.final_cost > quoted
        page.reload()
        assert "Bayou Foods now" in page.inner_text("main")
        look(page, "firm-phone")

        visit("coordinator", DESK)
        assert "borrower confirmed" in page.inner_text("#book")
        page.goto(f"{web.url}/link/wrong")
        look(page, "wrong-link")
