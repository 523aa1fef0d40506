"""The few shapes from which charts and graphs are made, as SVG and as TikZ."""
