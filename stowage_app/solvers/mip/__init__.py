"""The exact model over pieces."""
