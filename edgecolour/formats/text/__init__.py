"""From a file's bytes to lines of text, and from text to exact times."""
