"""The solver, and all that it needs to start, step and restart a run."""
