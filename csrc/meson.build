cc = meson.get_compiler('c')
cython = meson.get_compiler('cython')
python_headers = py.dependency().partial_dependency(compile_args: true, includes: true)
libm = cc.find_library('m', required: false)

# Cython lists the .pxd files that it read in a depfile, so a build is never stale.
cythonize = [
  cython.cmd_array(), '-3', '--depfile', '--fast-fail',
  '-X', 'cdivision=True,boundscheck=False,wraparound=False,auto_pickle=False',
  '-I', meson.current_source_dir(), '-I', meson.current_source_dir() / 'include',
  '@INPUT@', '-o', '@OUTPUT@',
]
generated = {}
foreach name, module : {'hot_loops': 'hot_loops', '_core': 'radialflow._core'}
  generated += {
    name: custom_target(
      name + '.c',
      input: name + '.pyx',
      output: name + '.c',
      depfile: name + '.c.dep',
      command: cythonize + ['--module-name', module],
    ),
  }
endforeach

core_args = cc.get_supported_arguments(
  '-fno-math-errno', '-fno-trapping-math', '-ffunction-sections', '-fdata-sections',
)
# Measured: GCC's scheduler interleaves a face's two reconstructions, and short copies stay inline.
kernel_args = cc.get_supported_arguments(
  '-fschedule-insns', '-fsched-pressure', '-fno-tree-loop-distribute-patterns',
)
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
kept = {}
foreach name, flags : builds
  if name == 'baseline' or name in wanted
    kept += {name: flags}
    core_args += '-DRF_WITH_' + name.to_upper()
  endif
endforeach

kernels = []
foreach name, flags : kept
  kernels += static_library(
    'kernels_' + name,
    generated['hot_loops'],
    c_args: core_args + kernel_args + flags + [
      '-Drf_list_kernels=rf_list_kernels_' + name,
      # The module's Python entry point is never called, and the linker drops it.
      '-DPyInit_hot_loops=unused_init_' + name,
      '-D__pyx_module_is_main_hot_loops=unused_flag_' + name,
      '-DCYTHON_NO_PYINIT_EXPORT',
      # Inlining turns flags into constants and shows that a tile's arrays do not overlap.
      '-DCYTHON_INLINE=inline __attribute__((always_inline))',
    ],
    dependencies: python_headers,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

# The time loop is compiled into each front end, and must round alike in all of them.
loop_args = core_args + cc.get_supported_arguments('-ffp-contract=off')
drop_unused = cc.get_supported_link_arguments('-Wl,--gc-sections', '-Wl,-dead_strip')

if get_option('python')
  py.extension_module(
    '_core',
    generated['_core'],
    c_args: loop_args,
    link_with: kernels,
    link_args: drop_unused,
    dependencies: libm,
    install: true,
    subdir: 'radialflow',
    install_tag: 'python-runtime',
  )
endif

host_interfaces = files('include/radialflow.h', 'include/radialflow.f90')
cython_interface = files('include/radialflow/capi.pxd')
subdir('capi')
