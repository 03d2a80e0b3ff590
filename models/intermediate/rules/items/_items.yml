models:
  - name: int_billing__accounts
    description: One row per account and pattern that it is billed by.
    columns:
      - {name: pattern_id, description: '{{ doc("pattern_id") }}'}
      - {name: account_id, description: '{{ doc("account_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: customer, description: '{{ doc("customer") }}'}
      - {name: customer_id, description: '{{ doc("customer_id") }}'}
      - {name: supplier, description: '{{ doc("supplier") }}'}
      - {name: connection_id, description: '{{ doc("connection_id") }}'}

  - name: int_billing__added
    description: One row per item that a host project adds, with the register row of its first day.

  - name: int_billing__added_items
    description: One item per row that a host project adds for a connection that is billed.

  - name: int_billing__items
    description: One row per quantity to be priced, from every subject.
    columns:
      - {name: pattern_id, description: '{{ doc("pattern_id") }}'}
      - {name: is_candidate, description: '{{ doc("is_candidate") }}'}
      - {name: commodity, description: '{{ doc("commodity") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: component, description: '{{ doc("component") }}'}
      - {name: segment, description: '{{ doc("segment") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: rule_id, description: '{{ doc("rule_id") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: line_ref, description: '{{ doc("line_ref") }}'}
      - {name: note, description: '{{ doc("note") }}'}
      - {name: share_numerator, description: '{{ doc("share_numerator") }}'}
      - {name: share_denominator, description: '{{ doc("share_denominator") }}'}
      - {name: years_numerator, description: '{{ doc("years_numerator") }}'}
      - {name: years_denominator, description: '{{ doc("years_denominator") }}'}
      - {name: is_summed, description: '{{ doc("is_summed") }}'}
      - {name: is_provisional, description: '{{ doc("is_provisional") }}'}
      - {name: is_optional, description: '{{ doc("is_optional") }}'}
      - {name: is_in_total, description: '{{ doc("is_in_total") }}'}
      - {name: is_supplied_abroad, description: '{{ doc("is_supplied_abroad") }}'}
      - {name: rate_component, description: '{{ doc("rate_component") }}'}
      - {name: rate_day, description: '{{ doc("rate_day") }}'}
      - {name: connection_type, description: '{{ doc("connection_type") }}'}
      - {name: band_capacity, description: '{{ doc("band_capacity") }}'}
      - {name: given_rate, description: '{{ doc("given_rate") }}'}
      - {name: given_unit, description: '{{ doc("given_unit") }}'}
      - {name: given_source, description: '{{ doc("given_source") }}'}
      - {name: peak_at, description: '{{ doc("peak_at") }}'}
      - {name: peak_value, description: '{{ doc("peak_value") }}'}
      - {name: peak_factor, description: '{{ doc("peak_factor") }}'}
      - {name: peak_source_id, description: '{{ doc("peak_source_id") }}'}
      - {name: doubt, description: '{{ doc("doubt") }}'}
      - {name: finding_code, description: '{{ doc("finding_code") }}'}
      - {name: finding, description: '{{ doc("finding") }}'}

  - name: int_advice__connection_items
    description: One item per case of a candidate, period and charge for the connection, metering or reactive energy.

  - name: int_advice__fuse_items
    config: {tags: [nettarief_electricity]}
    description: One item per tried fuse, period and component.
