"""A coordinator who acts at random on a live run, and enters each action in her own books."""

import random
from copy import deepcopy

import yaml
from desks import Desk
from own_books import Books, Quote, shifted, span
from stay_cases import DAYS_IN, POOL, rows_of, write_case_files, write_stay_case

from openpool.graph import InputError

WEIGHTS = {
    "answer": 6,
    "book": 7,
    "extend": 3,
    "cancel": 2,
    "release": 2,
    "short": 4,
    "confirm": 4,
    "adjust": 2,
    "today": 3,
    "figures": 3,
    "revise": 3,
    "undo": 3,
}
NOTE = "The invoice differs"
PROVIDERS = 8
IN_BANDS = ("P0", "P1")
TERMS = {
    "block_days": [2, 3],
    "lot": [8],
    "minimum": [10],
    "minimum_charge": [45],
    "fixed_fee": [30, 100],
    "move_fee": [2],
    "move_limit": [12],
    "notice_days": [1],
}


class Response:
    """Each verb has a method that draws its fields."""

    def __init__(self, folder, seed, method):
        self._rng = random.Random(seed)
        self._folder = folder
        case = write_stay_case(folder / "case", seed, days=8, firms=3, quotes=PROVIDERS)
        self._offers = rows_of(case / "offers.csv")
        head = yaml.safe_load((case / "case.yaml").read_text())
        self.books = books = Books(head, rows_of(case / "capacity.csv"), {})
        for price in rows_of(case / "recourse.csv"):
            books.prices |= {(price["family"], day): price for day in books.days}
        self._filed = deepcopy(books)
        self._history = []
        rule = self._rng.choice(["market", "cost", "share"])
        settings = {"method": method, "settlement": rule, "policy": "exhaustive"}
        self.desk = Desk.of(case, out=folder / "run", **settings)
        self.log = []

    def act(self, verb=None, **given):
        """Gives the action if it has changed the run. A refusal must leave no trace."""
        verb = verb or self._rng.choices(list(WEIGHTS), list(WEIGHTS.values()))[0]
        before = deepcopy((self.books, self._filed))
        events = list(self.desk.run.events)
        action = given or getattr(self, f"_{verb}")()
        try:
            receipt = self.desk.do(verb, **action)
        except InputError:
            assert list(self.desk.run.events) == events
            receipt = None
        if not (receipt and (receipt.undone or any(e.key for e in receipt.recorded))):
            self.books, self._filed = before
            return None
        if verb == "undo":
            self.books, self._filed = self._history.pop()
        else:
            self._history.append(before)
            self._enter(verb, action)
        self.log.append({"do": verb, **action})
        return self.log[-1]

    def _enter(self, verb, action):
        books = self.books
        if verb == "answer":
            (id,) = {row["bid"] for row in self.desk.rows("bids")} - books.quotes.keys()
            books.quotes[id] = Quote(action, *action["day"].split(".."))
        elif verb == "today":
            books.today = action["today"]
        elif quote := books.quotes.get(action.get(verb)):
            if verb == "cancel" or action.get("waived"):
                quote.ended = min(quote.ended, books.today)
            elif verb == "release":
                quote.released = min(quote.released, books.today)
            elif verb == "adjust":
                quote.adjusted += action["amount"]
            elif verb == "short":
                rest = span(max(books.today, quote.first), shifted(books.days[-1], 60))
                for day in [action["day"]] if "day" in action else rest:
                    quote.brings[day] = min(action["quantity"], quote.brings.get(day, 1e9))
        if verb in ("book", "extend", "confirm", "short"):  # The amounts are the plan's to say.
            for id, agreement in self.desk.result.record.agreements.items():
                for day, units in agreement.bid.conditions.booked if agreement.bid else ():
                    booked = books.quotes[id].booked
                    booked[str(day)] = max(units, booked.get(str(day), 0.0))

    def _day(self, least=0, most=3):
        return shifted(self.books.today or self.books.days[0], self._rng.randint(least, most))

    def _maybe(self, chance, **fields):
        return fields if self._rng.random() < chance else {}

    def _planned(self):
        loans = [
            f"{row['from']}>{row['to']}#{row['quality']}-{row['family']}"
            for row in self.desk.rows("plan", from_kind="firm")
            if row["from"] != row["to"]
        ]
        quotes = [row["bid"] for row in self.desk.rows("plan", from_kind="provider")]
        names = self._rng.choice([loans, quotes, quotes, list(self.books.quotes)])
        return self._rng.choice(names or ["nobody"])

    def _agreed(self):
        return self._rng.choice([row["id"] for row in self.desk.rows("agreements")] or ["nobody"])

    def _answer(self):
        rng = self._rng
        need = rng.choice(self.desk.rows("gaps") or self.books.capacity)
        per = rng.choice(["day", "day", "week", "month"])
        first = self._day(-1, 2)
        provider = f"P{rng.randrange(PROVIDERS)}"
        has_quoted = any(
            quote.terms["provider"] == provider for quote in self.books.quotes.values()
        )
        return {
            "provider": provider,
            **{key: need[key] for key in POOL[1:]},
            "day": f"{first}..{shifted(first, rng.randint(2, 8))}",
            "price": round(rng.uniform(1, 5) * DAYS_IN[per] ** 0.7, 2),
            "per": per,
            "quantity": 24,
            "yield": rng.choice([1, 1, 1, 2]),
            "add": has_quoted,
            **({"group": "band"} if provider in IN_BANDS else {}),
            **{term: rng.choice(figures) for term, figures in TERMS.items() if rng.random() < 0.3},
        }

    def _book(self):
        more = self._maybe(0.5, until=self._day()) | self._maybe(0.15, quantity=16)
        return {"book": self._planned(), **more}

    def _extend(self):
        return {"extend": self._agreed(), "until": self._day(2, 7)}

    def _cancel(self):
        return {"cancel": self._rng.choice([self._agreed, self._planned])()}

    def _release(self):
        return {"release": self._agreed(), **self._maybe(0.5, waived=True)}

    def _short(self):
        name = self._rng.choice([self._agreed, self._planned])()
        day = self._maybe(0.8, day=self._day(-3, 1))
        return {"short": name, "quantity": self._rng.choice([0, 3, 5]), **day}

    def _confirm(self):
        name = self._rng.choice(["all", self._planned()])
        return {"confirm": name, **self._maybe(0.4, day=self._day(-2, 0))}

    def _adjust(self):
        amount = round(self._rng.uniform(-20, 50), 2)
        return {"adjust": self._agreed(), "amount": amount, "note": NOTE}

    def _today(self):
        return {"today": min(self._day(1, 1), self.books.days[-1])}

    def _undo(self):
        return {"undo": True}

    def _rows_of_a_pool(self, books):
        pool = self._rng.choice(books.capacity)
        rows = (row for row in books.capacity if all(row[key] == pool[key] for key in POOL))
        return [row for row in rows if row["day"] >= self.books.today]

    def _figures(self):
        rows = self._rows_of_a_pool(self.books)
        change = {self._rng.choice(["load", "capacity"]): self._rng.randint(0, 60)}
        for row in rows:
            row.update(change)
        keys = ("|".join((r["family"], r["location"], r["quality"], r["day"])) for r in rows)
        return {"firm": rows[0]["firm"], "changes": dict.fromkeys(keys, change)}

    def _revise(self):
        """What the file changes wins from today on. Its other figures keep what was entered."""
        rng = self._rng
        books = self.books
        filed = self._filed
        last = books.days[-1]
        kind = rng.choice(["more days", "fewer days", "prices", "figures"])
        if kind == "more days":
            added = [
                row | {"day": shifted(last, 1)} for row in filed.capacity if row["day"] == last
            ]
            for each in (books, filed):
                each.capacity += deepcopy(added)
                for family in each.head["families"]:
                    each.prices[family, shifted(last, 1)] = filed.prices[family, last]
        elif kind == "fewer days" and last > max(books.today, books.days[2]):
            for each in (books, filed):
                each.capacity = [row for row in each.capacity if row["day"] < last]
        elif kind == "prices":
            family = rng.choice(sorted(books.head["families"]))
            price = filed.prices[family, last] | {"tier1_price": rng.randint(5, 20)}
            filed.prices |= {(family, day): price for day in books.days}
            books.prices |= {(family, day): price for day in books.days if day >= books.today}
        else:
            change = {rng.choice(["load", "capacity", "lend_cost"]): rng.uniform(1, 50) // 0.5 / 2}
            for row in self._rows_of_a_pool(filed):
                (own,) = (r for r in books.capacity if all(r[k] == row[k] for k in (*POOL, "day")))
                own.update({k: v for k, v in change.items() if v != float(row[k])})
                row.update(change)
        head = books.head | {"days": f"{books.days[0]}..{books.days[-1]}"}
        prices = [filed.prices[family, books.days[-1]] for family in head["families"]]
        folder = self._folder / f"case-{rng.getrandbits(40)}"
        return {"revise": str(write_case_files(folder, head, filed.capacity, prices, self._offers))}
