"""Speed beside the peers. `python -m benchmarks` runs every topic, and `python -m benchmarks.TOPIC` runs one."""
