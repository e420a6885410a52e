"""Scratch copies of cases, to be saved again in other forms or damaged."""

import csv
import io
import shutil

import openpyxl
from data import CASES
from internal.files import check_case


class Scratch:
    def __init__(self, tmp_path, name="cold-chain"):
        self.folder = shutil.copytree(CASES / name, tmp_path / name)
        self.clean = self.result()

    def result(self, **options):
        checked = check_case(self.folder, **options)
        assert checked.errors == []
        return checked.case, checked.offers

    def errors(self):
        return list(map(str, check_case(self.folder).errors))

    def error(self):
        (only,) = self.errors()
        return only

    def warnings(self):
        return "\n".join(map(str, check_case(self.folder).warnings))

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(text.encode(encoding))

    def replace(self, name, old, new, count=1):
        assert old in self.read(name)
        self.write(name, self.read(name).replace(old, new, count))

    def append(self, name, line):
        self.write(name, f"{self.read(name)}{line}\n")

    def rows(self, name):
        return list(csv.reader(io.StringIO(self.read(name))))

    def save(self, name, rows, encoding="utf-8", **dialect):
        text = io.StringIO()
        csv.writer(text, **dialect).writerows(rows)
        self.write(name, text.getvalue(), encoding)

    def save_workbook(self, name, rows):
        """Puts a workbook in the place of a CSV file, and returns its path."""
        book = openpyxl.Workbook()
        for row in rows:
            book.worksheets[0].append(row)
        (self.folder / name).unlink()
        book.save(path := (self.folder / name).with_suffix(".xlsx"))
        return path


def respell(rows, headings, change):
    """The rows, with `change` applied to each filled cell under one of the headings."""
    top, *body = rows
    return [top] + [
        [
            change(cell) if cell and name in headings else cell
            for name, cell in zip(top, row, strict=True)
        ]
        for row in body
    ]
