"""Where the tasks of a study or a batch run, and where their results are kept."""
