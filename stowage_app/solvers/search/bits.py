"""Bit masks in compiled steps."""

from numba.cpython.unsafe.numbers import trailing_zeros

from stowage_app.solvers.jit import step


@step
def lowest_bit(bits: int) -> int:
    return int(trailing_zeros(bits))
