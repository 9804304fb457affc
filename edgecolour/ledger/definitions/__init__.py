"""The paper's definitions, as predicates on plain data. Nothing here calls the reference."""
