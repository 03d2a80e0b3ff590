models:
  - name: int_electricity__candidate_items
    description: One item per candidate, period and charge for the connection, metering or reactive energy.

  - name: int_electricity__cases
    description: One row per period of a contract as registered, and as under each candidate.

  - name: int_electricity__connection_items
    description: One item per large connection, period and fee.

  - name: int_electricity__contracts
    description: One row per case and billed period, with the category that is billed.

  - name: int_electricity__group_items
    description: One item per member and day, and one per day on which the group pays the uplift.

  - name: int_electricity__overruns
    description: One row per case and billed period, with the kW that is billed.

  - name: int_electricity__peak_items
    description: One item per case and period, or per case and week under the 600-hour tariff.

  - name: int_electricity__reactive_items
    description: One item per connection, holder and month with reactive readings.

  - name: int_electricity__reactive_months
    description: One row per connection, holder and month with a reactive rate.

  - name: int_electricity__small_items
    description: One item per pattern of small connections, period and component.

  - name: int_electricity__transport_items
    description: One item per case, period and component.

  - name: int_electricity__weeks
    description: One row per case, customer and week of the 600-hour tariff.
