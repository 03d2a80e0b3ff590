-- The items of all subjects, in one shape. _items.yml says what each column means.
--
-- Rule general.lines: E 1.3.1; G 1.3 (2026: E 1.3; G 1.3)
-- Grain: one row per quantity to be priced, from every subject.
{{ config(materialized='view') }}

{{ stack_items([
    ref('int_electricity__small_items'),
    ref('int_electricity__connection_items'),
    ref('int_electricity__transport_items'),
    ref('int_electricity__peak_items'),
    ref('int_electricity__reactive_items'),
    ref('int_electricity__group_items'),
    ref('int_gas__periodic_items'),
    ref('int_gas__overrun_items'),
    ref('int_gas__day_items'),
    ref('int_gas__interruption_items'),
    ref('int_transmission__items'),
    ref('int_works__work_items'),
    ref('int_works__restitution_items'),
    ref('int_works__bespoke_items'),
    ref('int_electricity__candidate_items'),
    ref('int_gas__candidate_items'),
]) }}
