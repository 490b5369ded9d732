"""From the forces in the joints to the loads on each piece."""
