"""Links' plates, with the holes and pins that join them."""
