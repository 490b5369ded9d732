"""The drawing tools. Each is a plain function that asks for clicks."""
