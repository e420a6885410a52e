"""A live run, with short ways to act on it and to read its tables."""

import shutil
from collections import defaultdict

from data import DATA, ROOT

from openpool.graph import Run, Settings, load_case
from openpool.report.tables import TABLES

FAILING = DATA / "failing"
HURRICANE = ROOT / "examples" / "hurricane"


def editable(case, folder):
    """A copy of the case, without its hidden offers."""
    return shutil.copytree(case, folder / "case", ignore=shutil.ignore_patterns("offers.csv"))


def rewrite(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


class Desk:
    def __init__(self, run):
        self.run = run
        self.result = run.finish()

    @classmethod
    def of(cls, path, out=None, **settings):
        return cls(Run.start(load_case(path), Settings(**settings), out=out))

    def do(self, verb, subject=None, **fields):
        """`do("book", "P1", until="7 Sep")` is `--book P1 --until "7 Sep"`."""
        named = {} if subject is None else {verb: subject}
        receipt = self.run.apply({"do": verb, **named, **fields})
        self.result = self.run.finish()
        return receipt

    def quote(self, provider, price, quantity, **terms):
        return self.do("answer", provider=provider, price=price, quantity=quantity, **terms)

    def send_figures(self, firm, of_class=None, **figures):
        """What a firm's link sends when it changes these figures on every day."""
        (own,) = (each for each in self.result.case.firms if each.id == firm)
        keys = [
            f"{row.family}|{row.location}|{row.quality}|{row.day}"
            for row in own.rows
            if of_class is None or (row.family, row.quality) == ("storage", of_class)
        ]
        changes = dict.fromkeys(keys, figures)
        return self.do("figures", firm=firm, changes=changes, author=f"{firm}, by link (no. 1)")

    def rows(self, table, **having):
        records = TABLES[table](self.result).records()
        return [row for row in records if having.items() <= row.items()]

    def daily(self, table, column, **having):
        """The column's total for each day of the month."""
        totals = defaultdict(float)
        for row in self.rows(table, **having):
            totals[int(row["day"][-2:])] += row[column]
        return {day: round(total, 6) for day, total in totals.items() if total}

    def billed(self, **having):
        return round(sum(row["amount"] for row in self.rows("statement", **having)), 6)
