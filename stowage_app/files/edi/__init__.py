"""The messages that terminals send and take: BAPLIE, COPRAR and MOVINS."""
