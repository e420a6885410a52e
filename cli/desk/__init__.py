"""The coordinator's commands: a run, its report, and its pages."""
