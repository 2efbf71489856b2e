"""The benchmark, which `make bench` runs. It is no test, since times depend on the machine."""
