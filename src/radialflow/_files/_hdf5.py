"""The HDF5 container: groups of attributes and checksummed arrays, as netCDF readers expect."""

from __future__ import annotations

import io
import os
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base._errors import InputError
from .._base._types import Array
from .._tables._text import FilePath, source_name
from ._atomic import replacing, require_suffix
from ._interrupts import uninterrupted
from ._version import format_marks, require_readable

HDF5_SUFFIXES = (".h5", ".hdf5")
ROOT = "/"

_FORMAT = "radialflow"
_SIGNATURE = b"\x89HDF\r\n\x1a\n"
_STORED = np.dtype("<f8")
# netCDF's mark of a dimension that has no coordinate.
_BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable."
_BUILT_IN_FILTERS = {1, 2, 3}  # deflate, shuffle and Fletcher; others would load a plug-in
_BEST_COMPRESSION = 1100
_BLOCK_BYTES = 2**20

T = TypeVar("T")
U = TypeVar("U")


class Variable(NamedTuple):
    """One named after its only dimension is that dimension's coordinate."""

    dimensions: tuple[str, ...]
    values: Array | Sequence[Array]
    """An array, or its rows, which spares a copy."""
    coordinates: str | None = None


@dataclass
class Group:
    attributes: dict[str, Any] = field(default_factory=dict)
    variables: dict[str, Variable] = field(default_factory=dict)


class StoredGroup(NamedTuple):
    attributes: Mapping[str, Any]
    arrays: Mapping[str, Array]


class _PatientFile(io.FileIO):
    """Keeps a write error for later: HDF5 may crash as it closes a file after one."""

    error: OSError | None = None

    def write(self, data: Any) -> int:
        left = memoryview(data).cast("B")
        size = len(left)
        try:
            while left and self.error is None:
                left = left[super().write(left) :]
        except OSError as error:
            self.error = error
        return size

    def truncate(self, size: int | None = None) -> int:
        try:
            return super().truncate(size)
        except OSError as error:
            self.error = self.error or error
            return 0


def prepare_to_write() -> None:
    """Load the libraries now: once memory is short they cannot be, even if some is freed."""
    import h5py  # noqa: F401

    format_marks(_FORMAT)


def write_groups(path: FilePath, groups: Mapping[str, Group], overwrite: bool) -> None:
    import h5py

    require_suffix(path, HDF5_SUFFIXES)
    with uninterrupted(), replacing(path, overwrite) as draft, _PatientFile(draft, "r+") as raw:
        try:
            # From 1.8 on, HDF5 checksums its own structures, and with them our attributes.
            with h5py.File(raw, "w", libver=("v108", "v108")) as file:
                _write_attributes(file, format_marks(_FORMAT))
                for name, group in groups.items():
                    _write_group(file.require_group(name), group)
        finally:
            if raw.error is not None:
                raise raw.error


def _write_attributes(node: Any, attributes: Mapping[str, Any]) -> None:
    for name, value in attributes.items():
        if value is not None:
            # Strings of variable length would go to a heap that has no checksum.
            node.attrs[name] = np.bytes_(value) if isinstance(value, str) else value


