"""What commands do: each flow asks what it must, and then acts on the lab."""
