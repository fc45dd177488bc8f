# What happens at the ends of the zones, one file for each kind.
