"""File > Generate: a random voyage from a recipe."""
