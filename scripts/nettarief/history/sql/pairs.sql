-- Finds the accounts whose lines differ. Those with the same old lines and the same new ones share a pair, so that
-- millions of small connections cost no more to bridge than one. Sums of hashes stand for sets of lines.
create temp macro code_of(line) as
hash(hash(
    line.commodity, line.operator, line.category, line.month, line.component, line.unit, line.rate, line.quantity,
    line.first_day, line.last_day, line.time_numerator, line.share_numerator, line.share_denominator, line.amount_eur
))::hugeint;

create temp table changed_accounts as
with patterns as (
    select
        is_new,
        pattern_id,
        sum(code_of(both_lines)) as code
    from both_lines
    group by is_new, pattern_id
),

sides as (
    select
        both_accounts.account_id,
        sum(if(patterns.is_new, 0, patterns.code)) as old_code,
        sum(if(patterns.is_new, patterns.code, 0)) as new_code
    from both_accounts
    inner join patterns on both_accounts.is_new = patterns.is_new and both_accounts.pattern_id = patterns.pattern_id
    group by both_accounts.account_id
)

select
    account_id,
    hash(hash(old_code), new_code) as pair_id
from sides
where old_code != new_code;

create temp table pairs as
select
    pair_id,
    min(account_id) as account_id,
    count(*) as account_count
from changed_accounts
group by pair_id;

-- The first account of a pair stands for them all.
create temp table pair_patterns as
select
    pairs.pair_id,
    both_accounts.is_new,
    both_accounts.pattern_id
from pairs
inner join both_accounts on pairs.account_id = both_accounts.account_id;

create temp view pair_lines as
select
    pair_patterns.pair_id,
    both_lines.*
from pair_patterns
inner join both_lines on pair_patterns.is_new = both_lines.is_new and pair_patterns.pattern_id = both_lines.pattern_id;

create temp table moved as
select
    pair_id,
    commodity,
    operator,
    month,
    component,
    max(segment) as segment,
    bool_or(rule_id like '%overrun%') as is_overrun,
    bool_or(bool_or(rule_id like '%overrun%')) over (partition by pair_id, month) as has_month_overrun,
    sum(if(is_new, 1, -1) * (last_day - first_day + 1)) != 0 as has_other_days
from pair_lines
group by pair_id, commodity, operator, month, component
having sum(if(is_new, 1, -1) * code_of(pair_lines)) != 0;

create temp view moved_lines as
select pair_lines.* from pair_lines
inner join moved
    on
        pair_lines.pair_id = moved.pair_id
        and pair_lines.commodity = moved.commodity
        and pair_lines.operator = moved.operator
        and pair_lines.month = moved.month
        and pair_lines.component = moved.component;
