"""Every procedure of the paper, naive and literal."""
