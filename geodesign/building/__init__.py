"""Makes any mechanism real: a plate for each link, pins, wheels, counterweights, and the layers that they move in."""
