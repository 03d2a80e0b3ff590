-- A row's place changes with any edit of the register. Its commodity, EAN and first day do not.
with hashed as (
    {% for commodity, rows, condition in [
        ('electricity', ref('int_electricity__register_rows'), 'true'),
        ('gas', ref('int_gas__links'), 'link_id is null'),
    ] %}
    select
        row_id,
        {{ lasting_number(key_of(["'" ~ commodity ~ "'", 'ean', 'valid_from'])) }} as own_id
    from {{ rows }}
    where {{ condition }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- Rows with one key are a fault, and are held. They still need an id each.
shared as (
    select own_id from hashed
    group by own_id
    having count(*) > 1
),

repeated as (
    select
        row_id,
        row_number() over (partition by own_id order by row_id) - 1 as place
    from hashed
    where own_id in (select shared.own_id from shared)
)

select
    hashed.row_id,
    hashed.own_id + coalesce(repeated.place, 0) as connection_id
from hashed
left join repeated on hashed.row_id = repeated.row_id
