"""The cache of compiled kernels is never the cause of an error, or of a stale kernel."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import mechsched
from mechsched.engines.routes.runtime import cache
from mechsched.engines.routes.runtime.compiled import kernel


def total(numbers):
    return numbers[0] + numbers[1]


def run_anew():
    """What a new process would do. Returns whether it had to compile."""
    compiled = kernel(total)
    assert compiled(np.array([2, 3])) == 5
    return bool(compiled.stats.cache_misses)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(cache.FOLDER_VARIABLE, str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_kernel_is_compiled_once(folder):
    assert [run_anew(), run_anew()] == [True, False]
    assert not cache.is_warm()
    cache.mark_warm()
    assert cache.is_warm()


@pytest.mark.parametrize("damage", [lambda old: b"", lambda old: old[:-9], lambda old: old[:900] + b"?" + old[901:]])
def test_a_damaged_file_is_compiled_again_and_mended(folder, damage):
    run_anew()
    (path,) = folder.rglob("*.kernel")
    path.write_bytes(damage(path.read_bytes()))
    assert [run_anew(), run_anew()] == [True, False]


def test_with_nowhere_to_write_it_still_runs(folder):
    folder.write_text("A file is in the way, which stops even an administrator.")
    cache.mark_warm()
    assert [run_anew(), run_anew(), cache.is_warm()] == [True, True, False]


@pytest.mark.parametrize(
    ("changed", "matters"),
    [("engines/routes/model/extension.py", True), ("domain/clock.py", True), ("engines/routes/portfolio.py", False)],
)
def test_the_version_covers_whatever_a_kernel_inlines_or_reads(tmp_path, changed, matters):
    package = tmp_path / "mechsched"
    for part in ("engines", "domain"):
        shutil.copytree(Path(mechsched.__file__).parent / part, package / part, ignore=shutil.ignore_patterns("__*"))
    before = cache.source_version(package / "engines/routes")
    with (package / changed).open("a") as file:
        file.write("# Changed.\n")
    assert (cache.source_version(package / "engines/routes") != before) == matters
