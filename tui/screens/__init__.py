"""The screens: they lay panes out, and leave the logic to the commands and the library."""
