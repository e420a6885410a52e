"""The ledger as people read it: the state of each agreement, statements, bills and claims."""
