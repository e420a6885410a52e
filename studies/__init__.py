"""The testbed, the batch runner, the studies and the benchmarks. Private: see docs/api.md.

`runner` takes a `design`, has `jobs` take the `measures` of each `testbed` episode, and hands them
to the `experiments`, which report `estimates`.
"""
