"""Balance shafts, and room for them."""
