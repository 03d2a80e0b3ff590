-- Who pays a line: the supplier of a small connection, else the customer, else the account itself.
-- A debtor's key is its customer id, or else its name. Where `parties` has namesakes that no id tells apart, each
-- account is a debtor of its own.
create temp macro paying_supplier(segment, supplier) as if(segment = 'small', supplier, null);

create temp macro debtor_name(segment, supplier, customer, account_id) as
coalesce(paying_supplier(segment, supplier), customer, account_id);

create temp macro debtor_id(segment, supplier, customer_id) as
if(paying_supplier(segment, supplier) is null, customer_id, null);

create temp macro debtor_key_of(segment, supplier, customer, customer_id, account_id) as
coalesce(
    'id ' || debtor_id(segment, supplier, customer_id),
    'name ' || lower(debtor_name(segment, supplier, customer, account_id)) || if(
        paying_supplier(segment, supplier) is null and list_contains(getvariable('namesakes'), lower(customer)),
        ' at ' || account_id,
        ''
    )
);

-- Rule general.holder, between today's input and an invoice that was issued from an earlier one.
create temp macro is_same_debtor(one_id, one_name, other_id, other_name) as
coalesce(one_id = other_id, lower(one_name) = lower(other_name));

-- `--hold` names a debtor by its name or its customer id.
create temp macro is_held(debtor, customer_id) as
list_has_any(getvariable('held')::text[], [lower(debtor), lower(customer_id)]);
