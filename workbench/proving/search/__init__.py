"""The search: it chooses which lemmas to hand to the kernel. A fault here can lose a proof, but cannot make one."""
