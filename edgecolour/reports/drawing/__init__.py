"""From a case to the scene that a page draws: replay it, choose what matters, lay it out."""
