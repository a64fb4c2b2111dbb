"""Solving from the window: the solver panel, its runs and the charts of a plan's fees."""
