! Passes each kind of pointer from Fortran: layers, a material and its arrays, a table, a source.
module heating
  use, intrinsic :: iso_c_binding
  implicit none
contains
  integer(c_int) function heat(context, t, cells, r, rho, u, p, mass, momentum, energy) bind(c)
    type(c_ptr), value :: context
    real(c_double), value :: t
    integer(c_int), value :: cells
    real(c_double), intent(in) :: r(cells), rho(cells), u(cells), p(cells)
    real(c_double), intent(inout) :: mass(cells), momentum(cells), energy(cells)
    real(c_double), pointer :: power
    call c_f_pointer(context, power)
    mass = power * t
    energy = power * t * p / rho
    momentum = power * t * u
    heat = merge(0, 1, all(r > 0))
  end function
end module

program layers_from_fortran
  use heating
  use radialflow
  implicit none
  real(c_double), target :: knots(2) = [0.1d0, 10d0], energies(3) = [1d0, 2d0, 9d0]
  real(c_double), target :: nodes(3, 2), times(2) = [0d0, 1d0], ones(2) = 1, power = 1d-6
  real(c_double) :: rho(32) = 1, u(32) = 0, p(32) = 1, temperatures(32)
  type(rf_material), target :: gas
  type(rf_layer), target :: layers(2)
  type(rf_table), target :: table
  type(rf_options) :: options
  type(rf_layer_state) :: state
  type(c_ptr) :: solver
  character(kind=c_char) :: message(RF_MESSAGE_SIZE)
  procedure(rf_source), pointer :: source
  integer :: k

  call check(rf_default_material(gas, c_sizeof(gas)))
  gas%law = RF_TABULATED
  gas%rho_count = 2
  gas%e_count = 3
  gas%rho = c_loc(knots)
  gas%e = c_loc(energies)
  gas%p = c_loc(nodes)
  gas%T = c_loc(nodes)
  do k = 1, 2
    nodes(:, k) = 0.4d0 * knots(k) * energies
    call check(rf_default_layer(layers(k), c_sizeof(layers(k))))
    layers(k)%cells = 16
    layers(k)%outer_radius = k
    layers(k)%material = c_loc(gas)
  end do
  source => heat
  layers(1)%source = c_funloc(source)
  layers(1)%source_context = c_loc(power)
  call check(rf_default_table(table, c_sizeof(table)))
  table%rows = 2
  table%x = c_loc(times)
  table%y = c_loc(ones)
  call check(rf_default_options(options, c_sizeof(options)))
  options%geometry = RF_PLANAR
  options%layers = c_loc(layers)
  options%layer_count = 2
  options%outer = RF_FREE_SURFACE
  options%outer_table = c_loc(table)

  call check(rf_create(options, rho, u, p, 32, solver, message, RF_MESSAGE_SIZE))
  call check(rf_advance(solver, 1d0))
  call check(rf_get_layer_state(solver, 0, state))
  call check(rf_get_temperatures(solver, temperatures, 32))
  print *, state%mass, temperatures(32)
  call rf_destroy(solver)
contains
  subroutine check(status)
    integer(c_int), intent(in) :: status
    if (status /= RF_OK) error stop 'a call failed'
  end subroutine
end program
