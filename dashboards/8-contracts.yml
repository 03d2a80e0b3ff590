title: Cheaper contracts
about: In hindsight, the largest saving first. An account's page has what to weigh.
empty: No cheaper contract was found.
is_a_list: true
panels:
  - show: figures
    is_total: true
    sql: >-
      select coalesce(sum(yearly_saving_eur), 0.00) as "Saving a year, EUR"
      from cheaper
  - key: 0
    title: Cheaper contracts
    sql: >-
      select ean as "Account", customer as "Customer", contracted_capacity as "Contract", peak as "Peak",
        advised_capacity as "Advised", if(commodity = 'gas', 'm³/h', 'kW') as "Unit", advised_category as "Category",
        advised_600_hours as "600 hours", yearly_saving_eur as "Saving a year, EUR"
      from cheaper order by yearly_saving_eur desc, ean
    links: {Account: "/account/{Account}"}
