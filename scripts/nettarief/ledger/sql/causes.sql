-- A correction's cause is that of the refreshes' changes to its lines since they were last issued. It counts only if
-- those changes add up to the correction, and each has a cause. A cause whose changes cancel out has no part.
create temp table causes as
with last_issued as (
    select
        lines.account_id,
        lines.month,
        lines.commodity,
        lines.component,
        max(coalesce(issues.refresh_id, 0)) as refresh_id
    from lines
    inner join changed on lines.account_id = changed.account_id and lines.month = changed.month
    inner join issues on lines.invoice_id between issues.first_invoice_id and issues.last_invoice_id
    group by all
),

by_cause as (
    select
        last_issued.* exclude (refresh_id),
        refresh_changes.cause,
        sum(refresh_changes.change_eur) as change_eur
    from last_issued
    inner join refresh_accounts
        on last_issued.account_id = refresh_accounts.account_id and last_issued.refresh_id < refresh_accounts.refresh_id
    inner join refresh_changes
        on
            refresh_accounts.refresh_id = refresh_changes.refresh_id
            and refresh_accounts.bundle_id = refresh_changes.bundle_id
            and last_issued.month = refresh_changes.month
            and last_issued.commodity = refresh_changes.commodity
            and last_issued.component = refresh_changes.component
    group by all
    having sum(refresh_changes.change_eur) != 0
)

select
    account_id,
    month,
    commodity,
    component,
    sum(change_eur) as change_eur,
    flatten(list(string_split(cause, ', '))) as causes
from by_cause
group by all
having count(cause) = count(*);
