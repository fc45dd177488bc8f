import errno
import os
from pathlib import Path

import pytest

# Stands in for matplotlib_inline, which loads anywhere and draws only in a notebook.
INLINE = "from matplotlib.backends.backend_agg import FigureCanvas\n"


@pytest.mark.parametrize(
    "backend",
    [
        "module://matplotlib_inline.backend_inline",
        "module://installed_inline",
        "module://absent",
        "not-a-backend",
    ],
)
def test_an_inherited_backend_that_cannot_show_gives_a_file(backend, spawn, monkeypatch):
    Path("installed_inline.py").write_text(INLINE)
    monkeypatch.setenv("MPLBACKEND", backend)
    child = spawn(
        "run sod --cells 16 --plot", "import sys; sys.modules['matplotlib_inline'] = None"
    )
    printed, errors = child.communicate(timeout=120)
    assert (child.returncode, printed.splitlines()[-1]) == (0, "wrote sod.png"), errors
    assert Path("sod.png").read_bytes().startswith(b"\x89PNG")


def test_a_picture_that_does_not_fit_is_a_failed_write(command, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    command("run sod --cells 16 --output a.h5")
    monkeypatch.setattr(os, "fsync", full)
    assert "error: a.png was not written" in command("plot a.h5 --output a.png", 1)
    assert os.listdir() == ["a.h5"]


def test_names_made_from_a_long_name_fit(command):
    name = "я" * 124
    command(f"run sod --cells 16 --output {name}.h5")
    written = [command(f"plot {name}.h5").split()[1] for _ in range(2)]
    assert sorted(os.listdir()) == sorted([f"{name}.h5", *written])
