"""The shipped library and its declarations in each language."""

import ast
import ctypes
import platform
import re
import sys
from importlib import metadata, resources
from pathlib import Path

import embedding_declarations as declared
import pytest
from embedding_tools import (
    FLAGS,
    HEADER,
    HERE,
    LIBRARY,
    STRICT,
    build_cython,
    output_of_c,
    output_of_fortran,
    require_tool,
    run,
)

from radialflow._cli import _config

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads ELF files")
API = HEADER.read_text()


@pytest.mark.parametrize("source", ["api.c", "api_layers.c"])
def test_the_whole_api_from_c(source, tmp_path):
    assert output_of_c(HERE / source, tmp_path) == ""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="replaces glibc's allocator")
def test_only_creation_allocates_and_it_survives_any_failure(tmp_path):
    assert output_of_c(HERE / "allocations.c", tmp_path) == ""


def test_the_header_serves_cpp_and_the_version_is_the_packages(tmp_path):
    source = tmp_path / "host.cpp"
    source.write_text(
        "#include <radialflow.h>\n#include <cstdio>\nint main() { std::puts(rf_version()); }\n"
    )
    run(require_tool("c++"), "-std=c++11", *STRICT, source, *FLAGS, "-o", tmp_path / "host")
    assert run(tmp_path / "host").strip() == metadata.version("radialflow")


@on_linux
def test_the_library_needs_libc_and_libm_alone():
    needed = re.findall(r"\(NEEDED\).*\[(\w+)", run("readelf", "-d", LIBRARY))
    assert set(needed) <= {"libc", "libm"} and "libc" in needed
    imported = run("nm", "-D", "--undefined-only", LIBRARY)
    assert not re.findall(r" (_?Py\w+|_?exit|abort|f?puts|f?write|_*f?printf)", imported)


@on_linux
def test_the_library_exports_its_header_alone():
    exported = run("nm", "-D", "--defined-only", LIBRARY).split()[2::3]
    assert set(exported) == set(declared.functions(API))


def test_the_cython_declarations_match_the_header():
    text = (resources.files("radialflow") / "capi.pxd").read_text()
    assert declared.functions(text) == declared.functions(API)
    assert declared.structs(text) == declared.structs(API)
    assert re.findall(r"\bRF_\w+", text) == list(declared.constants(API))


def test_the_fortran_declarations_match_the_header(tmp_path):
    module = _config.fortran_module()
    text = run(require_tool("gfortran"), "-fc-prototypes", "-fsyntax-only", module, cwd=tmp_path)
    text = re.sub(r"(rf_\w+) \(", r"\1(", text)
    text = re.sub(r"\w+ \(\*(\w+)\)\(\)", r"rf_source \1", text)

    def as_compiled(kind):
        # The compiler knows integers by their size alone, and a solver as any pointer.
        integers = {"size_t": ctypes.c_size_t, "int64_t": ctypes.c_int64, "long": ctypes.c_long}
        if kind in integers:
            return ctypes.sizeof(integers[kind])
        return "void*" if "rf_solver" in kind else kind

    def layout(pairs):
        return [(as_compiled(kind), name.lower()) for kind, name in pairs]

    def signatures(text):
        found = declared.functions(text).items()
        wrapped = ("rf_version", "rf_message", "rf_source")
        return {
            name: (as_compiled(kind), layout(rest))
            for name, (kind, rest) in found
            if name not in wrapped
        }

    def fields(text):
        # In a struct, it knows no pointer from another.
        found = declared.structs(re.sub(r"const \w+ \*", "void *", text)).items()
        return {name: layout(pairs) for name, pairs in found}

    assert signatures(text) == signatures(API)
    assert fields(text) == fields(API)
    assert declared.constants(Path(module).read_text()) == declared.constants(API)


def test_fortran_gets_text_without_the_c_terminator(tmp_path):
    assert output_of_fortran(HERE / "messages.f90", tmp_path).splitlines() == [
        metadata.version("radialflow"),
        "radius = 0: give a finite number above 0",
        "dt = -1: give a finite number above 0",
    ]


def test_fortran_passes_layers_materials_tables_and_sources(tmp_path):
    mass, temperature = map(float, output_of_fortran(HERE / "layers.f90", tmp_path).split())
    assert mass - 1.0 == pytest.approx(0.5e-6, rel=1e-4)
    assert temperature == pytest.approx(1.0, rel=1e-5)


def test_fortran_passes_fronts_probes_and_conductivities(tmp_path):
    front, peak, implicit, T = map(float, output_of_fortran(HERE / "front.f90", tmp_path).split())
    # A shock of Mach 2, in a gas whose sound speed is 1.
    assert (front, peak) == pytest.approx((3.0, 3.5), rel=1e-9)
    assert implicit > 0 and pytest.approx(1.1, rel=1e-4) == T


def test_cython_passes_layers_fronts_tables_and_sources(tmp_path):
    build_cython(HERE / "layered_host.pyx", tmp_path)
    script = "import layered_host as host; print((host.shock(), host.heated_slab()))"
    shock, slab = ast.literal_eval(run(sys.executable, "-c", script, cwd=tmp_path))
    # A shock of Mach 2, in a gas whose sound speed is 1.
    assert shock == pytest.approx((3.0, 3.5), rel=1e-9)
    implicit, *values = slab
    # At rho = 1 and cv = 2.5, a unit of heat adds 0.4 to T, and p = T.
    assert implicit > 0 and values == pytest.approx([1.4] * 4, rel=1e-6)
