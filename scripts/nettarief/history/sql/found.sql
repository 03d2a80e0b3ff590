-- Whose input rows are compared, and a table for those that differ. An edited row is one removed and one added.
create temp view concerned as
select account_id from changed_accounts
union all
select own_id from related
where account_id in (select changed_accounts.account_id from changed_accounts);

create temp table found (
    table_name text,
    own_id text,
    operator text,
    commodity text,
    component text,
    category text,
    columns text[],
    first_day date,
    last_day date,
    sign int,
    source_id bigint,
    source_row bigint,
    row_count bigint
);
