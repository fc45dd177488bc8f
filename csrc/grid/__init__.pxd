# Where a zone's cells are, and how large.
