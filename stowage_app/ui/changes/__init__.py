"""What changed between two plans, issued revisions, and replanning from a call."""
