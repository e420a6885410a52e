"""The studies, one to a module. Each names its `measures` and turns them into a `report`."""
