"""The jobs that run the whole flow, from input to a published warehouse, and the check on its freshness."""
