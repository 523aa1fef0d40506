"""From the language to the kernel's terms, with the side conditions that each operation owes. This is trusted."""
