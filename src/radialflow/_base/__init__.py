"""What every layer uses: checks, errors, warnings, types and the compiled core."""
