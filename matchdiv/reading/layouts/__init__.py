"""The ways in which people lay an assignment out in a grid. Each explains all of it, or objects."""
