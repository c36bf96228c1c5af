! Fortran: the library through iso_c_binding, with the velocity written in Fortran.

! The part of the API that this program uses. Objects are type(c_ptr), statuses integer(c_int).
module polyflow
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none

  ! The first members of polyflow_sites. The library owns the struct, so the rest may be left off.
  type, bind(c) :: polyflow_sites
    integer(c_size_t) :: count
    real(c_double) :: time
    type(c_ptr) :: position, normal, curvature, weight
  end type

  interface
    integer(c_int) function polyflow_curve_create(xy, n, curve) bind(c)
      import
      real(c_double), intent(in) :: xy(2, *)
      integer(c_size_t), value :: n
      type(c_ptr), intent(out) :: curve
    end function

    integer(c_int) function polyflow_curve_get_vertices(curve, xy, max_vertices) bind(c)
      import
      type(c_ptr), value :: curve
      real(c_double), intent(out) :: xy(2, *)
      integer(c_size_t), value :: max_vertices
    end function

    integer(c_int) function polyflow_flow_create(velocity, user, flow) bind(c)
      import
      type(c_funptr), value :: velocity
      type(c_ptr), value :: user
      type(c_ptr), intent(out) :: flow
    end function

    integer(c_int) function polyflow_flow_set_stencil(flow, reach) bind(c)
      import
      type(c_ptr), value :: flow
      integer(c_size_t), value :: reach
    end function

    integer(c_int) function polyflow_stepper_create(flow, stepper) bind(c)
      import
      type(c_ptr), value :: flow
      type(c_ptr), intent(out) :: stepper
    end function

    integer(c_int) function polyflow_advance(stepper, curve, t_end) bind(c)
      import
      type(c_ptr), value :: stepper, curve
      real(c_double), value :: t_end
    end function

    subroutine polyflow_curve_destroy(curve) bind(c)
      import
      type(c_ptr), value :: curve
    end subroutine

    subroutine polyflow_flow_destroy(flow) bind(c)
      import
      type(c_ptr), value :: flow
    end subroutine

    subroutine polyflow_stepper_destroy(stepper) bind(c)
      import
      type(c_ptr), value :: stepper
    end subroutine

    type(c_ptr) function polyflow_last_error() bind(c)
      import
    end function

    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    character(kind=c_char), pointer :: message(:)

    if (status >= 0) return
    call c_f_pointer(polyflow_last_error(), message, [strlen(polyflow_last_error())])
    write (error_unit, '(*(a))') message
    error stop
  end subroutine
end module

module laws
  use polyflow
  implicit none

contains

  ! v = rate / kappa, under which a circle grows as exp(rate * t).
  integer(c_int) function inverse_curvature(sites, velocity, rate) bind(c)
    type(polyflow_sites), intent(in) :: sites
    real(c_double), intent(out) :: velocity(sites%count)
    real(c_double), intent(in) :: rate ! the user pointer
    real(c_double), pointer :: kappa(:)

    call c_f_pointer(sites%curvature, kappa, [sites%count])
    if (any(kappa <= 0)) then
      inverse_curvature = 1 ! this trial curve is not convex: ask for a smaller step
    else
      velocity = rate / kappa
      inverse_curvature = 0
    end if
  end function
end module

program growing_circle
  use laws
  implicit none
  integer(c_size_t), parameter :: n = 256
  real(c_double), parameter :: pi = acos(-1.0_c_double), t_end = 1
  real(c_double), target :: rate = 0.5_c_double
  real(c_double) :: xy(2, n), angle, error
  type(c_ptr) :: curve, flow, stepper
  integer(c_size_t) :: i

  do i = 1, n
    angle = 2 * pi * real(i, c_double) / real(n, c_double)
    xy(:, i) = [cos(angle), sin(angle)]
  end do

  call check(polyflow_curve_create(xy, n, curve))
  call check(polyflow_flow_create(c_funloc(inverse_curvature), c_loc(rate), flow))
  call check(polyflow_flow_set_stencil(flow, 0_c_size_t))
  call check(polyflow_stepper_create(flow, stepper))
  call check(polyflow_advance(stepper, curve, t_end))
  call check(polyflow_curve_get_vertices(curve, xy, n))
  call polyflow_stepper_destroy(stepper)
  call polyflow_flow_destroy(flow)
  call polyflow_curve_destroy(curve)

  error = maxval(abs(norm2(xy, dim=1) - exp(rate * t_end)))
  print '(a, es8.1)', 'largest distance from the exact circle:', error
  if (.not. error < 1e-3_c_double) error stop 'the circle has the wrong radius'
end program
