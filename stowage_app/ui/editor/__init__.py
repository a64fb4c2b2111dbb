"""The voyage editor: route, bay, container list, cargo matrix and problems."""
