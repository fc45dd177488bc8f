cc = meson.get_compiler('c')
python_headers = py.dependency().partial_dependency(compile_args: true, includes: true)
libm = cc.find_library('m', required: false)

cython = [py, files('run_cython.py')]
if run_command(py, '-c', 'import Cython', check: false).returncode() != 0
  cython = [find_program('cython', 'cython3'), '--depfile']
endif
directives = [
  'cdivision=True', 'boundscheck=False', 'wraparound=False',
  # What no caller of the binding needs, and the C compiler would spend time on.
  'auto_pickle=False', 'binding=False', 'always_allow_keywords=False',
]

# The engine, with its front ends. `_core` includes the C API, so one object serves both.
modules = {'engine': ['_core.pyx', 'radialflow._core']}
if not get_option('python')
  modules = {'engine': ['capi/library.pyx', 'library']}
endif
modules += {'hot_loops': ['hot_loops.pyx', 'hot_loops']}
generated = {}
foreach name, module : modules
  generated += {
    name: custom_target(
      name + '.c',
      input: module[0],
      output: name + '.c',
      # Cython lists the files that it read, so a build is never stale.
      depfile: name + '.c.dep',
      command: [
        cython, '-3', '--fast-fail', '--no-docstrings', '-X', ','.join(directives),
        '-I', meson.current_source_dir(), '-I', meson.current_source_dir() / 'include',
        '--module-name', module[1], '@INPUT@', '-o', '@OUTPUT@',
      ],
    ),
  }
endforeach

core_args = cc.get_supported_arguments(
  '-fno-math-errno', '-fno-trapping-math', '-ffunction-sections', '-fdata-sections',
  # In a file as long as Cython's, GCC takes seconds to look for it.
  '-Wno-misleading-indentation',
  # Cython writes out every function that a module could call.
  '-Wno-unused-function',
)
kernel_args = cc.get_supported_arguments(
  # Measured: GCC's scheduler interleaves a face's two reconstructions, and short copies stay inline.
  '-fschedule-insns', '-fsched-pressure', '-fno-tree-loop-distribute-patterns',
  # These two would cost a vectorised loop its registers, or put its loads under a mask.
  '-fno-predictive-commoning', '-fno-tree-sink',
  # These only take time to compile.
  '-fno-gcse', '-fno-gcse-after-reload', '--param=vect-epilogues-nomask=0',
)
# Inlining turns flags into constants. Clang cannot flatten in depth, so it inlines the passes too.
if cc.get_id() == 'gcc'
  kernel_args += ['-DCYTHON_INLINE=', '-DRF_PASS=__attribute__((noinline, noclone, flatten)) void']
else
  kernel_args += '-DCYTHON_INLINE=inline __attribute__((always_inline))'
endif
builds = {
  # The yardstick for the vectorised builds, which only the benchmarks need.
  'scalar': cc.get_supported_arguments('-fno-tree-vectorize', '-fno-tree-slp-vectorize'),
  'baseline': [],
}
if host_machine.cpu_family() == 'x86_64'
  core_args += '-DRF_X86_64'
  builds += {
    'avx2': ['-mavx2', '-mfma'],
    'avx512': [
      '-mfma', '-mavx512f', '-mavx512dq', '-mavx512vl',
      '-mtune=skylake-avx512', '-mprefer-vector-width=512',
    ],
  }
endif

wanted = get_option('baseline_only') ? [] : get_option('kernels')
if 'auto' in wanted
  foreach name, macro : {'avx2': '__AVX2__', 'avx512': '__AVX512VL__'}
    if name in builds and (
      meson.is_cross_build() or cc.get_define(macro, args: '-march=native') != ''
    )
      wanted += name
    endif
  endforeach
endif
kept = {}
foreach name, flags : builds
  if name in wanted or name == 'baseline'
    kept += {name: kernel_args + flags}
    core_args += '-DRF_WITH_' + name.to_upper()
  endif
endforeach
# Beside AVX2 the baseline build is a mere fallback. Untuned, it compiles in a tenth of the time.
if get_option('baseline_only') or ('avx2' in kept and 'baseline' not in wanted)
  kept += {'baseline': ['-O1'] + cc.get_supported_arguments('-Wno-maybe-uninitialized')}
endif

kernels = []
foreach name, flags : kept
  kernels += static_library(
    'kernels_' + name,
    generated['hot_loops'],
    c_args: core_args + flags + [
      '-Drf_list_kernels=rf_list_kernels_' + name,
      # The module's Python entry point is never called, and the linker drops it.
      '-DPyInit_hot_loops=unused_init_' + name,
      '-D__pyx_module_is_main_hot_loops=unused_flag_' + name,
      '-DCYTHON_NO_PYINIT_EXPORT',
    ],
    dependencies: python_headers,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

engine_args = core_args + cc.get_supported_arguments(
  # The time loop rounds alike on processors with and without a fused multiply-add.
  '-ffp-contract=off',
  # Of what -O3 adds to -O2 it gains from these alone, and the rest is slow to compile.
  '-ftree-vectorize', '-fvect-cost-model=dynamic', '-fpeel-loops', '-funswitch-loops',
  '-fipa-cp-clone', '--param=max-inline-recursive-depth=0',
  '--param=max-inline-recursive-depth-auto=0',
)
engine_args += '-DRF_PROJECT_VERSION="@0@"'.format(meson.project_version())
if get_option('python') and get_option('python.allow_limited_api')
  if '@0@'.format(py.get_variable('Py_GIL_DISABLED', 0)) == '1'
    error(
      'A free-threaded Python lacks the stable ABI of Python 3.11. Build for this Python alone:',
      'pip install -Csetup-args=-Dpython.allow_limited_api=false .',
    )
  endif
  # Meson would define this for the extension's own sources, but it has none.
  engine_args += '-DPy_LIMITED_API=0x030b0000'
endif
engine = static_library(
  'engine',
  generated['engine'],
  c_args: engine_args,
  include_directories: 'include',
  dependencies: python_headers,
  override_options: get_option('optimization') == '3' ? ['optimization=2'] : [],
  pic: true,
)

# Each front end exports its own entry points alone, and the linker drops what they do not reach.
# Meson links the library with --no-undefined, so any use of Python in the C API fails the build.
recipes = {}
foreach name, exported : {'library': 'rf_*', 'extension': 'PyInit__core'}
  if host_machine.system() == 'darwin'
    link_args = ['-Wl,-dead_strip', '-Wl,-exported_symbol,_' + exported]
  else
    configure_file(
      input: 'exports.map.in', output: name + '.map', configuration: {'exported': exported},
    )
    script = meson.current_build_dir() / name + '.map'
    link_args = ['-Wl,--gc-sections', '-Wl,--version-script=' + script]
  endif
  recipes += {
    name: {
      'link_whole': engine,
      'link_with': kernels,
      'link_args': link_args,
      'dependencies': libm,
      'install': true,
    },
  }
endforeach

if get_option('python')
  py.extension_module(
    '_core',
    kwargs: recipes['extension'],
    limited_api: '3.11',
    subdir: 'radialflow',
    install_tag: 'python-runtime',
  )
endif

host_interfaces = files('include/radialflow.h', 'include/radialflow.f90')
cython_interface = files('include/radialflow/capi.pxd')
subdir('capi')
