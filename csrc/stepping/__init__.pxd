# The clock, the right-hand side and the steps.
