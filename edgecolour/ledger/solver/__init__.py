"""What z3 proves and finds: the proofs' arithmetic, the fan lemmas, and how tight the paper is."""
