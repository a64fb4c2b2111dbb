"""The bay in the middle of the window: playing a plan, and changing it by hand."""
