"""From a grid of text to typed rows and faults."""
