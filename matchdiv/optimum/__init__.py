"""The largest diversity that μ maximum matchings can have, or a bound on it."""
