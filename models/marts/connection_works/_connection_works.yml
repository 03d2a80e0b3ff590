models:
  - name: fct_quote_lines
    config: {tags: [nettarief_works]}
    description: One row per line of a work that is quoted, or done in the period.
    columns:
      - name: work_id
        data_type: string
        description: The work.
      - name: ean
        data_type: string
        description: Its connection.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: customer
        data_type: string
        description: Who pays.
      - name: kind
        data_type: string
        description: What is done.
      - name: work_date
        data_type: date
        description: The day of delivery.
      - name: priced_on
        data_type: date
        description: The day whose tariff applies.
      - name: is_quote_only
        data_type: boolean
        description: Quoted, and not charged.
      - name: position
        data_type: int
        description: The heading's place in the quote.
      - name: heading
        data_type: string
        description: The prescribed heading, standard_fee or cap.
      - name: dutch_heading
        data_type: string
        description: The prescribed heading in the code's words.
      - name: line_ref
        data_type: string
        description: As in fct_charges.
      - name: description
        data_type: string
        description: What the line is for.
      - name: quantity
        data_type: decimal(18, 4)
        description: How many.
      - name: quantity_unit
        data_type: string
        description: Of the quantity.
      - name: rate
        data_type: decimal(18, 8)
        description: The cost of one; empty if the rate is missing.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: Without VAT.
      - name: vat_rate
        data_type: decimal(18, 2)
        description: As a fraction.
      - name: rule_id
        data_type: string
        description: The rule, in dim_rules.

  - name: fct_quotes
    config: {tags: [nettarief_works]}
    description: One row per work that is quoted, or done in the period.
    columns:
      - name: work_id
        data_type: string
        description: The work.
      - name: ean
        data_type: string
        description: Its connection.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: customer
        data_type: string
        description: Who pays.
      - name: kind
        data_type: string
        description: What is done.
      - name: work_date
        data_type: date
        description: The day of delivery.
      - name: priced_on
        data_type: date
        description: The day whose tariff applies.
      - name: is_quote_only
        data_type: boolean
        description: Quoted, and not charged.
      - name: vat_rate
        data_type: decimal(18, 2)
        description: As a fraction.
      - name: net_eur
        data_type: decimal(18, 2)
        description: The total without VAT; empty if a rate is missing.
      - name: vat_eur
        data_type: decimal(18, 2)
        description: The VAT on that total.
      - name: gross_eur
        data_type: decimal(18, 2)
        description: The total with VAT.

  - name: fct_payment_schedules
    config: {tags: [nettarief_works]}
    description: One row per instalment of an ordered work.
    columns:
      - name: work_id
        data_type: string
        description: The work.
      - name: ean
        data_type: string
        description: Its connection.
      - name: scheme
        data_type: string
        description: in_advance, instalments or by_agreement.
      - name: instalment
        data_type: int
        description: Its number.
      - name: moment
        data_type: string
        description: order, start, delivery or agreed.
      - name: due_on
        data_type: date
        description: The day of that moment, if known.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: Without VAT. The last instalment takes the rounding.

  - name: fct_advance_settlements
    config: {tags: [nettarief_advances]}
    description: One row per small connection and year with advances.
    columns:
      - name: ean
        data_type: string
        description: The connection.
      - name: year
        data_type: int
        description: The calendar year.
      - name: charged_eur
        data_type: decimal(18, 2)
        description: Its periodic charges in the billed months, without VAT.
      - name: advanced_eur
        data_type: decimal(18, 2)
        description: Its advances for those months.
      - name: balance_eur
        data_type: decimal(18, 2)
        description: What it still owes; negative is a refund.
      - name: is_final
        data_type: boolean
        description: The whole year is billed, and the account has no error.

  - name: fct_restitutions
    config: {tags: [nettarief_works]}
    description: One row per restitution claim.
    columns:
      - name: claim_id
        data_type: string
        description: The claim.
      - name: ean
        data_type: string
        description: The first connection.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: customer
        data_type: string
        description: Who receives it.
      - name: shared_on
        data_type: date
        description: The day that the newcomer was connected.
      - name: shared_m
        data_type: decimal(18, 2)
        description: The metres that became grid.
      - name: age_years
        data_type: int
        description: The first connection's age then, in whole years.
      - name: outcome
        data_type: string
        description: granted, on_request, negotiated, refused or invalid.
      - name: reason
        data_type: string
        description: Why.
      - name: due_on
        data_type: date
        description: The day of its line in fct_charges.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: What is paid, or would be on request, without VAT.
      - name: must_tell_customer
        data_type: boolean
        description: The gas code obliges the operator to tell the first customer.

  - name: fct_requests
    config: {tags: [nettarief_requests]}
    description: One row per request to change category or contract.
    columns:
      - name: request_id
        data_type: string
        description: The request.
      - name: ean
        data_type: string
        description: Its connection.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: The grid operator.
      - name: kind
        data_type: string
        description: category, contract or day_contract.
      - name: rule_id
        data_type: string
        description: The rule, in dim_rules.
      - name: received_on
        data_type: date
        description: The day of receipt.
      - name: capacity_before
        data_type: decimal(18, 4)
        description: The contract, or the meter's m3/h, that it would replace.
      - name: capacity_asked
        data_type: decimal(18, 4)
        description: The same, as asked.
      - name: outcome
        data_type: string
        description: granted, pending, refused or invalid.
      - name: reason
        data_type: string
        description: Why.
      - name: effective_on
        data_type: date
        description: The first day on which a granted request counts in the charges.
      - name: assess_by
        data_type: date
        description: The last working day to assess a category request.
      - name: answer_by
        data_type: date
        description: The last working day to answer a gas request.
      - name: answered_on
        data_type: date
        description: The day of the answer.
