"""The cargo matrix: boxes and tonnes by POL and POD."""
