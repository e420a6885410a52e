"""An argument of a printed command means the same in every shell."""

import subprocess

import pytest
from internal.runtime import quoted

NAMES = ["Birch>Alder", "Ruiz & Sons", "O'Hare", "a,b", "@home", r"C:\runs\monday", "Kühl (2)", ""]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_gets_the_only_quotes_that_cmd_knows(name):
    assert quoted(name) == f'"{name}"'


def test_bash_reads_each_argument_as_it_was():
    texts = [*NAMES, "runs/monday-1", "$4000", "`date`", 'the "Big" one', "end\\", r"\\server\runs"]
    command = "printf '%s\\n' " + " ".join(map(quoted, texts))
    printed = subprocess.run(["bash", "-c", command], capture_output=True, text=True, check=True)
    assert printed.stdout.splitlines() == texts
