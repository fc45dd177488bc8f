"""TOML as editors save it, and the line on which a key stands."""

from __future__ import annotations

import itertools
import re
import tomllib
from contextlib import suppress
from typing import Any

from .._base._errors import InputError
from .._tables._text import fault, shown
from ._entries import Description, Key

_HINTS = (
    ("[\u2018\u2019\u201c\u201d\u201e]", 'use plain quotes, "'),
    ("[\u2212\u2013]", "use a plain minus, -"),
    (r'"[^"]*\\', "write / in a path, or put it in single quotes"),
    (r"=\s*-?\d+,\d", "write a decimal point"),
    (r"[=\[,\s-]\.\d|\d\.(?!\d)", "put a digit on both sides of a decimal point"),
    (r"=\s*(True|False)", "write true or false"),
    (r"=\s*[^\W\d]", "put text in quotes"),
    (r"=\s*[-\d.e+]+\s*[^\W\d_e]", "give a bare number, with no unit"),
    (r"^\s*\w+\s*:", "write key = value"),
    (r"\{[^}]*$", "keep { ... } on one line"),
)
_MOST_TRIALS = 100
_FENCE = re.compile(r"^ *```\w* *$", re.M)
_STRING_OR_ODD_SPACE = re.compile(r"""("[^"\n]*"|'[^'\n]*')|[\xa0\u2000-\u200b\u202f\u3000]""")


def tidy(text: str) -> str:
    """Drop what copying from a web page adds: code fences, and odd spaces outside strings."""
    return _STRING_OR_ODD_SPACE.sub(lambda found: found[1] or " ", _FENCE.sub("", text))


def parse(text: str, source: str) -> Description:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cause, _, place = str(error).partition(" (at ")
        lines = text.rstrip().split("\n")
        found = re.match(r"line (\d+)", place)
        if not place:
            raise InputError(f"{source} is not valid TOML: {cause}") from None
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1]
        hints = (hint for pattern, hint in _HINTS if re.search(pattern, line.partition("#")[0]))
        cure = "keep one" if re.search("overwrite|twice", cause) else next(hints, "correct it")
        raise fault(source, number, f"{shown(line)} is not valid TOML ({cause}): {cure}") from None


def line_of(text: str, key: Key) -> int | None:
    """The line that sets a key, or else its table. tomllib keeps no places, so try beginnings."""
    if not key:
        return None
    lines = text.split("\n")
    mentions = (
        number
        for number, line in enumerate(lines, 1)
        if isinstance(key[-1], int) or key[-1] in line.partition("#")[0]
    )
    for number in itertools.islice(mentions, _MOST_TRIALS):
        beginning = "\n".join(lines[:number])
        for ending in ("", "\n]", "\n]}"):
            with suppress(ValueError, LookupError, TypeError):
                value: Any = tomllib.loads(beginning + ending)
                for name in key:
                    value = value[name]
                return number
    return line_of(text, key[:-1])
