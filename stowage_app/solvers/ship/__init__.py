"""The search for a whole ship. docs/ship-search.md explains it."""
