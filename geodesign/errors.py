"""The errors that users see. Each message names the cause and, where there is one, the remedy."""


class GeoDesignError(Exception):
    """Bad input, or a design that cannot be made."""


class NoSolution(GeoDesignError):
    """What was asked for does not exist for these values. A construction shows it as an undefined object."""
