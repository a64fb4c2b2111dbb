"""The methods that find plans, behind one interface."""
