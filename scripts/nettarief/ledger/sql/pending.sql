-- Every line that is to be issued, or waits. Small connections share their lines by the thousand, so a new month's
-- lines are kept once per pattern. `place` names such a line, and gives the order within an account.
create temp table distinct_lines as
with found as (
    select
        changes.*,
        corrections.cause,
        corrections.waits_for,
        case
            when changes.stale_line_id is not null then 'reversal'
            when corrections.has_reversal then 'replacement'
            else 'charge'
        end as kind
    from changes
    inner join corrections
        on
            changes.account_id = corrections.account_id
            and changes.month = corrections.month
            and changes.commodity = corrections.commodity
            and changes.component = corrections.component
    union all by name
    select
        *,
        case when status != 'final' then 'provisional' when is_unaccepted(doubt) then 'implausible' end as waits_for,
        'charge' as kind
    from published_lines
    where
        rate is not null
        and month between getvariable('first_month') and getvariable('through')
        and month not in (select invoiced.month from invoiced)
)

select
    *,
    row_number() over (
        order by month asc, component asc, stale_line_id asc nulls last, first_day asc, line_ref asc, category asc
    ) as place
from found;

create temp view pending as
with of_accounts as (
    select
        shared.* replace (
            accounts.account_id as account_id,
            debtor_name(shared.segment, accounts.supplier, accounts.customer, accounts.account_id) as debtor,
            debtor_id(shared.segment, accounts.supplier, accounts.customer_id) as customer_id,
            debtor_key_of(
                shared.segment, accounts.supplier, accounts.customer, accounts.customer_id, accounts.account_id
            ) as debtor_key,
            paying_supplier(shared.segment, accounts.supplier) is not null as is_for_supplier
        )
    from published_accounts as accounts
    inner join distinct_lines as shared on accounts.pattern_id = shared.pattern_id
)

select * from distinct_lines
where pattern_id is null
union all
select
    * replace (
        coalesce(waits_for, if(len(getvariable('held')) > 0 and is_held(debtor, customer_id), 'held', null))
            as waits_for
    )
from of_accounts;
