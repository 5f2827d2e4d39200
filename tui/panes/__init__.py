"""The widgets. They draw what they are given, and only the lines that changed."""
