"""What the commands print, when they open no lab."""
