"""The frame around the parts: start-up, the main window, files, recovery and help."""
