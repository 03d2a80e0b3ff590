models:
  - name: int_electricity__runs
    config: {tags: [nettarief_electricity]}
    description: One row per contract and run.

  - name: int_gas__judged_peaks
    config: {tags: [nettarief_gas]}
    description: One row per peak, with whether it is an overrun.
