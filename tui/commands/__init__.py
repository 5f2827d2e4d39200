"""What the keys do: each command asks what it must, and then acts on the lab."""
