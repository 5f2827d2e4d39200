"""The terminal itself: the pace of its link, escapes, glyphs, themes and typed keys."""
