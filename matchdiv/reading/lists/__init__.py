"""The lists that go with a graph: bans, pins, capacities, earlier matchings and a start."""
