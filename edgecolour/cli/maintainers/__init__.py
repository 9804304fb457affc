"""The commands that measure this project itself."""
