#!/usr/bin/env python3
"""Python: the library through ctypes, with the velocity written in NumPy.

usage: oval.py [PATH OF THE SHARED LIBRARY]
"""

from __future__ import annotations

import ctypes
import sys
from contextlib import ExitStack
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_void_p
from typing import Callable

import numpy as np
from numpy.ctypeslib import as_array, ndpointer
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Sites(ctypes.Structure):
    """The first members of polyflow_sites. The library owns it, so the rest may be left off."""

    _fields_ = [
        ("count", c_size_t),
        ("time", c_double),
        ("position", POINTER(c_double)),
        ("normal", POINTER(c_double)),
        ("curvature", POINTER(c_double)),
        ("weight", POINTER(c_double)),
    ]


VelocityFn = ctypes.CFUNCTYPE(c_int, POINTER(Sites), POINTER(c_double), c_void_p)


def load(path: str) -> ctypes.CDLL:
    """Opens the library and declares what is used of it. A negative status raises an error."""
    library = ctypes.CDLL(path)
    library.polyflow_last_error.restype = c_char_p
    library.polyflow_curve_size.argtypes = [c_void_p]
    library.polyflow_curve_size.restype = c_size_t

    def check(status: int, *_: object) -> int:
        if status < 0:
            raise RuntimeError(library.polyflow_last_error().decode(errors="replace"))
        return status

    points = ndpointer(np.float64, ndim=2, flags="C_CONTIGUOUS")
    out = POINTER(c_void_p)
    signatures: dict[str, list[type]] = {
        "curve_create": [points, c_size_t, out],
        "curve_get_vertices": [c_void_p, points, c_size_t],
        "flow_create": [VelocityFn, c_void_p, out],
        "flow_set_stencil": [c_void_p, c_size_t],
        "stepper_create": [c_void_p, out],
        "advance": [c_void_p, c_void_p, c_double],
    }
    for name, argtypes in signatures.items():
        function = getattr(library, f"polyflow_{name}")
        function.argtypes = argtypes
        function.errcheck = check
    for kind in ("curve", "flow", "stepper"):
        destroy = getattr(library, f"polyflow_{kind}_destroy")
        destroy.argtypes = [c_void_p]
        destroy.restype = None
    return library


def evolve(library: ctypes.CDLL, xy: Array, law: Callable[[Array], Array], t_end: float) -> Array:
    """Moves the polygon with rows (x, y) at the velocity law(curvature), until t_end or a stop."""
    if xy.ndim != 2 or xy.shape[1] != 2:
        raise ValueError(f"xy has shape {xy.shape}, not (n, 2)")
    raised: list[BaseException] = []

    def velocity(sites: ctypes._Pointer[Sites], out: ctypes._Pointer[c_double], _: int) -> int:
        # ctypes would swallow an exception, so it fails the call and is raised again outside.
        try:
            shape = (sites.contents.count,)
            as_array(out, shape)[:] = law(as_array(sites.contents.curvature, shape).copy())
            return 0
        except BaseException as error:
            raised.append(error)
            return -1

    callback = VelocityFn(velocity)  # must outlive the stepper
    with ExitStack() as owned:

        def create(kind: str, *arguments: object) -> c_void_p:
            handle = c_void_p()
            getattr(library, f"polyflow_{kind}_create")(*arguments, ctypes.byref(handle))
            owned.callback(getattr(library, f"polyflow_{kind}_destroy"), handle)
            return handle

        curve = create("curve", np.ascontiguousarray(xy, np.float64), len(xy))
        flow = create("flow", callback, None)
        library.polyflow_flow_set_stencil(flow, 0)
        try:
            library.polyflow_advance(create("stepper", flow), curve, t_end)
        finally:
            if raised:
                raise raised[0]
        moved = np.empty((library.polyflow_curve_size(curve), 2))
        library.polyflow_curve_get_vertices(curve, moved, len(moved))
    return moved


def oval(t: float, n: int) -> Array:
    """n points on cosh x = exp(-t) cos y, which for t < 0 moves by v = -kappa."""
    angle = np.linspace(0, 2 * np.pi, n, endpoint=False)
    x = np.arcsinh(np.sqrt(np.expm1(-2 * t)) * np.cos(angle))
    y = np.arcsin(np.sqrt(-np.expm1(2 * t)) * np.sin(angle))
    return np.column_stack([x, y])


def distance_from_oval(xy: Array, t: float) -> float:
    """The largest distance of a vertex, as the level function over its slope."""
    x, y = xy.T
    level = np.cosh(x) - np.exp(-t) * np.cos(y)
    return float(np.max(np.abs(level) / np.hypot(np.sinh(x), np.exp(-t) * np.sin(y))))


def main() -> int:
    library = load(sys.argv[1] if len(sys.argv) > 1 else "libpolyflow.so.1")
    moved = evolve(library, oval(-1, 256), lambda kappa: -kappa, 0.5)
    error = distance_from_oval(moved, -0.5)
    print(f"largest distance from the exact oval: {error:.1e}")
    return 0 if error < 1e-3 else 1


if __name__ == "__main__":
    sys.exit(main())
