"""Ruin and recreate over pieces, under annealing."""
