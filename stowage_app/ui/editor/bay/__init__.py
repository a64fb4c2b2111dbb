"""The editor of the bay and the rules."""
