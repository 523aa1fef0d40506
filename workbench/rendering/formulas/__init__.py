"""LaTeX mathematics, parsed once into a small tree from which every format is drawn."""
