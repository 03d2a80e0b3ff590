seeds:
  - name: legal_parameters
    description: The numbers of the codes, with their articles. A flag is 1 for true.
    config:
      column_types:
        name: string
        value: decimal(18, 8)
        unit: string
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [name]}}

  - name: vat_rates
    description: VAT by class of component.
    config:
      column_types:
        vat_class: string
        vat_rate: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [vat_class]}}

  - name: electricity_small_categories
    description: The categories up to 3x80A, with their upper limits and calculation capacity (rekencapaciteit).
    config:
      column_types:
        category: string
        single_phase_up_to_a: int
        three_phase_up_to_a: int
        with_breaker_up_to_a: int
        is_switched_only: boolean
        calculation_kw: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [category]}}

  - name: electricity_levels
    description: The large categories from low to high, with the carriers and rules that each follows.
    config:
      column_types:
        category: string
        height: int
        carriers: string
        overrun_reach: string
        is_weighted: boolean
        allowed_right: string
        reactive_class: string
        source: string

  - name: derived_rates
    description: Rates that the codes derive from other rates, where none is published.
    config:
      column_types:
        commodity: string
        component: string
        base_component: string
        base_category: string
        less_category: string
        numerator: int
        denominator: int
        unit: string
        valid_from: date
        valid_to: date
        source: string

  - name: units
    description: The units of rates, split into what is counted and the time that it is counted per.
    config:
      column_types:
        unit: string
        quantity_unit: string
        time_unit: string

  - name: components
    description: >-
      What can be charged, with the kind of unit that its rate must have. `part_of` names the one line that an operator
      may bill in place of several.
    config:
      column_types:
        commodity: string
        component: string
        quantity_unit: string
        time_basis: string
        vat_class: string
        dutch_term: string
        part_of: string
        is_measured: boolean

  - name: finding_codes
    description: >-
      Every kind of finding, with its severity and its meaning. `leaves_incomplete` says that charges are missing for
      it, and `may_understate` that the month's true quantities may be higher.
    config:
      column_types:
        code: string
        severity: string
        leaves_incomplete: boolean
        may_understate: boolean
        meaning: string

  - name: expectations
    description: The plausible range of each measure in int_audit__measures. A failure stops, warns or is only recorded.
    config:
      column_types:
        check_id: string
        subject: string
        min_value: double
        max_value: double
        on_failure: string
        description: string

  - name: rate_limits
    description: >-
      The highest plausible rate of a component, in euros and for a periodic one per year. These are no legal numbers,
      but a few times the highest rates seen. `capacity_below` picks the rates whose band starts below it. Of the rows
      that fit a rate, the lowest counts.
    config:
      column_types:
        commodity: string
        component: string
        category: string
        capacity_below: int
        highest: int

  - name: rules
    description: Every rule, with its articles, the interpretation chosen, and the models and tests that carry it.
    config:
      column_types:
        rule_id: string
        law: string
        article: string
        article_2026: string
        summary: string
        interpretation: string
        models: string
        tests: string
        is_proposal: boolean

  - name: rules_left_out
    description: The articles on an amount, a category or a date that are not implemented, and why.
    config:
      column_types:
        rule_id: string
        law: string
        article: string
        article_2026: string
        summary: string
        reason: string

  - name: gas_meter_types
    description: The maximum capacity of each gas meter, before correction for pressure.
    config:
      column_types:
        meter_type: string
        capacity_m3h: int
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [meter_type]}}

  - name: gas_categories
    description: The eleven categories of small and profile users, with their calculation capacity.
    config:
      column_types:
        category: string
        segment: string
        capacity_above: int
        capacity_up_to: int
        annual_above: int
        annual_up_to: int
        calculation_m3h: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [category]}}

  - name: gas_month_factors
    description: The factor of each month in the rate of a day contract.
    config:
      column_types:
        month: int
        factor: decimal(18, 3)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [month]}}

  - name: seasonal_factors
    description: >-
      The seasonal factor of each transmission product, by the month that it starts in. Within-day products have those
      of days.
    config:
      column_types:
        product: string
        month: int
        factor: decimal(18, 3)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [product, month]}}

  - name: interruptible_discounts
    description: >-
      The discount on interruptible capacity per point. The rows without a point_id are for all other points.
    config:
      column_types:
        point_id: string
        point_name: string
        direction: string
        discount_percent: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [point_name, direction]}}

  - name: cost_carriers
    description: The share of each pool's dependent costs that each component recovers.
    config:
      column_types:
        commodity: string
        pool: string
        component: string
        share: decimal(18, 2)
        valid_from: date
        valid_to: date
        source: string
    data_tests:
      - no_overlap: {arguments: {key: [commodity, pool, component]}}

  - name: cost_headings
    description: The codes' cost headings, with their class.
    config:
      column_types:
        commodity: string
        heading: string
        cost_type: string
        only_pool: string
        dutch_term: string
        source: string

  - name: quote_headings
    description: The headings of a quote. The short form is for removing gas and switching it off or on.
    config:
      column_types:
        commodity: string
        heading: string
        position: int
        dutch_term: string
        is_labour: boolean
        is_short_form: boolean
        source: string
