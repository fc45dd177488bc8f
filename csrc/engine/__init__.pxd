# One run: its state, its life, and what goes in and out.
