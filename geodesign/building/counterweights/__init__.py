"""What real counterweights are fitted to."""
