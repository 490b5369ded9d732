"""One controlled body that cancels periodic loads: their period and harmonics, its motion, and its actuators."""
