"""`venlo`, from its first call to its statement, in Chromium and with no terminal after `serve`.

Set OPENPOOL_PICTURES to a folder to keep a picture of every page, on a laptop and on a phone.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin

import pytest
from data import CASES
from served_runs import served

from openpool.graph import Run
from openpool.report.tables import TABLES

playwright = pytest.importorskip("playwright.sync_api")
axe = pytest.importorskip("axe_playwright_python.sync_playwright")
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on PATH")

OFFLINE = [
    *("--disable-gpu", "--disable-quic", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--no-first-run", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PHONE = {"width": 360, "height": 740}
LAPTOP = {"width": 1280, "height": 800}
FOR_A_PLAN = 180_000
"""Milliseconds. All else is on the page at once."""
PICTURES = os.environ.get("OPENPOOL_PICTURES")


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=CHROMIUM, args=OFFLINE, timeout=120_000)
        yield chromium
        chromium.close()


@pytest.fixture
def desk_link(tmp_path):
    command = [sys.executable, "-m", "openpool.cli", "serve", CASES / "venlo", "--out", "run"]
    command += ["--port", "0", "--wave", "3", "--contact", "Noor Smeets, +31 77 000 0100"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(line for line in server.stdout if "/link/" in line).split()[-1]
        finally:
            server.kill()


class Person:
    def __init__(self, browser, link, screen, **options):
        self.page = browser.new_context(viewport=screen, **options).new_page()
        self.has_scripts = options.get("java_script_enabled", True)
        self.page.set_default_timeout(20_000)
        self.page.goto(link)

    def open(self, name):
        self.page.get_by_role("navigation").get_by_role("link", name=name).click()

    def unfold(self, text):
        fold = self.page.locator("details", has=self.page.locator(f"> summary:has-text('{text}')"))
        if fold.first.get_attribute("open") is None:
            fold.first.locator("> summary").click()
        return fold.first

    def fill(self, form, typed):
        for label, text in typed.items():
            field = form.get_by_label(re.compile(f"^{label}")).first
            if field.evaluate("element => element.tagName") == "SELECT":
                field.select_option(index=text) if isinstance(text, int) else field.select_option(
                    text
                )
            else:
                field.fill(text)

    def press(self, name, within=None):
        """Then waits, as a person would, until nothing on the page is still being worked out."""
        with self.page.expect_navigation():
            (within or self.page).get_by_role("button", name=name).first.click()
        self.sees("")

    def sees(self, text):
        expect = playwright.expect
        expect(self.page.locator("#page")).to_contain_text(text, timeout=FOR_A_PLAN)
        again = self.page.get_by_role("link", name="Look again")
        for _ in range(0 if self.has_scripts else 100):
            if again.count():
                self.page.goto(urljoin(self.page.url, again.first.get_attribute("href")))
        expect(self.page.locator(".working")).to_have_count(0, timeout=FOR_A_PLAN)

    def looks(self, name):
        """With its first forms unfolded, the page passes axe-core and fits a phone."""
        page = self.page
        own = page.viewport_size
        for size, screen in {"laptop": LAPTOP, "phone": PHONE}.items() if PICTURES else ():
            page.set_viewport_size(screen)
            page.screenshot(path=Path(PICTURES, f"{name}-{size}.png"), full_page=True)
        page.set_viewport_size(PHONE)
        page.eval_on_selector_all("details", "all => all.slice(0, 8).forEach(e => e.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], name
        faults = axe.Axe().run(page).response["violations"]
        assert [(name, fault["id"], fault["nodes"][0]["html"]) for fault in faults] == []
        page.set_viewport_size(own)


def test_venlo_from_its_first_call_to_its_statement(browser, desk_link, tmp_path):
    desk = Person(browser, desk_link, LAPTOP)

    def link_of(name):
        desk.open("Links")
        return desk.unfold(name).locator("code").inner_text()

    desk.sees("Whom to ring")
    desk.press("No answer")
    desk.open("Quotes")
    form = desk.page.locator("#record")
    form.locator("summary").click()
    typed = {"Provider": "Trade Port", "Unit price": "0.55", "Quantity": "500", "Days": "all"}
    typed |= {"Service": "storage", "Place": "Venlo"}
    desk.fill(form, typed | {"Fee in and out": "9", "Most a day": "150"})
    desk.press("Record the answer")
    desk.sees("It saves")
    desk.looks("desk-quotes")
    desk.fill(desk.page.locator("#form-call"), {"Provider": "Peelland"})
    desk.press("Ring this provider next")

    provider = Person(browser, link_of("Peelland"), PHONE)
    desk.looks("desk-links")
    desk.open("Today")
    provider.looks("provider-asked")
    form = provider.page.locator("#form-new")
    provider.unfold("Minimum, fees")
    typed = {"Service": "storage", "Town": "Venray", "How many": "900"}
    typed |= {"Days": "16 Nov to 5 Dec", "Price for each": "cheap", "Most a day": "250"}
    provider.fill(form, typed | {"Fixed fee": "250", "Fee in and out": "7"})
    provider.press("Check the total")
    provider.sees("Nothing was saved")
    provider.looks("provider-refused")
    provider.fill(form, {"Price for each": "2.60 a week"})
    provider.press("Check the total")
    provider.sees(f"All of it comes to {900 * (3 * 2.6 + 7) + 250:,.2f} EUR")
    provider.looks("provider-preview")
    provider.press("Send this quote")

    desk.sees("Accepting a quote")  # Nobody has reloaded the page.
    desk.looks("desk-today")
    assert "It saves" in desk.page.inner_text("#decide")
    desk.press("Accept: Peelland")
    desk.unfold("can wait")
    desk.press("Book: Peelland")
    desk.sees("Tell Peelland")
    desk.press("Book all")
    desk.press("Move on to Tue 16 Nov")
    desk.looks("desk-new-day")
    provider.sees("We have booked")
    provider.looks("provider-booked")
    provider.page.close()

    firm = Person(browser, link_of("Maasveld"), PHONE)
    firm.sees("Today, Tue 16 Nov")
    firm.looks("firm-today")
    firm.page.reload()
    firm.press("Agree")
    firm.press("All went as listed: Mon 15 Nov")
    firm.open("Figures")
    firm.fill(firm.page, {"What and where": 1, "Days": "29 Nov to 5 Dec", "New load": "2500"})
    firm.press("See what this changes")
    firm.sees("With them")
    firm.looks("firm-figures")
    firm.press("Use these figures")
    for name in ("Ahead", "Money", "Sent"):
        firm.open(name)
        firm.looks(f"firm-{name.lower()}")
    firm.page.close()

    desk.open("Today")
    desk.sees("Maasveld Fulfilment has new figures")
    desk.looks("desk-news")
    for name in ("Agreements", "Dispatch", "Map", "History", "Case"):
        desk.open(name)
        desk.looks(f"desk-{name.lower()}")
    desk.fill(desk.page, {"Today is": "6 Dec"})
    desk.press("Move on")
    desk.open("Statements")
    desk.press("Confirm all past days")
    desk.looks("desk-statements")

    with Run.open(tmp_path / "run", shared=True) as run:
        lines = TABLES["statement"](run.result()).records()
    assert {line["status"] for line in lines} == {"owed"}
    assert "P1" in {line["payee"] for line in lines}
    assert f"{sum(line['amount'] for line in lines):,.2f} EUR" in desk.page.inner_text("#totals")


def test_without_scripts_a_quote_is_sent_accepted_and_undone(browser, folder, no_files):
    with served(folder) as web:
        provider = Person(browser, web.url + web.path("P1"), PHONE, java_script_enabled=False)
        provider.page.get_by_label("How many").first.fill("50")
        provider.page.get_by_label("Price for each").first.fill("2")
        provider.press("Check the total")
        provider.press("Send this quote")
        web.settled()
        desk = Person(browser, web.url + web.path("coordinator"), LAPTOP, java_script_enabled=False)
        desk.press("Accept")
        assert web.settled().admitted == ["P1"]
        desk.press("Undo")
        assert web.settled().admitted == []
        lost = Person(browser, f"{web.url}/link/wrong", PHONE)
        lost.looks("wrong-link")
