"""Case files: their syntax, their settings, and which ones are legal."""
