"""`make bench`: molgraph beside the RDKit cartridge, on one server, in one run."""
