"""Private PostgreSQL servers that run the uninstalled build, for demos, tests and benchmarks."""
