"""What everything else stands on: errors, limits, arrays, text, files and the compiler."""
