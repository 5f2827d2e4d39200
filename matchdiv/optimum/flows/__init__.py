"""The least overlap as a flow with convex costs, and the members that make up a flow."""
