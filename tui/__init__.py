"""Everything that touches a terminal: the command line and the lab."""
