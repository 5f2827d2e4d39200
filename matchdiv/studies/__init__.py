"""Studies: a grid of setups, run into a store that survives crashes, and analysed."""
