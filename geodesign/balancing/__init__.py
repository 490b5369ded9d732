"""Adding what a mechanism needs in order not to shake."""
