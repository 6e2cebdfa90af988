"""Many projects or scenarios at once: batch, sweep, tornado and risk."""
