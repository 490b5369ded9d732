"""What the general solver finds for a design: results, verdict and plots."""
