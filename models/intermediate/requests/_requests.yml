models:
  - name: int_requests__register
    description: The register rows of connections with a request, in runs of one value.

  - name: int_requests__peaks
    description: One row per run and month with readings that can raise its contract.

  - name: int_requests__requests
    description: One row per request, with its faults and its first possible day.

  - name: int_requests__outcomes
    description: One row per request, judged on the requests before it.

  - name: int_requests__pieces
    description: The pieces of the register rows that granted requests change.

  - name: int_requests__electricity_rows
    description: >-
      The electricity register with granted requests applied. Rows with one profile_key are classed alike.

  - name: int_requests__gas_rows
    description: The gas register with granted requests applied.
