"""The panels round the canvas. Each shows one side of the open design."""
