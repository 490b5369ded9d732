"""Rules for numbers, figures and charts."""
