"""The pages of providers and firms. `stay` is solved by hand: see its case.yaml."""

import html
import re

from data import CASES
from pytest import approx
from served_runs import COLD, Forms, saved_run, served

from openpool.graph import load_case

DESK = "coordinator"
LOAN = "Birch>Alder#frozen-storage"
BIRCH = "storage|brill|frozen"


def test_a_provider_is_told_who_asks_and_by_when_and_sees_its_total_before_it_sends(
    folder, no_files
):
    with served(folder, contact="Dana, 337-555-0100") as web:
        page = web.page("P1")
        assert 'href="tel:3375550100"' in page
        assert "Please answer today" in page
        shown = web.post("P1", web.form("P1", "quote") | COLD)
        assert "All of it comes to 950.00 USD" in shown.text
        assert web.states() == []
        assert web.post("P1", Forms(shown.text).found[0]).is_redirect
        assert web.data("P1")["quotes"][0]["total"]["amount"] == approx(950)


def test_each_quote_is_changed_or_withdrawn_alone_also_while_it_waits(web):
    web.do("P1", "quote", **COLD | {"day": "13 Sep to 15 Sep"})
    web.do("P1", "quote", **COLD | {"day": "16 Sep to 19 Sep", "price": 15})
    web.send("P1", "quote", {"replaces": "sent-1"}, price="13")
    web.do(DESK, "verify", numbers="all")
    web.send("P1", "quote", {"replaces": "P1#1"}, price="16")
    web.do(DESK, "verify", numbers="all")
    assert {bid.unit_price for bid in web.settled().live_bids("P1")} == {13, 16}
    assert "none of your quotes" in web.do("P1", "withdraw", 422)["problems"][0]["message"]
    web.do("P1", "withdraw", quote="P1#3")
    assert [bid.unit_price for bid in web.settled().live_bids("P1")] == [13]


def test_blank_days_are_those_that_were_asked_for(folder, no_files):
    with served(folder, verify_quotes=False) as web:
        web.do(DESK, "today", today="15 Sep")
        (asked,) = {tuple(c.day for c in r.commodities) for r in web.settled().requests}
        web.do("P1", "quote", price="14/week", quantity=50)
        assert [bid.days for bid in web.settled().live_bids("P1")] == [asked]


def test_a_standing_offer_is_weighed_with_no_contact_once_it_is_accepted(web):
    web.do(DESK, "budget", budget=0)
    web.do("P3", "register", family="storage", quality="frozen", **COLD)
    assert web.data(DESK)["waiting"][0]["trial"]["saving"] == approx(2040)
    web.do(DESK, "verify", numbers="all")
    web.do(DESK, "budget", budget=1)
    result = web.settled()
    assert (result.final_cost, result.contacts) == (approx(2100), 0)
    assert result.stop_cause != "budget_exhausted"


def test_a_provider_sees_what_is_booked_what_arrives_and_what_it_is_owed(web):
    web.do(DESK, "answer", provider="P1", price=1, quantity=120, day="all")
    assert web.data("P1")["arrivals"] == []
    web.do(DESK, "book", book="P1", quantity=100)
    page = web.data("P1")
    assert page["quotes"][0]["booked"].startswith("100 pallets")
    assert page["arrivals"][0]["tasks"][0]["order"] == "Receive 100 pallets"
    web.do(DESK, "today", today="15 Sep")
    web.do("Alder", "confirm", day="13 Sep")
    sums = web.data("P1")["statement"]
    assert [sums[status]["amount"] for status in ("owed", "assumed", "booked")] == [100, 100, 500]


def test_a_firm_confirms_or_corrects_one_day_at_a_time(web):
    web.do(DESK, "book", book="Birch>Alder")
    assert web.data("Birch")["now"]["tasks"][0]["order"] == "Receive 60 pallets"
    web.do(DESK, "today", today="16 Sep")
    web.send("Birch", "confirm", {"day": "2027-09-13"})
    web.send("Alder", "short", {"day": "2027-09-14"}, short=LOAN, quantity="45")
    assert [day["day"]["date"] for day in web.data("Birch")["to_confirm"]] == ["2027-09-15"]
    amounts = web.settled().record.agreements[LOAN].amounts
    assert list(amounts.values())[:3] == [60, 45, 60]


def test_a_firm_s_word_on_a_provider_waits_for_the_coordinator(web):
    web.do(DESK, "answer", provider="P1", **COLD)
    web.do(DESK, "today", today="14 Sep")
    assert web.do("Alder", "short", short="P1#1", quantity=30, day="13 Sep")["state"] == "waiting"
    web.do(DESK, "verify", numbers="all")
    assert list(web.settled().record.agreements["P1#1"].amounts.values()) == [30]


def test_a_change_of_figures_shows_what_it_changes_before_it_counts(web):
    web.post("Birch", web.form("Birch", "figures") | {"pool": BIRCH, "capacity": "240"})
    assert web.settled().final_cost == approx(4140)
    assert "from Birch, not 60" in web.page("Birch", "figures")
    assert web.send("Birch", "apply").final_cost == approx(40 * 21 + 60 * 72)


def test_an_upload_keeps_later_entries_and_says_what_it_changes(web):
    earlier = web.client.get(f"{web.path('Birch')}?file=capacity.csv").text
    web.do("Birch", "figures", pool=BIRCH, capacity=300)
    reply = web.do("Birch", "upload", file={"name": "a.csv", "text": earlier.replace("500", "450")})
    assert reply["summary"].startswith("New capacity 450 for chilled storage")
    assert "stays" in reply["summary"]
    assert web.settled().final_cost == approx(2100)


def test_the_page_s_own_table_can_be_uploaded(web):
    rows = re.findall(r"<tr>(.*?)</tr>", web.page("Birch", "figures"))
    cells = [re.findall(r"<t[hd][^>]*>(.*?)</t[hd]>", row) for row in rows]
    table = html.unescape("\n".join("\t".join(row) for row in cells)).replace("260", "300")
    web.do("Birch", "upload", file={"name": "copied.txt", "text": table})
    assert web.settled().final_cost == approx(2100)


def test_no_error_speaks_of_a_file_or_a_setting(web):
    faulty = [{"price": "1.250"}, {"price": "5 GBP"}, {"day": "9/10"}, {"location": "Nowhere"}]
    for fields in faulty:
        problems = web.do("P1", "quote", 422, **COLD | fields)["problems"]
        assert [problem["field"] for problem in problems] == list(fields)
        assert not re.search(r"yaml|_mark|_order|--", problems[0]["text"])


def test_a_provider_quotes_in_any_town_within_reach(tmp_path, no_files):
    with served(saved_run(tmp_path / "run", load_case(CASES / "gulf"))) as web:
        quote = {"family": "storage", "quality": "frozen", "price": 1, "quantity": 50}
        web.do("P3", "quote", 422, **quote, location="Seattle, WA")
        assert "Crowley" in web.do("P3", "quote", **quote, location="Crowley, LA")["summary"]
        assert web.data(DESK)["waiting"][0]["trial"]["saving"] > 0
        assert web.do(DESK, "verify", numbers="all")["tell"] == []
        web.send("P3", "quote", {"replaces": "P3#1"}, price="2")
        web.do(DESK, "verify", numbers="all")
        (bid,) = web.settled().live_bids("P3")
        assert (bid.site.name.startswith("Crowley"), bid.unit_price) == (True, 2)
        assert all("</main>" in page for page in web.pages(DESK))
