"""The editable table behind the lists of containers, calls and stacks."""
