"""Gives each case of a sweep its own random numbers.

A worker gets a copy of a generator, by fork or by pickle, so cases that share one here would all
draw the same there. Each such case takes a seed from the original, for its copy.
"""

from __future__ import annotations

import random
import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from types import BuiltinMethodType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any, TypeAlias

import numpy as np

Route: TypeAlias = tuple[object, ...]
"""How a generator is reached from its case, which holds in a worker too."""
Seeds: TypeAlias = dict[Route, int]

MOST_OBJECTS = 1000
"""Looked at for each case, the nearest first."""
MOST_ITEMS = 50
"""Looked at in each list, which may hold a great deal of data."""
_GLOBAL: dict[Route, ModuleType] = {("numpy.random",): np.random, ("random",): random}


def draw_seeds(cases: Sequence[object]) -> list[Seeds]:
    """A generator that one case has to itself is left as its owner seeded it."""
    found = [_generators(case) for case in cases]
    users = Counter(id(generator) for each in found for generator in each.values())
    return [
        {route: _draw(g) for route, g in each.items() if route in _GLOBAL or users[id(g)] > 1}
        for each in found
    ]


def plant_seeds(case: object, seeds: Seeds) -> None:
    for route, generator in _generators(case).items() if seeds else ():
        if route not in seeds:
            continue
        if isinstance(generator, np.random.BitGenerator):
            generator.state = type(generator)(seeds[route]).state
        elif isinstance(generator, np.random.RandomState) or generator is np.random:
            # Only the default kind of bit generator takes a seed this way.
            state = generator.get_state(legacy=False)
            fresh = getattr(np.random, state["bit_generator"])(seeds[route])
            generator.set_state(np.random.RandomState(fresh).get_state(legacy=False))
        else:
            generator.seed(seeds[route])


def _draw(generator: Any) -> int:
    if isinstance(generator, np.random.BitGenerator):
        generator = np.random.Generator(generator)
    draw = generator.bytes if hasattr(generator, "bytes") else generator.randbytes
    return int.from_bytes(draw(16))


def _generators(case: object) -> dict[Route, Any]:
    """Those that the case holds or its code names, and with any code the global ones."""
    found: dict[Route, Any] = {}
    queue: deque[tuple[Route, Any]] = deque([((), case)])
    seen: dict[int, object] = {}
    while queue and len(seen) < MOST_OBJECTS:
        route, value = queue.popleft()
        if isinstance(value, np.random.Generator):
            value = value.bit_generator
        if id(value) in seen or isinstance(value, str | int | float | None):
            continue
        seen[id(value)] = value
        if isinstance(value, np.random.BitGenerator | np.random.RandomState | random.Random):
            found[route] = value
        elif not _is_library_code(value):
            if isinstance(value, FunctionType):
                found |= _GLOBAL
            queue.extend(((*route, name), part) for name, part in _parts(value))
    return found


def _is_library_code(value: object) -> bool:
    if not isinstance(value, FunctionType | type):
        return isinstance(value, ModuleType)
    package = str(value.__module__).partition(".")[0]
    return package in ("radialflow", "numpy", "scipy") or package in sys.stdlib_module_names


def _parts(value: Any) -> Iterator[tuple[object, object]]:
    if isinstance(value, FunctionType):
        names = _names(value.__code__)
        scope = {name: value.__globals__[name] for name in names if name in value.__globals__}
        for k, cell in enumerate(value.__closure__ or ()):
            with suppress(ValueError):  # not yet assigned
                scope[value.__code__.co_freevars[k]] = cell.cell_contents
        yield from scope.items()
        for prefix, module in scope.items():
            if isinstance(module, ModuleType) and module not in (np, *_GLOBAL.values()):
                members = vars(module)
                yield from (((prefix, name), members[name]) for name in names if name in members)
        yield from enumerate((value.__defaults__, value.__kwdefaults__))
    elif isinstance(value, partial):
        yield from enumerate((value.func, value.args, value.keywords))
    elif isinstance(value, MethodType | BuiltinMethodType):
        yield from enumerate((value.__self__, getattr(value, "__func__", None)))
    elif isinstance(value, staticmethod | classmethod):
        yield 0, value.__func__
    elif isinstance(value, tuple | list | dict):
        items = value.values() if isinstance(value, dict) else value
        yield from enumerate(list(islice(items, MOST_ITEMS)))
    else:
        yield from list(getattr(value, "__dict__", {}).items())
        yield from enumerate(value.__bases__ if isinstance(value, type) else [type(value)])


def _names(code: CodeType) -> list[str]:
    """The globals and attributes that it, and the functions within it, may use."""
    inner = (name for part in code.co_consts if isinstance(part, CodeType) for name in _names(part))
    return [*code.co_names, *inner]
