"""What the code under test is held to, and whether its answers keep to that."""
