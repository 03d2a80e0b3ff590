"""One connection or file taken on its own, without an input folder: `inspect` and `bill`."""
