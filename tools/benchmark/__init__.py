"""What tools/bench measures, and how it reports."""
