"""Files that do not declare their format, so that their layout has to be worked out."""
