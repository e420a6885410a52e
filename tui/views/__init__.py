"""Each view shows one side of the run, at the step that is on screen."""
