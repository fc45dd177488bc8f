! The C API of radialflow for Fortran 2008. radialflow.h documents it.
!
! A solver is a type(c_ptr). Where C takes `sizeof`, pass `c_sizeof`. rf_version and rf_message
! return text padded with blanks, and rf_text does the same for the message of a creation.
! Set a pointer in a struct with `c_loc`, of a variable that is a `target`, or with `c_funloc`.
module radialflow
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_f_pointer, c_funptr, c_int, &
      c_int64_t, c_null_char, c_ptr, c_size_t
  implicit none
  private :: c_char, c_double, c_f_pointer, c_funptr, c_int, c_int64_t, c_null_char, c_ptr
  private :: c_size_t, text_at

  integer(c_int), parameter :: RF_OK = 0, RF_INPUT_ERROR = 1, RF_SOLVER_ERROR = 2, &
      RF_MEMORY_ERROR = 3
  integer(c_int), parameter :: RF_MESSAGE_SIZE = 512
  integer(c_int), parameter :: RF_PLANAR = 0, RF_CYLINDRICAL = 1, RF_SPHERICAL = 2
  integer(c_int), parameter :: RF_BALANCED = 0, RF_METHOD_ONE = 1, RF_METHOD_TWO = 2, &
      RF_METHOD_THREE = 3
  integer(c_int), parameter :: RF_WALL = 0, RF_OUTFLOW = 1, RF_NON_REFLECTING = 2, &
      RF_MOVING_WALL = 3, RF_PERIODIC = 4, RF_OUTFLOW_ONLY = 5, RF_FREE_SURFACE = 6, RF_FRONT = 7
  integer(c_int), parameter :: RF_STIFFENED_GAS = 0, RF_NASG = 1, RF_JWL = 2, &
      RF_MIE_GRUNEISEN = 3, RF_TABULATED = 4
  integer(c_int), parameter :: RF_INNER = 0, RF_OUTER = 1
  integer(c_int), parameter :: RF_DEFAULT_PROFILE = 0, RF_SMOOTH = 1, RF_JUMP = 2
  integer(c_int), parameter :: RF_DEFAULT_STEPPING = 0, RF_EXPLICIT = 1, RF_IMPLICIT = 2, &
      RF_AUTO = 3
  integer(c_int), parameter :: RF_DEFAULT_ADAPT = 0, RF_ADAPT = 1, RF_NO_ADAPT = 2

  type, bind(c) :: rf_material
    integer(c_size_t) :: size
    integer(c_int) :: law
    real(c_double) :: gamma
    real(c_double) :: p_inf
    real(c_double) :: covolume
    real(c_double) :: A
    real(c_double) :: B
    real(c_double) :: R1
    real(c_double) :: R2
    real(c_double) :: omega
    real(c_double) :: rho0
    real(c_double) :: c0
    real(c_double) :: s
    real(c_double) :: gamma0
    real(c_double) :: cv
    integer(c_int) :: rho_count
    integer(c_int) :: e_count
    type(c_ptr) :: rho
    type(c_ptr) :: e
    type(c_ptr) :: p
    type(c_ptr) :: T
    real(c_double) :: conductivity
    real(c_double) :: viscosity
    real(c_double) :: bulk_viscosity
    type(c_ptr) :: conductivity_table
    type(c_ptr) :: viscosity_table
    type(c_ptr) :: bulk_viscosity_table
  end type rf_material

  type, bind(c) :: rf_table
    integer(c_size_t) :: size
    integer(c_int) :: rows
    type(c_ptr) :: x
    type(c_ptr) :: y
  end type rf_table

  type, bind(c) :: rf_ambient
    integer(c_size_t) :: size
    integer(c_int) :: rows
    type(c_ptr) :: r
    type(c_ptr) :: rho
    type(c_ptr) :: u
    type(c_ptr) :: p
  end type rf_ambient

  type, bind(c) :: rf_layer
    integer(c_size_t) :: size
    integer(c_int) :: cells
    real(c_double) :: outer_radius
    real(c_double) :: stretch
    real(c_double) :: pressure
    type(c_ptr) :: material
    real(c_double) :: surface_tension
    type(c_funptr) :: source
    type(c_ptr) :: source_context
  end type rf_layer

  type, bind(c) :: rf_options
    integer(c_size_t) :: size
    integer(c_int) :: cells
    integer(c_int) :: geometry
    real(c_double) :: inner_radius
    real(c_double) :: outer_radius
    real(c_double) :: gamma
    real(c_double) :: p_inf
    integer(c_int) :: inner
    integer(c_int) :: outer
    integer(c_int) :: method
    integer(c_int) :: has_far_pressure
    real(c_double) :: far_pressure
    real(c_double) :: cfl
    real(c_double) :: dt
    real(c_double) :: stretch
    type(c_ptr) :: material
    type(c_ptr) :: layers
    integer(c_int) :: layer_count
    real(c_double) :: inner_pressure
    real(c_double) :: outer_pressure
    type(c_ptr) :: inner_table
    type(c_ptr) :: outer_table
    integer(c_int) :: stepping
    real(c_double) :: tolerance
    integer(c_int) :: adapt
    integer(c_int) :: probe_count
    type(c_ptr) :: probes
    type(c_ptr) :: inner_ambient
    type(c_ptr) :: outer_ambient
    real(c_double) :: inner_temperature
    real(c_double) :: outer_temperature
  end type rf_options

  type, bind(c) :: rf_bubble_options
    integer(c_size_t) :: size
    real(c_double) :: radius
    real(c_double) :: gas_pressure
    real(c_double) :: far_pressure
    real(c_double) :: gas_gamma
    real(c_double) :: gas_p_inf
    real(c_double) :: gas_density
    real(c_double) :: liquid_gamma
    real(c_double) :: liquid_p_inf
    real(c_double) :: liquid_density
    real(c_double) :: surface_tension
    real(c_double) :: viscosity
    real(c_double) :: far_radius
    integer(c_int) :: geometry
    integer(c_int) :: profile
    integer(c_int) :: gas_cells
    integer(c_int) :: liquid_cells
    real(c_double) :: cfl
    real(c_double) :: dt
    type(c_ptr) :: gas
    type(c_ptr) :: liquid
    type(c_ptr) :: far_pressure_table
    integer(c_int) :: stepping
    real(c_double) :: tolerance
    integer(c_int) :: adapt
    integer(c_int) :: probe_count
    type(c_ptr) :: probes
    real(c_double) :: vapour_pressure
    real(c_double) :: shear_modulus
    real(c_double) :: coating_elasticity
    real(c_double) :: coating_viscosity
    real(c_double) :: coating_initial_tension
    real(c_double) :: gas_temperature
    real(c_double) :: liquid_temperature
  end type rf_bubble_options

  type, bind(c) :: rf_totals
    real(c_double) :: mass
    real(c_double) :: momentum
    real(c_double) :: energy
    real(c_double) :: mass_in
    real(c_double) :: energy_in
    real(c_double) :: gas_mass
    real(c_double) :: liquid_mass
  end type rf_totals

  type, bind(c) :: rf_wall_state
    real(c_double) :: radius
    real(c_double) :: speed
    real(c_double) :: pressure
    real(c_double) :: gas_pressure
  end type rf_wall_state

  type, bind(c) :: rf_layer_state
    real(c_double) :: mass
    real(c_double) :: inner_radius
    real(c_double) :: inner_speed
    real(c_double) :: inner_pressure
    real(c_double) :: outer_radius
    real(c_double) :: outer_speed
    real(c_double) :: outer_pressure
  end type rf_layer_state

  type, bind(c) :: rf_gauge
    real(c_double) :: radius
    real(c_double) :: pressure
    real(c_double) :: ambient
    real(c_double) :: arrival
    real(c_double) :: peak
    real(c_double) :: peak_time
    real(c_double) :: duration
    real(c_double) :: impulse
    integer(c_int) :: complete
    integer(c_int) :: resolved
  end type rf_gauge

  type, bind(c) :: rf_stats
    integer(c_int64_t) :: steps
    integer(c_int64_t) :: rhs_evaluations
    integer(c_int64_t) :: rejected_steps
    integer(c_int64_t) :: limited_faces
  end type rf_stats

  abstract interface
    integer(c_int) function rf_source(context, t, cells, r, rho, u, p, mass, momentum, &
        energy) bind(c)
      import
      type(c_ptr), value :: context
      real(c_double), value :: t
      integer(c_int), value :: cells
      real(c_double), intent(in) :: r(cells), rho(cells), u(cells), p(cells)
      real(c_double), intent(inout) :: mass(cells), momentum(cells), energy(cells)
    end function
  end interface

  interface
    integer(c_int) function rf_default_options(options, size) bind(c)
      import
      type(rf_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_default_bubble_options(options, size) bind(c)
      import
      type(rf_bubble_options), intent(out) :: options
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_default_material(material, size) bind(c)
      import
      type(rf_material), intent(out) :: material
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_default_layer(layer, size) bind(c)
      import
      type(rf_layer), intent(out) :: layer
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_default_table(table, size) bind(c)
      import
      type(rf_table), intent(out) :: table
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_default_ambient(ambient, size) bind(c)
      import
      type(rf_ambient), intent(out) :: ambient
      integer(c_size_t), value :: size
    end function

    integer(c_int) function rf_density_at(material, p, T, rho, count, message, message_size) bind(c)
      import
      type(rf_material), intent(in) :: material
      real(c_double), intent(in) :: p(*)
      real(c_double), intent(in) :: T(*)
      real(c_double), intent(out) :: rho(*)
      integer(c_int), value :: count
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_pressure_at(material, rho, T, p, count, message, &
        message_size) bind(c)
      import
      type(rf_material), intent(in) :: material
      real(c_double), intent(in) :: rho(*)
      real(c_double), intent(in) :: T(*)
      real(c_double), intent(out) :: p(*)
      integer(c_int), value :: count
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_initial_centres(options, r, cells, message, message_size) bind(c)
      import
      type(rf_options), intent(in) :: options
      real(c_double), intent(out) :: r(*)
      integer(c_int), value :: cells
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_initial_bubble_centres(options, r, cells, message, &
        message_size) bind(c)
      import
      type(rf_bubble_options), intent(in) :: options
      real(c_double), intent(out) :: r(*)
      integer(c_int), value :: cells
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_create(options, rho, u, p, cells, solver, message, &
        message_size) bind(c)
      import
      type(rf_options), intent(in) :: options
      real(c_double), intent(in) :: rho(*), u(*), p(*)
      integer(c_int), value :: cells
      type(c_ptr), intent(out) :: solver
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_create_bubble(options, solver, message, message_size) bind(c)
      import
      type(rf_bubble_options), intent(in) :: options
      type(c_ptr), intent(out) :: solver
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    integer(c_int) function rf_create_bubble_from_arrays(options, rho, u, p, cells, solver, &
        message, message_size) bind(c)
      import
      type(rf_bubble_options), intent(in) :: options
      real(c_double), intent(in) :: rho(*), u(*), p(*)
      integer(c_int), value :: cells
      type(c_ptr), intent(out) :: solver
      character(kind=c_char), intent(out) :: message(*)
      integer(c_int), value :: message_size
    end function

    subroutine rf_destroy(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end subroutine

    real(c_double) function rf_time(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int64_t) function rf_implicit_steps(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function rf_cell_count(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function rf_state_size(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function rf_snapshot_size(solver) bind(c)
      import
      type(c_ptr), value :: solver
    end function

    integer(c_int) function rf_get_centres(solver, r, cells) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: r(*)
      integer(c_int), value :: cells
    end function

    integer(c_int) function rf_get_primitives(solver, rho, u, p, cells) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: rho(*), u(*), p(*)
      integer(c_int), value :: cells
    end function

    integer(c_int) function rf_get_totals(solver, totals) bind(c)
      import
      type(c_ptr), value :: solver
      type(rf_totals), intent(out) :: totals
    end function

    integer(c_int) function rf_get_stats(solver, stats) bind(c)
      import
      type(c_ptr), value :: solver
      type(rf_stats), intent(out) :: stats
    end function

    integer(c_int) function rf_get_temperatures(solver, T, cells) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: T(*)
      integer(c_int), value :: cells
    end function

    integer(c_int) function rf_get_surface_temperatures(solver, T, surfaces) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: T(*)
      integer(c_int), value :: surfaces
    end function

    integer(c_int) function rf_get_gauge(solver, probe, gauge) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: probe
      type(rf_gauge), intent(out) :: gauge
    end function

    integer(c_int) function rf_get_layer_state(solver, layer, state) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: layer
      type(rf_layer_state), intent(out) :: state
    end function

    integer(c_int) function rf_get_wall_state(solver, wall) bind(c)
      import
      type(c_ptr), value :: solver
      type(rf_wall_state), intent(out) :: wall
    end function

    integer(c_int) function rf_stable_step(solver, dt) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: dt
    end function

    integer(c_int) function rf_step(solver, dt) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: dt
    end function

    integer(c_int) function rf_advance(solver, until) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: until
    end function

    integer(c_int) function rf_set_primitives(solver, rho, u, p, cells) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: rho(*), u(*), p(*)
      integer(c_int), value :: cells
    end function

    integer(c_int) function rf_set_wall_motion(solver, end, velocity, acceleration) bind(c)
      import
      type(c_ptr), value :: solver
      integer(c_int), value :: end
      real(c_double), value :: velocity, acceleration
    end function

    integer(c_int) function rf_set_far_pressure(solver, pressure, rate) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: pressure, rate
    end function

    integer(c_int) function rf_snapshot(solver, snapshot, size) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: snapshot(*)
      integer(c_int), value :: size
    end function

    integer(c_int) function rf_restore(solver, snapshot, size) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: snapshot(*)
      integer(c_int), value :: size
    end function

    integer(c_int) function rf_get_state(solver, state, size) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), intent(out) :: state(*)
      integer(c_int), value :: size
    end function

    integer(c_int) function rf_set_state(solver, t, state, size) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t
      real(c_double), intent(in) :: state(*)
      integer(c_int), value :: size
    end function

    integer(c_int) function rf_residual(solver, t, state, dt, rate, size) bind(c)
      import
      type(c_ptr), value :: solver
      real(c_double), value :: t
      real(c_double), intent(in) :: state(*)
      real(c_double), value :: dt
      real(c_double), intent(out) :: rate(*)
      integer(c_int), value :: size
    end function
  end interface

contains

  ! The results have a fixed length because gfortran keeps a deferred one in a static variable,
  ! which threads would share.

  function rf_version() result(text)
    character(len=RF_MESSAGE_SIZE) :: text
    interface
      type(c_ptr) function c_rf_version() bind(c, name='rf_version')
        import
      end function
    end interface
    text = text_at(c_rf_version())
  end function

  function rf_message(solver) result(text)
    type(c_ptr), intent(in) :: solver
    character(len=RF_MESSAGE_SIZE) :: text
    interface
      type(c_ptr) function c_rf_message(solver) bind(c, name='rf_message')
        import
        type(c_ptr), value :: solver
      end function
    end interface
    text = text_at(c_rf_message(solver))
  end function

  function rf_text(message) result(text)
    character(kind=c_char), intent(in) :: message(*)
    character(len=RF_MESSAGE_SIZE) :: text
    integer :: i
    text = ''
    do i = 1, RF_MESSAGE_SIZE
      if (message(i) == c_null_char) exit
      text(i:i) = message(i)
    end do
  end function

  function text_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(len=RF_MESSAGE_SIZE) :: text
    character(kind=c_char), pointer, contiguous :: characters(:)
    call c_f_pointer(address, characters, [RF_MESSAGE_SIZE])
    text = rf_text(characters)
  end function

end module radialflow
