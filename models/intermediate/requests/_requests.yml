models:
  - name: int_requests__deadlines
    config: {tags: [nettarief_requests]}
    description: One row per request, with the days by which the operator must assess and answer it.

  - name: int_requests__outcomes
    config: {tags: [nettarief_requests]}
    description: One row per request, judged on the requests before it.

  - name: int_requests__peaks
    config: {tags: [nettarief_requests]}
    description: One row per run and month with readings that can raise its contract.

  - name: int_requests__pieces
    config: {tags: [nettarief_requests]}
    description: One row per piece of a register row that granted requests change.

  - name: int_requests__register
    config: {tags: [nettarief_requests]}
    description: One row per register row of a connection with a request, and value that a request can change.

  - name: int_requests__requests
    config: {tags: [nettarief_requests]}
    description: One row per request, with its faults and its first possible day.
