! A shock on a front passes a probe; then a wall warms a gas by implicit steps.
program front_from_fortran
  use, intrinsic :: iso_c_binding
  use radialflow
  implicit none
  real(c_double), target :: still(3) = [1.4d0, 0d0, 1d0], probes(1) = 2
  real(c_double), target :: temperatures(2) = [0.5d0, 2d0], conductivities(2) = [1d0, 2d0]
  real(c_double) :: rho(16) = 1.4d0 * 8 / 3, u(16) = 1.25d0, p(16) = 4.5d0, ends(2)
  type(rf_ambient), target :: ambient
  type(rf_material), target :: gas
  type(rf_table), target :: table
  type(rf_options) :: options
  type(rf_layer_state) :: state
  type(rf_gauge) :: gauge
  type(c_ptr) :: solver
  character(kind=c_char) :: message(RF_MESSAGE_SIZE)

  call check(rf_default_ambient(ambient, c_sizeof(ambient)))
  ambient%rho = c_loc(still(1))
  ambient%u = c_loc(still(2))
  ambient%p = c_loc(still(3))
  call start_options()
  options%inner = RF_OUTFLOW
  options%outer = RF_FRONT
  options%outer_ambient = c_loc(ambient)
  options%adapt = RF_NO_ADAPT
  options%probes = c_loc(probes)
  options%probe_count = 1
  call check(rf_create(options, rho, u, p, 16, solver, message, RF_MESSAGE_SIZE))
  call check(rf_advance(solver, 1d0))
  call check(rf_get_layer_state(solver, 0, state))
  call check(rf_get_gauge(solver, 0, gauge))
  call rf_destroy(solver)

  call check(rf_default_table(table, c_sizeof(table)))
  table%rows = 2
  table%x = c_loc(temperatures)
  table%y = c_loc(conductivities)
  call check(rf_default_material(gas, c_sizeof(gas)))
  gas%cv = 2.5d0
  gas%viscosity = 0.5d0
  gas%conductivity_table = c_loc(table)
  call start_options()
  options%material = c_loc(gas)
  options%outer_temperature = 1.1d0
  options%stepping = RF_IMPLICIT
  rho = 1
  u = 0
  p = 1
  call check(rf_create(options, rho, u, p, 16, solver, message, RF_MESSAGE_SIZE))
  call check(rf_advance(solver, 30d0))
  call check(rf_get_surface_temperatures(solver, ends, 2))
  print *, state%outer_radius, gauge%peak, rf_implicit_steps(solver), ends(1)
  call rf_destroy(solver)
contains
  subroutine start_options()
    call check(rf_default_options(options, c_sizeof(options)))
    options%geometry = RF_PLANAR
    options%cells = 16
    options%outer_radius = 1
  end subroutine

  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= RF_OK) error stop 'a call failed'
  end subroutine
end program
