"""Drawings of matchings, apart from any medium: where vertices stand, and how edges look."""
