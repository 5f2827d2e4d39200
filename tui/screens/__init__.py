"""The screens: they lay panes out, and leave the logic to the flows and the library."""
