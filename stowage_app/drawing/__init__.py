"""Paints a bay: the one look for the canvas and every picture."""
