"""The paper in code: its measures, algorithms, survival rule, starts and theory."""
