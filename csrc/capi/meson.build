shared_library('radialflow', kwargs: recipes['library'], soversion: 0)
install_headers(host_interfaces)
import('pkgconfig').generate(
  name: 'radialflow',
  description: 'Fifth-order WENO for the Euler equations in radial symmetry',
  # Naming the target would also list its static parts, which are not installed.
  libraries: ['-L${libdir}', '-lradialflow'],
  variables: {'fortran_module': '${includedir}/radialflow.f90'},
)
