"""The papers and pictures that planners hand on."""