def _blocks(values: Array | Sequence[Array]) -> Iterator[tuple[Any, Array | Sequence[Array]]]:
    """Rows go many at a time, as each write costs as much as some thousands of numbers."""
    if isinstance(values, np.ndarray):
        yield ..., values
        return
    count = max(1, _BLOCK_BYTES // values[0].nbytes)
    for first in range(0, len(values), count):
        yield slice(first, first + count), values[first : first + count]


def _write_group(node: Any, group: Group) -> None:
    _write_attributes(node, group.attributes)
    for name, (_, values, coordinates) in group.variables.items():
        shape = values.shape if isinstance(values, np.ndarray) else (len(values), len(values[0]))
        dataset, checksum = node.create_dataset(name, shape, _STORED), 0
        for place, part in _blocks(values):
            dataset[place] = block = np.ascontiguousarray(part, _STORED)
            checksum = zlib.crc32(block.data, checksum)
        _write_attributes(dataset, {"crc32": checksum, "coordinates": coordinates})
    for name, variable in group.variables.items():
        dataset = node[name]
        for axis, dimension in enumerate(variable.dimensions):
            if dimension not in node:
                size = dataset.shape[axis]
                bare = node.create_dataset(dimension, (size,), "f4")
                bare.make_scale(f"{_BARE_DIMENSION}{size:10}")
            if not node[dimension].is_scale:
                node[dimension].make_scale(dimension)
            if dimension != name:
                dataset.dims[axis].attach_scale(node[dimension])


def _damaged(source: str, cause: object) -> InputError:
    return InputError(f"{source} is damaged ({cause}): use another copy or an earlier checkpoint")


@contextmanager
def stored_groups(path: FilePath) -> Iterator[Mapping[str, StoredGroup]]:
    """The root and the groups in it. A part that the block finds missing or malformed is damage.

    Nothing is read until it is asked for, so what a user has added does no harm.
    """
    import h5py

    source = source_name(path)
    with ExitStack() as stack:
        raw = stack.enter_context(_open(source))
        with _as_damage(source):
            file = stack.enter_context(h5py.File(raw, "r"))
            root = _attributes(file)
            name, version = root.get("format"), root.get("format_version")
        _require_format(source, name, version)

        def has_group(name: str) -> bool:
            return name == ROOT or _has_member(file, name, h5py.Group)

        with _as_damage(source):
            yield _OnDemand(file, has_group, lambda name: _group(file[name]))


@contextmanager
def _as_damage(source: str) -> Iterator[None]:
    try:
        yield
    except (OSError, LookupError, ValueError, RuntimeError, TypeError, OverflowError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        truncated = isinstance(error, OSError) and "truncated" in cause
        raise _damaged(source, "it is truncated" if truncated else cause) from None


class _OnDemand(Mapping[str, T]):
    """Those of a node's names that `has` accepts, each read once, when first asked for."""

    def __init__(self, names: Any, has: Callable[[str], bool], read: Callable[[str], T]) -> None:
        self._names, self._has, self._read = names, has, read
        self._known: dict[str, T] = {}

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self._ask(self._has, name)

    def __getitem__(self, name: str) -> T:
        if name not in self._known:
            if name not in self:
                raise KeyError(name)
            self._known[name] = self._ask(self._read, name)
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return (name for name in self._names if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    @staticmethod
    def _ask(question: Callable[[str], U], name: str) -> U:
        try:
            return question(name)
        except KeyError as error:
            # h5py's word for an object that it cannot open, which must not pass for an absent one.
            raise ValueError(*error.args) from None


def _open(source: str) -> io.BufferedReader:
    if not os.path.isfile(source):
        problem = "is not a file" if os.path.exists(source) else "does not exist"
        raise InputError(f"{source} {problem}: give the path of a saved run")
    try:
        raw = open(source, "rb")  # noqa: SIM115 (the caller closes it)
    except OSError as error:
        raise InputError(f"{source} cannot be read ({error.strerror}): check its access") from None
    head = raw.read(len(_SIGNATURE))
    if head == _SIGNATURE:
        return raw
    raw.close()
    if _SIGNATURE.startswith(head):
        raise _damaged(source, "it is truncated")
    raise InputError(f"{source} is not an HDF5 file: give a run that was saved as .h5")


def _require_format(source: str, name: object, version: object) -> None:
    if name != _FORMAT:
        raise InputError(f"{source} is not a radialflow file: give a run that radialflow saved")
    try:
        require_readable(version)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def _has_member(node: Any, name: str, kind: type) -> bool:
    """Links are left alone: they may name other files."""
    import h5py

    return (
        "/" not in name
        and isinstance(node.get(name, getlink=True), h5py.HardLink)
        and isinstance(node[name], kind)
    )


def _attributes(node: Any) -> Mapping[str, Any]:
    stored = node.attrs

    def has(name: str) -> bool:
        return name in stored and (a := stored.get_id(name)).shape == () and a.dtype.kind in "Sfiu"

    def read(name: str) -> Any:
        value = stored[name].item()
        return value.decode(errors="replace") if isinstance(value, bytes) else value

    return _OnDemand(stored, has, read)


def _group(node: Any) -> StoredGroup:
    import h5py

    def has(name: str) -> bool:
        # Those with no checksum are bare dimensions, or a user's additions.
        return _has_member(node, name, h5py.Dataset) and "crc32" in node[name].attrs

    return StoredGroup(_attributes(node), _OnDemand(node, has, lambda n: _read_array(node[n])))


def _read_array(dataset: Any) -> Array:
    layout = dataset.id.get_create_plist()
    filters = {layout.get_filter(k)[0] for k in range(layout.get_nfilters())}
    if (
        dataset.dtype != _STORED
        or dataset.external
        or dataset.is_virtual
        or not filters <= _BUILT_IN_FILTERS
        or dataset.nbytes > _BEST_COMPRESSION * dataset.id.get_storage_size()
    ):
        raise ValueError(f"{dataset.name} is not a plain array of doubles")
    values = dataset[...]
    if zlib.crc32(values.data) != _attributes(dataset).get("crc32"):
        raise ValueError(f"{dataset.name} fails its checksum")
    return np.asarray(values, np.float64)
