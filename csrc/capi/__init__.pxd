# The C API: it checks a host's input, and turns it into the engine's.
