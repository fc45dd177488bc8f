"""Runs the snippets of the README and the docs, a page at a time, in an empty directory.

A `python` block is executed, and a `text` block is what the one before printed. The `$ ` lines of a
`console` block are run. None may warn. A `toml` or `csv` block that begins `# file: NAME` is
written first. An `sh` block installs, builds or measures: .ci/run, .ci/packaging and the
benchmarks cover those.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

import radialflow as rf

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def reads_as(printed, shown):
    """Whether the words are the same, and each number to one unit of its last digit."""
    found, wanted = (re.split(r"(\d+(?:\.\d+)?)", text) for text in (printed, shown))
    return found[::2] == wanted[::2] and all(
        abs(float(a) - float(b)) < 1.5 * 0.1 ** len(b.partition(".")[2])
        for a, b in zip(found[1::2], wanted[1::2], strict=True)
    )


def test_a_stale_output_is_noticed():
    printed = ("1.99 ms: True", "2.00 ms: True", "1.98 ms: False", "")
    assert [reads_as(text, "1.98 ms: True") for text in printed] == [True, False, False, False]


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if {"python", "console"} & dict(blocks(page)).keys()],
    ids=lambda page: page.name,
)
def test_snippets_run(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    if "$ gfortran" in page.read_text("utf-8") and not shutil.which("gfortran"):
        pytest.skip("gfortran is not installed")
    for _, text in blocks(page):
        if name := re.match(r"# file: (\S+)", text):
            Path(name[1]).write_text(text, "utf-8")
    namespace = {"__name__": "snippet"}
    for language, text in blocks(page):
        if language == "python":
            capsys.readouterr()
            exec(compile(text, page.name, "exec"), namespace)
        elif language == "text":
            printed = capsys.readouterr().out
            assert reads_as(printed, text), printed
        elif language == "console":
            for command in re.findall(r"^\$ (.*)", text, re.MULTILINE):
                done = subprocess.run(command, shell=True, capture_output=True, text=True)
                assert done.returncode == 0, f"{command}\n{done.stderr}"
                assert "radialflow: warning" not in done.stderr
    plt.close("all")


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_reference_names_everything_public():
    reference = (ROOT / "docs/api.md").read_text("utf-8")
    modules = (rf, rf.blocks, rf.exact, rf.materials, rf.problems)
    names = [name for module in modules for name in module.__all__]
    names += [name for kind in (rf.Solver, rf.Result) for name in dir(kind) if name[0] != "_"]
    assert [name for name in names if not re.search(rf"[`.]{name}\b", reference)] == []


def test_every_page_and_example_is_listed():
    readme, guide = ((ROOT / name).read_text("utf-8") for name in ("README.md", "docs/guide.md"))
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
    assert [path.name for path in ROOT.glob("examples/*.py") if path.name not in guide] == []
