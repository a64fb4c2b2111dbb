"""The exact models: over pieces for a plain bay, and over slots for a ship."""
