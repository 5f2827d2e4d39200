"""Runs with a history: rewinding, forks, races, edits and advice."""
