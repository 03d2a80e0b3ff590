"""Great Expectations' own pages about the checks of the published refresh."""

import html
import json
from collections import defaultdict
from datetime import UTC
from pathlib import Path
from typing import Any

from nettarief.core import sql
from nettarief.core.errors import NettariefError
from nettarief.core.files import require_empty
from nettarief.warehouse import expectations
from nettarief.warehouse.folder import Warehouse


def _escaped(node: Any) -> Any:
    """The library puts values in its pages as they are. An operator of a row condition is not the user's text."""
    if isinstance(node, dict):
        return {_escaped(key): value if key == "operator" else _escaped(value) for key, value in node.items()}
    if isinstance(node, list):
        return [_escaped(value) for value in node]
    return html.escape(node) if isinstance(node, str) else node


def write_data_docs(warehouse: Warehouse, out: Path) -> Path:
    require_empty(warehouse.check_output(out))
    results = defaultdict(list)
    with warehouse.read() as connection:
        if not sql.has_table(connection, "validations"):
            raise NettariefError("An earlier version published this warehouse. Run `nettarief refresh` first.")
        refresh = sql.rows(connection, "from audit.refresh")[0]
        for suite, result in connection.execute("from audit.validations order by all").fetchall():
            results[suite].append(_escaped(json.loads(result)))
    expectations.start()
    import great_expectations as gx
    from great_expectations.core import ExpectationSuiteValidationResult, RunIdentifier
    from great_expectations.core.expectation_validation_result import expectationValidationResultSchema as schema
    from great_expectations.data_context.types import resource_identifiers as names

    context = gx.get_context(mode="ephemeral")
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(out.resolve())},
    }
    context.add_data_docs_site("nettarief", site)
    run = RunIdentifier(f"refresh-{refresh['refresh_id']}", refresh["refreshed_at_utc"].replace(tzinfo=UTC))
    for suite, own in results.items():
        passed = sum(bool(one["success"]) for one in own)
        statistics = {
            "evaluated_expectations": len(own),
            "successful_expectations": passed,
            "unsuccessful_expectations": len(own) - passed,
            "success_percent": 100 * passed / len(own),
        }
        about = {"run_id": run, "expectation_suite_name": suite, "active_batch_definition": {"data_asset_name": suite}}
        whole = ExpectationSuiteValidationResult(
            passed == len(own),
            [schema.load(one) for one in own],
            suite,
            statistics=statistics,
            meta=about | {"great_expectations_version": gx.__version__},
        )
        key = names.ValidationResultIdentifier(names.ExpectationSuiteIdentifier(suite), run, "results")
        context.validation_results_store.set(key, whole)
    context.build_data_docs(site_names=["nettarief"])
    return out / "index.html"
