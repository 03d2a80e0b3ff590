models:
  - name: fct_invoice_lines
    description: The ledger. One row per issued line; a row never changes.
    columns:
      - name: line_id
        data_type: bigint
        description: Its gapless number in the ledger.
      - name: invoice_id
        data_type: bigint
        description: Its invoice, in fct_invoices.
      - name: invoice_date
        data_type: date
        description: That invoice's date.
      - name: kind
        data_type: string
        description: charge, reversal or replacement.
      - name: cause
        data_type: string
        description: >-
          For a correction, late reading, overrun, register, tariff, parameter, period or software; several with commas;
          empty if it is not established.
      - name: reverses_line_id
        data_type: bigint
        description: For a reversal, the line that it reverses.
      - name: account_id
        data_type: string
        description: The EAN, group id or shipper.
      - name: commodity
        data_type: string
        description: electricity or gas.
      - name: operator
        data_type: string
        description: Who invoices.
      - name: debtor
        data_type: string
        description: Who pays. For a small connection that is its supplier.
      - name: segment
        data_type: string
        description: As in fct_charges when it was issued, like the columns that follow.
      - name: category
        data_type: string
        description: The tariff category.
      - name: month
        data_type: date
        description: The billed month.
      - name: first_day
        data_type: date
        description: The line's first day.
      - name: last_day
        data_type: date
        description: Its last day.
      - name: component
        data_type: string
        description: What is charged.
      - name: line_ref
        data_type: string
        description: Tells lines of one component and month apart.
      - name: rule_id
        data_type: string
        description: The rule, in dim_rules.
      - name: quantity
        data_type: decimal(18, 4)
        description: How much; negated in a reversal.
      - name: rate
        data_type: decimal(18, 8)
        description: The rate without VAT.
      - name: unit
        data_type: string
        description: The rate's unit.
      - name: time_numerator
        data_type: int
        description: Numerator of the time fraction.
      - name: time_denominator
        data_type: int
        description: Its denominator.
      - name: share_numerator
        data_type: bigint
        description: Numerator of any further share.
      - name: share_denominator
        data_type: bigint
        description: Its denominator.
      - name: amount_eur
        data_type: decimal(18, 2)
        description: The amount without VAT; in a reversal the stored amount, negated.
      - name: vat_rate
        data_type: decimal(18, 2)
        description: The VAT rate.
      - name: tariff_source
        data_type: string
        description: Where the rate came from.
      - name: checksum
        data_type: bigint
        description: A hash of the other columns, by which an altered line is found.

  - name: fct_invoices
    description: One row per invoice, which is one operator's lines to one debtor in one issue.
    data_tests:
      - star_joins: {arguments: {dimension: fct_invoices}, config: {tags: [star]}}
    columns:
      - name: invoice_id
        data_type: bigint
        description: Its gapless number in the ledger.
      - name: operator_sequence
        data_type: bigint
        description: Its gapless number among its operator's invoices.
      - name: invoice_date
        data_type: date
        description: Its date.
      - name: operator
        data_type: string
        description: Who invoices.
      - name: debtor
        data_type: string
        description: Who pays.
      - name: line_count
        data_type: bigint
        description: Its lines.
      - name: net_eur
        data_type: decimal(18, 2)
        description: Their sum.
      - name: vat_eur
        data_type: decimal(18, 2)
        description: The VAT, summed from fct_invoice_vat.
      - name: gross_eur
        data_type: decimal(18, 2)
        description: The amount to pay, with VAT.
      - name: invoice_number
        data_type: string
        description: The number that it shows. That is its invoice_id, unless its operator has a series.
      - name: series_prefix
        data_type: string
        description: The prefix of that series.
      - name: series_number
        data_type: bigint
        description: Its gapless number in that series.
      - name: is_for_supplier
        data_type: boolean
        description: Whether its debtor pays as a supplier. Empty in ledger formats 1 and 2.

  - name: fct_invoice_vat
    description: One row per invoice and VAT rate.
    columns:
      - name: invoice_id
        data_type: bigint
        description: The invoice.
      - name: vat_rate
        data_type: decimal(18, 2)
        description: The rate.
      - name: net_eur
        data_type: decimal(18, 2)
        description: The sum of its lines at that rate.
      - name: vat_eur
        data_type: decimal(18, 2)
        description: The VAT on that sum, rounded once. A credit that brings the debtor's total to zero takes back all VAT.

  - name: fct_invoice_parties
    description: Two rows per invoice, with its parties as they were when it was issued.
    columns:
      - name: invoice_id
        data_type: bigint
        description: The invoice.
      - name: role
        data_type: string
        description: operator or debtor.
      - name: party_key
        data_type: string
        description: The party's identity in the ledger, from its customer number or its name.
      - name: customer_id
        data_type: string
        description: Its customer number.
      - name: name
        data_type: string
        description: Its name.
      - name: address
        data_type: string
        description: Its address in one text.
      - name: street
        data_type: string
        description: Its street and number.
      - name: postcode
        data_type: string
        description: Its postcode.
      - name: city
        data_type: string
        description: Its city.
      - name: country
        data_type: string
        description: Its country.
      - name: vat_number
        data_type: string
        description: Its VAT number.
      - name: kvk
        data_type: string
        description: Its number at the Chamber of Commerce (KvK).
      - name: iban
        data_type: string
        description: Its bank account.
      - name: reference
        data_type: string
        description: What a debtor wants on its invoices.
      - name: payment_days
        data_type: int
        description: The days within which an invoice is due.
      - name: lacks
        data_type: string
        description: What the law asks on an invoice and was not known.
      - name: frozen_on
        data_type: date
        description: The date of the issue that stored these details. It is later than the invoice's for one of ledger format 1.

  - name: fct_invoice_articles
    description: One row per issue and rule, with the articles that its invoices cite.
    columns:
      - name: first_invoice_id
        data_type: bigint
        description: The first invoice that cites these articles.
      - name: last_invoice_id
        data_type: bigint
        description: The last.
      - name: rule_id
        data_type: string
        description: The rule.
      - name: article
        data_type: string
        description: Its articles until 2026-02-20.
      - name: article_2026
        data_type: string
        description: Its articles from 2026-02-21.
      - name: article_2026_from
        data_type: date
        description: The day from which those are cited.

  - name: dim_parties
    description: One row per operator, supplier or customer with details for invoices and quotes.
    columns:
      - name: name
        data_type: string
        description: Its name.
      - name: address
        data_type: string
        description: Its address.
      - name: vat_number
        data_type: string
        description: Its VAT number.
      - name: iban
        data_type: string
        description: Its bank account.
      - name: street
        data_type: string
        description: Its street and number.
      - name: postcode
        data_type: string
        description: Its postcode.
      - name: city
        data_type: string
        description: Its city.
      - name: country
        data_type: string
        description: Its country.
      - name: kvk
        data_type: string
        description: Its number at the Chamber of Commerce (KvK).
      - name: reference
        data_type: string
        description: What a debtor wants on its invoices.
      - name: payment_days
        data_type: int
        description: The days within which an invoice is due.
      - name: customer_id
        data_type: string
        description: Its customer number.
      - name: is_ambiguous
        data_type: boolean
        description: Its rows in the input disagree, so it has no details.
      - name: operator
        data_type: string
        description: The short name of the operator that this name stands for, if it is a known one.
      - name: peppol_id
        data_type: string
        description: Its address on Peppol.
      - name: invoice_prefix
        data_type: string
        description: What an operator's own invoice numbers start with.
      - name: first_invoice_number
        data_type: int
        description: The first of those.

  - name: fct_invoice_checks
    config: {tags: [nettarief_received_invoices]}
    description: One row per account, month and component of the months with a received invoice.
    columns:
      - name: stake_rank
        data_type: bigint
        description: 1 is the largest difference.
      - name: account_id
        data_type: string
        description: The account.
      - name: month
        data_type: date
        description: The month charged.
      - name: component
        data_type: string
        description: The component.
      - name: invoiced_eur
        data_type: decimal(18, 2)
        description: What was invoiced.
      - name: computed_eur
        data_type: decimal(18, 2)
        description: What fct_charges has; empty if that is not known.
      - name: difference_eur
        data_type: decimal(18, 2)
        description: Invoiced less computed; empty if a line with an unknown name may make up for it.
      - name: likely_cause
        data_type: string
        description: >-
          category, rate, quantity, double, missing, not_due, rounding or vat; not_checked, not_regulated or
          unknown_name where nothing is compared; empty without a difference. Of several causes it is the largest.
      - name: explanation
        data_type: string
        description: What points to each cause.
      - name: is_provisional
        data_type: boolean
        description: Whether the computed amount is provisional.
      - name: invoice_numbers
        data_type: string
        description: The invoices that it was on.
      - name: invoiced_quantity
        data_type: decimal(18, 4)
        description: The quantity on the invoice, if it gives one.
      - name: computed_quantity
        data_type: decimal(18, 4)
        description: The quantity in fct_charges; for a supplier's total, the days.
      - name: invoiced_rate
        data_type: decimal(18, 8)
        description: The rate on the invoice, which may be per month where the computed one is per year.
      - name: computed_rate
        data_type: decimal(18, 8)
        description: The rate in fct_charges.
      - name: unit
        data_type: string
        description: The computed rate's unit.
      - name: rule_id
        data_type: string
        description: The rule that gives the computed amount.
      - name: cited_article
        data_type: string
        description: That rule's articles in the numbering of that month.
      - name: day_rate_eur
        data_type: decimal(18, 5)
        description: For network_total, what a day costs without VAT.
      - name: day_rate_with_vat_eur
        data_type: decimal(18, 5)
        description: The same with VAT.
      - name: operator
        data_type: string
        description: The operator, where something is due.
      - name: commodity
        data_type: string
        description: electricity or gas, where something is due.
      - name: other_causes
        data_type: string
        description: The smaller causes that have a part in the difference, separated by commas.
      - name: double_eur
        data_type: decimal(18, 2)
        description: >-
          The part of the difference that repeated lines make. The six parts add up to it,
          and are empty unless a charge is both invoiced and due.
      - name: quantity_eur
        data_type: decimal(18, 2)
        description: The part that another quantity makes, at the due rate.
      - name: category_eur
        data_type: decimal(18, 2)
        description: The part that another category or band makes.
      - name: rate_eur
        data_type: decimal(18, 2)
        description: The part that another rate makes, or an allowance or charge on the line.
      - name: vat_eur
        data_type: decimal(18, 2)
        description: The part that is VAT.
      - name: rounding_eur
        data_type: decimal(18, 2)
        description: The part that another way of rounding makes.
      - name: invoiced_unit
        data_type: string
        description: The unit of invoiced_quantity, if the invoice gives one.

  - name: fct_issues
    description: >-
      One row per issue, which is one batch of the ledger.
    columns:
      - name: batch
        data_type: bigint
        description: Its number, from 1.
      - name: first_invoice_id
        data_type: bigint
        description: Its first invoice.
      - name: last_invoice_id
        data_type: bigint
        description: Its last.
      - name: invoice_date
        data_type: date
        description: Their date.
      - name: first_month
        data_type: date
        description: The month with which the ledger went live, once that is set.
      - name: through_month
        data_type: date
        description: The last month that it covered.
      - name: refresh_id
        data_type: bigint
        description: The refresh whose charges it issued, in dim_refreshes.
      - name: issued_by
        data_type: string
        description: Who issued it, as given.
      - name: held
        data_type: string
        description: The debtors that it left for later.
      - name: draft
        data_type: string
        description: The hash of the reviewed draft to which it was tied.

  - name: dim_ledger_accounts
    description: >-
      One row per account of today's input, and a plain name for each role that it leaves open.
    columns:
      - name: role
        data_type: string
        description: receivable, revenue, vat or accrued.
      - name: operator
        data_type: string
        description: The operator that it is for; empty is any.
      - name: commodity
        data_type: string
        description: The commodity that it is for; empty is any.
      - name: component
        data_type: string
        description: The component that it is for; empty is any.
      - name: account
        data_type: string
        description: The account in the general ledger.

  - name: fct_invoice_bookings
    description: >-
      One row per issue and account. These are dim_ledger_accounts as it was at that issue.
    columns:
      - name: first_invoice_id
        data_type: bigint
        description: The first invoice that is booked on these accounts.
      - name: last_invoice_id
        data_type: bigint
        description: The last.
      - name: role
        data_type: string
        description: receivable, revenue, vat or accrued.
      - name: operator
        data_type: string
        description: The operator that it is for; empty is any.
      - name: commodity
        data_type: string
        description: The commodity that it is for; empty is any.
      - name: component
        data_type: string
        description: The component that it is for; empty is any.
      - name: account
        data_type: string
        description: The account in the general ledger.

  - name: fct_journal
    description: >-
      One row per part of a journal entry. An entry is an invoice, an accrual at a month's end, or its reversal, and
      its debits equal its credits.
    columns:
      - name: entry_id
        data_type: string
        description: The entry.
      - name: operator
        data_type: string
        description: Whose books it belongs in.
      - name: kind
        data_type: string
        description: invoice, or accrual for what is due and not invoiced.
      - name: posted_on
        data_type: date
        description: The invoice's date, a month's last day, or for a reversal the day after.
      - name: month
        data_type: date
        description: The billed month; for an invoice's receivable and VAT, its last one.
      - name: account
        data_type: string
        description: The account in the general ledger.
      - name: debit_eur
        data_type: decimal(18, 2)
        description: The debit, or 0.
      - name: credit_eur
        data_type: decimal(18, 2)
        description: The credit, or 0.
      - name: role
        data_type: string
        description: receivable, revenue, vat or accrued.
      - name: commodity
        data_type: string
        description: electricity or gas, for revenue and accrued.
      - name: component
        data_type: string
        description: What is charged, for revenue and accrued.
      - name: is_provisional
        data_type: boolean
        description: Whether it accrues provisional lines, which have entries of their own.
      - name: is_reversal
        data_type: boolean
        description: Whether it reverses the accrual of the day before.
      - name: invoice_id
        data_type: bigint
        description: The invoice, in fct_invoices.
      - name: invoice_number
        data_type: string
        description: The number that the invoice shows.
      - name: debtor
        data_type: string
        description: Who pays the invoice.
