"""Voyages, plans, the rules and the fee: immutable values on the standard library alone."""
