"""Shipped presets and studies, as TOML data."""
