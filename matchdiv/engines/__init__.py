"""Two engines behind one interface, with the same distribution of runs."""
