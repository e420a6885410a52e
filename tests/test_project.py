import subprocess
import sys
import tomllib

import click
import pytest
from data import ROOT
from internal.cli import COMMANDS
from internal.cli import openpool as program

import openpool.graph

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())


def commands(group, path=()):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        yield (*path, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))


def test_every_package_is_listed_for_the_wheel():
    found = {
        ".".join(("openpool", *file.parent.relative_to(ROOT).parts))
        for top in ROOT.glob("*/__init__.py")
        for file in top.parent.rglob("__init__.py")
    }
    assert found | {"openpool"} == set(PROJECT["tool"]["setuptools"]["packages"])


def test_every_data_file_is_listed_for_the_wheel():
    listed = {
        file
        for package, patterns in PROJECT["tool"]["setuptools"]["package-data"].items()
        for pattern in patterns
        for file in ROOT.joinpath(*package.split(".")[1:]).glob(pattern)
    }
    files = (file for top in ROOT.glob("*/__init__.py") for file in top.parent.rglob("*.*"))
    assert [f for f in files if f.suffix not in (".py", ".pyc") and f not in listed] == []


@pytest.mark.parametrize("path", list(commands(program)), ids=" ".join)
def test_every_command_has_help_with_an_example(cli, path):
    shown = cli(*path, "--help").stdout
    assert f"openpool {' '.join(path)}" in shown.partition("Example")[2]


def test_help_imports_no_heavy_library():
    code = (
        "import sys; from openpool.cli.main import openpool;"
        "openpool(['--help'], standalone_mode=False); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True)
    loaded = set(done.stdout.splitlines()[-1].split())
    assert {f"openpool.cli.{folder}.{name}" for name, folder in COMMANDS.items()} <= loaded
    assert not loaded & {"numpy", "pydantic", "cvxpy", "textual", "langgraph", "rich", "yaml"}


def test_the_public_names_are_the_documented_ones():
    page = (ROOT / "docs" / "api.md").read_text()
    assert [name for name in openpool.graph.__all__ if f"`{name}" not in page] == []
