"""One module for each kind of joint, transmission or load, with its checks, equations, forces and warnings."""
