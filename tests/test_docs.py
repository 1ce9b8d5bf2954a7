"""The examples in the docs really run, and their links lead somewhere."""

import json
import re
import shlex
import shutil
from itertools import pairwise
from pathlib import Path

import pytest

from mechsched.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    """`mechsched app` runs until it is stopped, so the browser tests cover it."""
    lines = (line for block in blocks(page, "sh") for line in block.replace("\\\n", " ").splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if re.match(r"mechsched (?!app)", line)]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)


def printed_by(page):
    """Each value that the page's Python examples print."""
    values = []
    names = {"print": lambda *printed: values.extend(printed)}
    for block in blocks(page, "python"):
        exec(block, names)
    return values


def test_the_readmes_example_gives_the_plan_of_its_command(scratch, capsys):
    status, job_min, visits = printed_by(ROOT / "README.md")
    assert main([*commands(ROOT / "README.md")[0], "--json"]) == 0
    plan = json.loads(capsys.readouterr().out)
    assert (status, job_min) == ("optimal", plan["job_min"])
    assert sorted(visits["job"]) == sorted(visit["job"] for visit in plan["visits"]) != []


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples_print_something_worth_reading(page, scratch):
    values = printed_by(page)
    assert values
    for value in values:
        assert not getattr(value, "empty", False)
        assert not re.match(r"(None|nan%?|0%?|)$|<", str(value)), value


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_commands_answer_and_write_their_files(page, scratch, capsys):
    for words in commands(page):
        status, (out, err) = main(words), capsys.readouterr()
        assert status == 0, f"{words}: {err}"
        files = [Path(name) for option, name in pairwise(words) if option in ("--out", "--export-model")]
        assert all(file.stat().st_size > 100 for file in files), words
        assert json.loads(out) if "--json" in words else out.strip() or files, words


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
