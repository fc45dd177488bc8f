"""How much more memory this process may take."""

from __future__ import annotations

import ctypes
import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

MB = 1_000_000
_PROCESS = Path("/proc/self")
_CGROUP_LIMITS = {"cgroup": "memory.limit_in_bytes", "cgroup2": "memory.max"}


def spare_bytes() -> float:
    """The least that a limit leaves; infinite if none is known.

    What other processes hold is left out: it comes and goes, and must not stop a run.
    """
    reusable = _freed_bytes()
    mapped, data, resident = (max(0, used - reusable) for used in _usage())
    spare = [limit - resident for limit in _resident_limits()]
    with suppress(ImportError):  # not on Windows
        import resource

        for kind, used in ((resource.RLIMIT_AS, mapped), (resource.RLIMIT_DATA, data)):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                spare.append(limit - used)
    return max(0, min(spare, default=math.inf))


def _lines(path: Path) -> list[str]:
    try:
        return os.fsdecode(path.read_bytes()).splitlines()
    except OSError:
        return []


def _usage() -> tuple[int, int, int]:
    """Bytes of address space, of data, and resident but for what files back."""
    for line in _lines(_PROCESS / "statm"):
        mapped, resident, shared, _, _, data, *_ = map(int, line.split())
        page = os.sysconf("SC_PAGE_SIZE")
        return page * mapped, page * data, page * (resident - shared)
    return 0, 0, 0


class _HeapCounts(ctypes.Structure):
    """glibc's `struct mallinfo2`."""

    _fields_ = (
        ("before", ctypes.c_size_t * 8),
        ("free", ctypes.c_size_t),
        ("top", ctypes.c_size_t),
    )


def _freed_bytes() -> int:
    """What malloc holds for reuse, such as earlier frames. The system counts it as used."""
    try:
        count = ctypes.CDLL(None).mallinfo2
    except (AttributeError, OSError, TypeError):
        return 0
    count.restype = _HeapCounts
    return int(count().free)


def _resident_limits() -> Iterator[int]:
    with suppress(AttributeError, ValueError, OSError):
        if (pages := os.sysconf("SC_PHYS_PAGES")) > 0:
            yield pages * os.sysconf("SC_PAGE_SIZE")
    for path in _cgroup_limit_files():
        yield from (int(line) for line in _lines(path) if line.isdigit())


def _cgroup_limit_files() -> Iterator[Path]:
    """Those of our groups and of all above them: a batch system limits the job, not its steps."""
    groups = {}
    for line in _lines(_PROCESS / "cgroup"):
        _, controllers, name = line.split(":", 2)
        if not controllers or "memory" in controllers.split(","):
            groups["cgroup" if controllers else "cgroup2"] = Path(name)
    for line in _lines(_PROCESS / "mountinfo"):
        mount, _, system = line.partition(" - ")
        kind = system.partition(" ")[0]
        if kind == "cgroup2" or (kind == "cgroup" and "memory" in system):
            root, place = mount.split()[3:5]
            group = groups.get(kind, Path(root))
            # A container may see its own group alone, at the top.
            inside = group.relative_to(root) if group.is_relative_to(root) else Path()
            yield from (place / part / _CGROUP_LIMITS[kind] for part in (inside, *inside.parents))
