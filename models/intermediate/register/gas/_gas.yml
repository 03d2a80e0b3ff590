models:
  - name: int_gas__annual_use
    config: {tags: [nettarief_gas]}
    description: One row per period between two meter readings that ends by the last billed day.

  - name: int_gas__classes
    config: {tags: [nettarief_gas]}
    description: One row per class of gas link and period, with its segment and category.
    data_tests:
      - unique_key: {arguments: {key: [class_key, valid_from]}}
    columns:
      - {name: class_key, description: '{{ doc("class_key") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: link_id, description: '{{ doc("link_id") }}'}
      - {name: valid_from, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, description: '{{ doc("valid_to") }}'}
      - {name: segment, description: '{{ doc("segment") }}'}
      - {name: capacity_m3h, description: '{{ doc("capacity_m3h") }}'}
      - {name: connection_type, description: '{{ doc("connection_type") }}'}
      - {name: status, description: '{{ doc("status") }}'}
      - {name: is_metered, description: '{{ doc("is_metered") }}'}
      - {name: is_connection_point_only, description: '{{ doc("is_connection_point_only") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: calculation_m3h, description: '{{ doc("calculation_m3h") }}'}
      - {name: contracted_m3h, description: '{{ doc("contracted_m3h") }}'}
      - {name: is_contract_implausible, description: '{{ doc("is_contract_implausible") }}'}
      - {name: pays_transport, description: '{{ doc("pays_transport") }}'}
      - {name: fee_count, description: '{{ doc("fee_count") }}'}
      - {name: is_bespoke, description: '{{ doc("is_bespoke") }}'}
      - {name: category_reason, description: '{{ doc("category_reason") }}'}

  - name: int_gas__contract_days
    config: {tags: [nettarief_gas]}
    description: One row per day contract and gas day.

  - name: int_gas__holds
    config: {tags: [nettarief_gas]}
    description: One row per reason to hold a gas account.

  - name: int_gas__links
    config: {tags: [nettarief_gas]}
    description: One row per register row and link.

  - name: int_gas__register_rows
    config: {tags: [nettarief_gas]}
    description: One row per gas register row, cut where a granted request changes it.

  - name: int_gas__telemetry_register
    config: {tags: [nettarief_gas]}
    description: One row per register row of a telemetry user in use that is not held.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: ean, description: '{{ doc("ean") }}'}
      - {name: operator_key, description: '{{ doc("operator_key") }}'}
      - {name: valid_from, description: '{{ doc("valid_from") }}'}
      - {name: valid_to, description: '{{ doc("valid_to") }}'}
      - {name: customer, description: '{{ doc("customer") }}'}
      - {name: customer_id, description: '{{ doc("customer_id") }}'}
      - {name: holder, description: '{{ doc("holder") }}'}
      - {name: supplier, description: '{{ doc("supplier") }}'}
      - {name: contracted_m3h, description: '{{ doc("contracted_m3h") }}'}
      - {name: interruptible_m3h, description: '{{ doc("interruptible_m3h") }}'}
      - {name: station, description: '{{ doc("station") }}'}
      - {name: has_remote_meter, description: '{{ doc("has_remote_meter") }}'}
      - {name: annual_m3, description: '{{ doc("annual_m3") }}'}
      - {name: connection_type, description: '{{ doc("connection_type") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: capacity_m3h, description: '{{ doc("capacity_m3h") }}'}
