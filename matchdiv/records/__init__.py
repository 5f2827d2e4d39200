"""What users keep: presets, replays, saved labs and exported tables."""
