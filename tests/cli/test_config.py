"""The documented compile lines, run on a package that lies under an awkward path."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from radialflow._cli import _config

ROOT = Path(__file__).parents[2]
LINES = re.findall(r"^\$ (.*radialflow config.*)", (ROOT / "docs/embedding.md").read_text(), re.M)


@pytest.mark.parametrize("compiler", ["cc", "gfortran"])
@pytest.mark.parametrize(
    ("folder", "needs_eval"), [("José-Проект~1,2", False), ("Zoë's $HOME (old)", True)]
)
def test_compile_lines(folder, needs_eval, compiler, command, monkeypatch):
    if not shutil.which(compiler):
        pytest.skip(f"{compiler} is not installed")
    package = Path(folder).absolute()
    for directory, name in (("include", "radialflow.h"), ("lib", _config.LIBRARY)):
        shutil.copytree(_config._shipped(directory, name).parent, package / directory)
    shutil.copy(_config.fortran_module(), package / "include")
    monkeypatch.setattr(_config, "_shipped", lambda directory, name: package / directory / name)
    assert command("config --fortran") == f"{package}/include/radialflow.f90\n"

    Path("examples").symlink_to(ROOT / "examples")
    line = next(x for x in LINES if f"{compiler} " in x and x.startswith("eval") == needs_eval)
    for k, call in enumerate(re.findall(r"\$\(radialflow (.*?)\)", line)):
        Path(f"printed{k}").write_text(command(call))
        line = line.replace(f"radialflow {call})", f"cat printed{k})")
    subprocess.run(line, shell=True, check=True)
    host = re.search(r"-o (\w+)", line)[1]
    assert subprocess.run([f"./{host}"], capture_output=True, check=True).stdout


def test_paths_keep_their_bytes_whatever_the_output_encoding(spawn, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    moved = "from radialflow._cli import _config; _config.cflags = lambda: '-I/Jos\\xe9'"
    assert spawn("config --cflags", moved).communicate(timeout=60) == ("-I/José\n", "")
