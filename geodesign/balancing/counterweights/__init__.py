"""Mass that is added to the links: ideal, optimal, and as real discs."""
