models:
  - name: int_works__bespoke_items
    config: {tags: [nettarief_works]}
    description: One item per period and fee of a bespoke connection, and per catch-up payment.

  - name: int_works__bespoke_periods
    config: {tags: [nettarief_works]}
    description: One row per billed period of a connection and the agreement of those days.

  - name: int_works__catch_ups
    config: {tags: [nettarief_works]}
    description: One row per catch-up payment above its limit.

  - name: int_works__claims
    config: {tags: [nettarief_works]}
    description: One row per restitution claim, with its outcome and base.

  - name: int_works__costs
    config: {tags: [nettarief_works]}
    description: One row per cost in an estimate, under its prescribed heading.

  - name: int_works__restitution_items
    config: {tags: [nettarief_works]}
    description: One item per restitution that falls due in the billed months.

  - name: int_works__work_items
    config: {tags: [nettarief_works]}
    description: One item per charge of a work, a quote, or the cap on a change.

  - name: int_works__works
    config: {tags: [nettarief_works]}
    description: One row per work, with its extra length and what is wrong with it.
