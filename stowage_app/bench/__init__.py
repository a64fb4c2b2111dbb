"""Experiments that measure the solvers."""
