project(
  'radialflow', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.3',
  default_options: ['buildtype=release', 'c_std=gnu11'],
)

py = import('python').find_installation(pure: false)

subdir('csrc')

if not get_option('python')
  subdir_done()
endif

# A wheel holds the files tagged python-runtime, and no others.
package_dir = py.get_install_dir() / 'radialflow'

# Meson excludes by exact path alone, so list what running or building in the tree leaves there.
list_paths = [
  py, '-c',
  'import glob, sys; print(*glob.glob(sys.argv[1], root_dir=sys.argv[2], recursive=True), sep="\\n")',
]
sources = meson.current_source_dir() / 'src/radialflow'
caches = ['__pycache__']
foreach directory : run_command(list_paths, '**/', sources, check: true).stdout().splitlines()
  caches += directory / '__pycache__'
endforeach
install_subdir(
  'src/radialflow',
  install_dir: py.get_install_dir(),
  exclude_directories: caches,
  exclude_files: run_command(list_paths, '**/*.so', sources, check: true).stdout().splitlines(),
  install_tag: 'python-runtime',
)

# A wheel cannot hold symbolic links, so the package's copy has no version in its name.
shared_library(
  'radialflow',
  kwargs: recipes['library'],
  install_dir: package_dir / 'lib',
  install_tag: 'python-runtime',
)
install_data(host_interfaces, install_dir: package_dir / 'include', install_tag: 'python-runtime')
install_data(cython_interface, install_dir: package_dir, install_tag: 'python-runtime')
