"""The five layers of the paper, built for speed."""
