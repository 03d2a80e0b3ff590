"""What changed from one refresh to the next and why, and what the warehouse said before."""
