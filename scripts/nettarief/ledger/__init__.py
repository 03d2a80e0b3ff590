"""What was invoiced: an append-only store beside the warehouse, and the only part that cannot be rebuilt."""
