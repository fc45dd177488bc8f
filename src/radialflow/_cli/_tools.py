"""The commands that solve no case: init, verify and config."""

from __future__ import annotations

import io
import sys
from argparse import Namespace
from importlib import resources

from .._base._errors import InputError
from .._files._atomic import free_name, replacing, require_suffix, require_writable
from . import _config
from ._words import FORCE, command_line


def init(options: Namespace) -> None:
    """Write a commented case file that runs as it stands."""
    require_suffix(options.file, (".toml",))
    require_writable(options.file, options.force, FORCE)
    starter = resources.files(__package__) / ("bubble.toml" if options.bubble else "blast.toml")
    with replacing(options.file, options.force) as draft:
        draft.write_bytes(starter.read_bytes())
    print(f"wrote {options.file}; run it with: {command_line('run', options.file, '--plot')}")


def verify(options: Namespace) -> int:
    """Measure the claims of accuracy, draw their figures, and fail if a claim fails."""
    directory = options.output or free_name("verification")
    try:
        directory.mkdir(parents=True, exist_ok=True)
        taken = any(directory.iterdir())
    except OSError as error:
        raise InputError(
            f"{directory} cannot be used as a directory ({error.strerror}): choose another place"
        ) from None
    if taken and not options.force:
        raise InputError(f"{directory} is not empty: choose another name, or {FORCE}")
    require_writable(directory / "figure.png", True)
    from .. import _verify

    return 0 if _verify.verify(directory) else 1


def config(options: Namespace) -> None:
    """Print flags on one line, as in: cc host.c $(radialflow config --cflags --libs).

    A path with a space is quoted, and needs: eval "cc host.c $(radialflow config --cflags --libs)"
    """
    if not (options.cflags or options.fortran or options.libs):
        raise InputError("config needs a flag: give --cflags, --fortran or --libs")
    # Alone it is a bare path, for "$(radialflow config --fortran)".
    as_word = _config.quoted if options.cflags or options.libs else str
    parts = (
        (options.cflags, _config.cflags),
        (options.fortran, lambda: as_word(_config.fortran_module())),
        (options.libs, _config.libs),
    )
    if isinstance(sys.stdout, io.TextIOWrapper):  # a compiler needs the very bytes of a path
        sys.stdout.reconfigure(encoding=sys.getfilesystemencoding(), errors="surrogateescape")
    print(*(part() for wanted, part in parts if wanted))
