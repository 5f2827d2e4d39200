"""Runs with a goal and budgets: one, a sample, or many on workers."""
