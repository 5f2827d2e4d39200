"""Exact runtimes, from the Markov chain of the definitions. Nothing here uses an engine."""
