"""Runs each page's `sh` and `python` blocks from an empty folder, and follows its links."""

import json
import re
import shlex
import subprocess

import pytest
from data import DATA, ROOT

from openpool.graph import Settings

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RELEASED = sorted(DATA.glob("release-*/examples/*.md"))
FIGURES = {
    file.parents[1] / "examples" / f"{name}.md": figures
    for file in DATA.glob("release-*/expected/printed-figures.json")
    for name, figures in json.loads(file.read_text()).items()
}
"""For a released page, the figures that each of its blocks printed. The wording may change."""
CHANGED = {112672.1: 109792.1, 315034.2: 317914.2, 112372.16: 112372.15}
"""The changelog explains these: a block that is cancelled is now paid for its days only, and
a saving is the difference of the costs that are shown."""
UPGRADE_STEP = "--provider Sulphur ", '--provider Sulphur --location "Lake Charles" '
"""A quote with no place is now in its provider's own town, as the changelog says."""
NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def blocks(page):
    text = page.read_text().replace(*UPGRADE_STEP) if page in RELEASED else page.read_text()
    return [block for block in FENCE.findall(text) if block[0] in ("sh", "python")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def page_id(page):
    return page.relative_to(DATA if page in RELEASED else ROOT).as_posix()


def is_new(page):
    """Whether it has examples that do not run already as those of a release."""
    return blocks(page) and blocks(page) not in map(blocks, RELEASED)


def printed_by(page, forked, folder):
    """Runs the page's blocks, and gives what each printed."""
    # Status 3 means that a live run waits for an answer, which the next command gives.
    shell = f'set -e\nopenpool() {{ {shlex.join(forked)} "$@" || [ $? = 3 ]; }}\n'
    printed = []
    for language, code in blocks(page):
        command = ["bash", "-c", shell + code] if language == "sh" else [*forked, "-c", code]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        assert done.returncode == 0, f"{code}\n{done.stderr}"
        printed.append(done.stdout)
    return printed


def numbers_in(text):
    return {round(float(number.replace(",", "")), 2) for number in NUMBER.findall(text)}


@pytest.mark.parametrize(
    "page",
    [page for page in (*filter(is_new, PAGES), *RELEASED) if page not in FIGURES],
    ids=page_id,
)
def test_the_examples_run(page, forked, tmp_path):
    assert printed_by(page, forked, tmp_path)


@pytest.mark.parametrize("page", FIGURES, ids=page_id)
def test_the_released_examples_print_the_released_figures(page, forked, tmp_path):
    printed = printed_by(page, forked, tmp_path)
    for text, figures in zip(printed, FIGURES[page], strict=True):
        assert {CHANGED.get(figure, figure) for figure in figures} - numbers_in(text) == set(), text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", FENCE.sub("", page.read_text()))
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_every_run_setting_is_documented():
    page = (ROOT / "docs" / "settings.md").read_text()
    assert [key for key in Settings().as_json() if f"| `{key}` |" not in page] == []
