"""`cython --depfile ARGUMENTS -o OUTPUT`, in about two thirds of the time."""

import gc
import os
import sys

sources: set[str] = set()


def note_source(event: str, arguments: tuple[object, ...]) -> None:
    if event == "open" and str(arguments[0]).endswith((".pyx", ".pxd", ".pxi")):
        sources.add(os.path.abspath(str(arguments[0])))


def escaped(path: str) -> str:
    return path.replace("$", "$$").replace("#", r"\#").replace(" ", r"\ ")


def main() -> None:
    # Syntax trees live until the end, so a collector would free little and walk them often.
    gc.disable()
    # For its own depfile, Cython would read every file a second time.
    sys.addaudithook(note_source)
    from Cython.Compiler.Main import setuptools_main

    setuptools_main()
    output = sys.argv[-1]
    found = filter(os.path.isfile, sorted(sources))
    with open(output + ".dep", "w", encoding="utf-8") as file:
        print(escaped(output) + ":", *map(escaped, found), file=file)
    # Nor is there a need to free the trees.
    sys.stdout.flush()
    os._exit(0)


main()
