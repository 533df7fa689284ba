"""`make demo`, `make demo-shards` and `make psql`."""
