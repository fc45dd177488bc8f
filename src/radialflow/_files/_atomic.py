"""Writing a file so that it is either whole or as it was."""

from __future__ import annotations

import glob
import itertools
import os
import platform
import re
import shutil
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from .._base import _checks
from .._base._errors import InputError
from .._tables._text import FilePath, source_name

_NAME_BYTES = 255
"""The longest name of a file on the usual systems."""
_DRAFT_NAME_BYTES = 100
"""How much of a file's name its draft repeats."""
_ABANDONED_SECONDS = 24 * 3600


def require_suffix(path: FilePath, suffixes: Sequence[str]) -> str:
    suffix = Path(source_name(path)).suffix.lower()
    if suffix not in suffixes:
        raise InputError(f"{path} has the wrong ending: give it one of {', '.join(suffixes)}")
    return suffix


def require_writable(path: FilePath, overwrite: bool, cure: str = "pass overwrite=True") -> None:
    """Refuse now what `replacing` would fail on later."""
    name = source_name(path)
    _checks.instance("overwrite", overwrite, bool, "True or False")
    try:
        target = Path(os.path.realpath(name))
        if not target.parent.is_dir():
            problem = "is in a directory that does not exist: create it, or check the path"
        elif target.exists() and not target.is_file():
            problem = "is a directory, a pipe or a device: give the path of a file"
        elif target.exists() and not overwrite:
            problem = f"exists: choose another name, or {cure}"
        elif target.exists() and not os.access(target, os.W_OK):
            problem = "is read-only: choose another name, or change its permissions"
        else:
            # Only a trial tells the truth on network and read-only file systems.
            _new_draft(target).unlink()
            return
    except OSError as error:
        problem = f"cannot be written ({error.strerror}): choose another place"
    except ValueError:
        raise _checks.refusal("path", name, "give a path that this system allows") from None
    raise InputError(f"{name} {problem}")


def free_name(stem: str, suffix: str = "") -> Path:
    """The first of stem, stem-2, stem-3 and so on that is not taken, cut short if need be."""
    directory, start = os.path.split(stem)
    ends = (f"-{k}{suffix}" if k > 1 else suffix for k in itertools.count(1))
    names = (os.path.join(directory, _cut(start, _NAME_BYTES - len(end)) + end) for end in ends)
    return Path(next(name for name in names if not os.path.lexists(name)))


@contextmanager
def replacing(path: FilePath, overwrite: bool) -> Iterator[Path]:
    """Yield a draft with the same suffix, which becomes `path` if the block succeeds."""
    require_writable(path, overwrite)
    target = Path(os.path.realpath(path))
    draft = _new_draft(target, Path(path).suffix)
    try:
        _remove_abandoned_drafts(target)
        yield draft
        _sync(draft, os.O_RDWR)
        _publish(draft, target, overwrite)
    except OSError as error:
        cause = error.strerror or error
        kept = " The earlier file is untouched." if target.exists() else ""
        message = f"{path} was not written ({cause}): make room, or choose another place.{kept}"
        failure = OSError(message)
        failure.errno = error.errno
        raise failure from None
    finally:
        draft.unlink(missing_ok=True)
    with suppress(OSError):  # not every system can open a directory
        _sync(target.parent, os.O_RDONLY)


def _cut(name: str, most_bytes: int) -> str:
    name = name[:most_bytes]
    while len(os.fsencode(name)) > most_bytes:
        name = name[:-1]
    return name


def _draft_prefix(target: Path) -> str:
    return os.path.join(target.parent, f".{_cut(target.name, _DRAFT_NAME_BYTES)}.part-")


def _machine() -> str:
    """A tag that processes share if they can see each other's ids."""
    place = platform.node()
    with suppress(OSError):
        place += os.readlink("/proc/self/ns/pid")  # containers may share the host's name
    return f"{zlib.crc32(os.fsencode(place)):08x}"


def _new_draft(target: Path, suffix: str = "") -> Path:
    # The name tells who is writing. A lock would too, but on an SMB share it bars our own writes.
    tag = f"{_machine()}-{os.getpid()}-{os.urandom(4).hex()}"
    draft = Path(_draft_prefix(target) + tag + suffix)
    draft.touch(exist_ok=False)
    return draft


def _has_died(writer: str) -> bool:
    """Whether the process that a draft's tag names is known to be gone."""
    local = re.match(rf"{_machine()}-(\d{{1,9}})-", writer)
    if local is None or os.name != "posix":
        return False
    try:
        os.kill(int(local[1]), 0)  # sends nothing
    except OSError as error:
        return isinstance(error, ProcessLookupError)
    return False


def _remove_abandoned_drafts(target: Path) -> None:
    """A process that is killed outright leaves its draft behind. Other writers keep theirs."""
    prefix = _draft_prefix(target)
    for name in glob.glob(glob.escape(prefix) + "[0-9a-f]" * 8 + "*"):
        with suppress(OSError):
            idle = time.time() - os.path.getmtime(name)
            if idle > _ABANDONED_SECONDS or _has_died(name.removeprefix(prefix)):
                os.unlink(name)


def _sync(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _publish(draft: Path, target: Path, overwrite: bool) -> None:
    if overwrite:
        with suppress(OSError):
            shutil.copymode(target, draft)
    else:
        # Unlike a rename, a link fails if the name has been taken meanwhile.
        with suppress(OSError):
            os.link(draft, target)
            return
        require_writable(target, overwrite)
    os.replace(draft, target)
