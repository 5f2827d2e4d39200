"""From data to styled lines. No widgets."""
