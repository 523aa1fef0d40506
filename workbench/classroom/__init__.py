"""Personal papers, the marking of a whole class, and what course systems take and give."""
