"""The gazetteer gives the same places from the cache, from a damaged one, and with none."""

import os
import subprocess
import sys

LOOK_UP = """
from internal.files import find_site
print([find_site(text) for text in ("Crowley, LA", "70663", "Muenster, Germany", "Will County")])
"""


def places(cache):
    environment = os.environ | {"OPENPOOL_CACHE": str(cache)}
    code = f"import sys; sys.path = {sys.path!r}{LOOK_UP}"
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)


def test_the_cache_changes_no_place(tmp_path):
    (tmp_path / "file").touch()
    with_none = places(tmp_path / "file" / "cache")
    assert "Crowley, LA" in with_none
    assert "Sulphur, LA" in with_none
    assert places(tmp_path) == with_none
    (tmp_path / "places" / "world-cities.json").write_text('{"cut')
    assert places(tmp_path) == with_none
