"""Cams and non-circular gears that balance a machine or level its torque."""
