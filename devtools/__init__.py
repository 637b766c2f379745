"""The demo, the benchmark, and the rigs that they share with the tests."""
