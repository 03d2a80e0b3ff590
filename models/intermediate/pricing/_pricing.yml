models:
  - name: int_billing__all_lines
    description: One row per stored line, with its rate's texts. Those of quotes and caps are among them.

  - name: int_billing__billable_tariffs
    description: One row per tariff row, and per derived rate of an operator that bills those.

  - name: int_billing__lines
    description: One row per line of a pattern. Accounts that are billed alike share a pattern.
    columns:
      - {name: pattern_id, description: '{{ doc("pattern_id") }}'}
      - {name: commodity, description: '{{ doc("commodity") }}'}
      - {name: operator, description: '{{ doc("operator") }}'}
      - {name: month, description: '{{ doc("month") }}'}
      - {name: first_day, description: '{{ doc("first_day") }}'}
      - {name: last_day, description: '{{ doc("last_day") }}'}
      - {name: component, description: '{{ doc("component") }}'}
      - {name: rate_component, description: '{{ doc("rate_component") }}'}
      - {name: segment, description: '{{ doc("segment") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: connection_type, description: '{{ doc("connection_type") }}'}
      - {name: band_capacity, description: '{{ doc("band_capacity") }}'}
      - {name: rule_id, description: '{{ doc("rule_id") }}'}
      - {name: line_ref, description: '{{ doc("line_ref") }}'}
      - {name: note, description: '{{ doc("note") }}'}
      - {name: quantity, description: '{{ doc("quantity") }}'}
      - {name: quantity_unit, description: '{{ doc("quantity_unit") }}'}
      - {name: rate, description: '{{ doc("rate") }}'}
      - {name: unit, description: '{{ doc("unit") }}'}
      - {name: time_numerator, description: '{{ doc("time_numerator") }}'}
      - {name: time_denominator, description: '{{ doc("time_denominator") }}'}
      - {name: share_numerator, description: '{{ doc("share_numerator") }}'}
      - {name: share_denominator, description: '{{ doc("share_denominator") }}'}
      - {name: amount_eur, description: '{{ doc("amount_eur") }}'}
      - {name: vat_rate, description: '{{ doc("vat_rate") }}'}
      - {name: status, description: '{{ doc("line_status") }}'}
      - {name: tariff_source, description: '{{ doc("tariff_source") }}'}
      - {name: tariff_evidence, description: '{{ doc("tariff_evidence") }}'}
      - {name: unusable_places, description: '{{ doc("unusable_places") }}'}
      - {name: peak_at_utc, description: '{{ doc("peak_at_utc") }}'}
      - {name: peak_at_local, description: '{{ doc("peak_at_local") }}'}
      - {name: peak_value, description: '{{ doc("peak_value") }}'}
      - {name: peak_factor, description: '{{ doc("peak_factor") }}'}
      - {name: peak_file, description: '{{ doc("peak_file") }}'}
      - {name: doubt, description: '{{ doc("doubt") }}'}

  - name: int_billing__priced
    description: One row per stored line, without the texts that it shares with its rate.

  - name: int_billing__pricing
    description: One row per line of a pattern, with its amount. Candidates have lines here too.

  - name: int_billing__rated
    description: One row per item that is billed, with its rate and VAT.

  - name: int_billing__rates
    description: One row per kind of item and period, with the rate that applies.
    data_tests:
      - unique_key: {arguments: {key: [rate_key, period_start]}}

  - name: int_works__change_caps
    config: {tags: [nettarief_works]}
    description: One line per change that passes its cap.
