"""Rules for lifts and cams."""
