"""The input tables for invoices and for a supplier's bankruptcy."""

from dataclasses import replace

from nettarief.inputs.contract.schema import Column, Table
from nettarief.inputs.contract.tables import common
from nettarief.inputs.parsing.countries import Country
from nettarief.inputs.parsing.kinds import Choice, Day, Flag, Name, Number, Text, Whole

_SUPPLIER = replace(common.SUPPLIER, required=True)
_AMOUNT = Column("amount_eur", Number(2, least=None, most=10**12), "Without VAT", "Bedrag; Bedrag excl. btw", True)

TABLES = (
    Table(
        "supplier_bankruptcies",
        "One row per bankrupt supplier. The billed period must cover its window.",
        (
            _SUPPLIER,
            Column("bankrupt_on", Day(), "Its publication in the Staatscourant", "Datum faillissement", required=True),
            Column("licence_decision_on", Day(), "The decision to revoke its licence", "Datum beschikking"),
            Column("licence_revoked_on", Day(), "The day that this takes effect", "Datum intrekking", required=True),
            Column("closed_on", Day(), "Publication of the bankruptcy's end", "Einde faillissement"),
            Column("recovered_eur", common.EUROS, "What the estate paid the operators", "Verhaald bedrag"),
        ),
        also="faillissementen",
    ),
    Table(
        "supplier_remittances",
        "One row per payment by a supplier of its small connections' charges.",
        (_SUPPLIER, common.OPERATOR, common.COMMODITY, replace(common.MONTH, about="The month paid for"), _AMOUNT),
        also="afdrachten",
    ),
    Table(
        "received_invoices",
        "The lines of invoices that you received, to check them.",
        (
            Column("account_id", Name(), "The EAN, group or shipper", "EAN; EAN-code", required=True),
            replace(common.MONTH, about="The month charged", also="Maand; Periode"),
            Column(
                "component",
                Text(),
                "The line's name: a component, or one of the [known names](invoice-checks.md#line-names)",
                "Tariefcomponent; Onderdeel",
                True,
            ),
            _AMOUNT,
            Column("invoice_number", Text(), "The invoice", "Factuurnummer"),
            Column("quantity", Number(4, least=None, most=10**12), "As invoiced", "Hoeveelheid; Aantal"),
            Column("unit", Text(), "The quantity's unit, such as kWh, MWh, kW, MW, day or month", "Eenheid"),
            Column("rate", Number(8), "As invoiced", "Tarief"),
            common.FIRST_DAY,
            replace(common.LAST_DAY, about="Its last day. A line over several months is spread over them"),
            Column("seller", Text(), "Who sent the invoice", "Afzender"),
            Column("credits", Text(), "The invoices that it credits or deducts, separated by semicolons", "Crediteert"),
            Column("is_advance", Flag(), "The invoice is an advance; empty is false", "Voorschotfactuur"),
            Column("prepaid_eur", _AMOUNT.kind, "What the whole invoice deducts as paid, with VAT", "Vooruitbetaald"),
            Column("classification", Text(), "As in an e-invoice: NETMNGT, NETCARE, MEASURING or SUPPLY"),
            common.DOCUMENT,
        ),
        also="ontvangen facturen; facturen",
    ),
    Table(
        "line_names",
        "Names of invoice lines, besides those that ship.",
        (
            Column("name", Text(), "As on the invoice", "Naam; Omschrijving", required=True),
            Column("component", Text(), "One of `dim_components`, or `other` or `supply`", "Onderdeel", required=True),
        ),
        also="regelnamen",
    ),
    Table(
        "parties",
        "What invoices and quotes print of an operator, supplier or customer.",
        (
            Column("name", Text(), "As in the other tables", "Naam", required=True),
            common.CUSTOMER_ID,
            Column("address", Text(), "Its address in one text, instead of the next four", "Adres"),
            Column("street", Text(), "Street and number", "Straat"),
            Column("postcode", Text(), "Its postcode"),
            Column("city", Text(), "Its city", "Plaats; Woonplaats"),
            Column("country", Country(), "Where it is seated; empty is NL. It decides a shipper's VAT", "Land"),
            Column("vat_number", Text(), "Its VAT number", "Btw-nummer"),
            Column("iban", Text(), "An operator's bank account", "Rekeningnummer"),
            Column("kvk", Text(), "Its number at the Chamber of Commerce", "KvK-nummer"),
            Column("reference", Text(), "What a debtor wants on its invoices", "Referentie; Kenmerk"),
            Column("payment_days", Whole(most=365), "The term of payment; a debtor's wins", "Betalingstermijn"),
            Column("peppol_id", Text(), "Its address on Peppol, as 0208:0123456749", "Peppol-ID"),
            Column("invoice_prefix", Text(), "What an operator's own invoice numbers start with", "Factuurprefix"),
            Column("first_invoice_number", Whole(least=1), "The first of those; empty is 1", "Eerste factuurnummer"),
        ),
        also="relaties",
    ),
    Table(
        "ledger_accounts",
        "Your accounts in the general ledger, for the journal. The most specific row wins.",
        (
            Column("role", Choice("receivable", "revenue", "vat", "accrued"), "What is booked on it", "Rol", True),
            replace(common.OPERATOR, about="Only for this operator", required=False),
            replace(common.COMMODITY, about="Only for this commodity; for revenue and accrued", required=False),
            Column("component", Text(), "Only for this component; for revenue and accrued", "Tariefcomponent"),
            Column("account", Text(), "Its number or name", "Grootboekrekening; Rekening", required=True),
        ),
        also="grootboekrekeningen",
    ),
    Table(
        "acknowledgements",
        "Findings that you have looked into. That quiets them, and changes no line.",
        (
            Column("finding_id", Text(), "As in `fct_findings`", "Bevinding", required=True),
            Column("reason", Text(), "Why it needs no action", "Reden", required=True),
            Column("acknowledged_by", Text(), "Who says so", "Door"),
            Column("acknowledged_on", Day(), "Since when", "Datum"),
        ),
    ),
)
