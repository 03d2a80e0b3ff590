"""Measures whole refreshes against baselines, as ratios within one run. Run it with `make benchmark`."""
