"""The warehouse folder: where things are, the audit, publishing, and the ledger's store."""
