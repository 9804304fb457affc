"""Load Python code, call it and read its answers. This usually runs in a child process."""
