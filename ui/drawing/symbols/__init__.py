"""The symbols for figures, links and joints, and the paper under them."""
