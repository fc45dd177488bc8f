# The hot loops over one zone, a tile at a time.
