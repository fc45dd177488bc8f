"""What a C, Fortran or Cython host needs to build against the installed package."""

from __future__ import annotations

import re
import shlex
import sys
from importlib import resources
from pathlib import Path

LIBRARY = "libradialflow.dylib" if sys.platform == "darwin" else "libradialflow.so"


def _shipped(directory: str, name: str) -> Path:
    # An editable install leaves each file in the source or build tree, and maps its name there.
    return Path(str(resources.files("radialflow") / directory / name)).resolve()


def quoted(word: str) -> str:
    """Quoted only if a shell cannot read it bare: `$(...)` hands quotes on as part of the word."""
    return shlex.quote(word) if re.search(r"""[\s'"\\$`&|;<>()]""", word, re.ASCII) else word


def cflags() -> str:
    """The compiler's flags, quoted for a shell."""
    return quoted(f"-I{_shipped('include', 'radialflow.h').parent}")


def libs() -> str:
    """The linker's flags, quoted for a shell. They let the program find the library as it runs."""
    directory = str(_shipped("lib", LIBRARY).parent)
    run_path = [f"-Wl,-rpath,{directory}"]
    if "," in directory:  # -Wl splits at commas
        run_path = ["-Xlinker", "-rpath", "-Xlinker", directory]
    return " ".join(map(quoted, [f"-L{directory}", *run_path, "-lradialflow"]))


def fortran_module() -> str:
    """The path of the module's source. A host compiles it, as .mod files are not portable."""
    return str(_shipped("include", "radialflow.f90"))
