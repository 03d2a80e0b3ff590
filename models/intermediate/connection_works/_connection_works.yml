models:
  - name: int_works__terms
    description: The parameters of works and requests, per operator and period.

  - name: int_works__costs
    description: One row per part of an estimate, under its prescribed heading.

  - name: int_works__works
    description: One row per work, with its extra length and what is wrong with it.

  - name: int_works__work_items
    description: The items of works, of quotes, and of the cap on a change.

  - name: int_works__change_caps
    description: The lines that hold a change to its cap.

  - name: int_works__claims
    description: One row per restitution claim, with its outcome and base.

  - name: int_works__restitution_items
    description: The restitutions that fall due in the period.

  - name: int_works__index_levels
    description: One row per price index and year with one sound level.

  - name: int_works__catch_ups
    description: One row per catch-up payment above its limit.

  - name: int_works__bespoke_periods
    description: The indexed investment per billed piece of a connection with an agreement.

  - name: int_works__bespoke_items
    description: The periodic fee of bespoke connections, and catch-up payments.

  - name: int_works__accounts
    description: The account of each work and restitution.

  - name: int_works__findings
    description: Faults in works, claims, agreements and requests.
