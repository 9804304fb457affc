"""What the paper's proofs construct. The algorithm needs none of it, and the ledger tests it."""
