"""Questions about what is to come. Each is changed input, billed by the same models."""
