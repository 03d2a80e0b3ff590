models:
  - name: int_electricity__runs
    description: One row per contract and run.

  - name: int_gas__judged_peaks
    description: One row per peak, with whether it is an overrun.
