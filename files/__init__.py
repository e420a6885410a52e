"""From a user's files to a case, and back. Private: see docs/api.md.

Reading passes through the folders in this order:

    formats   bytes to a grid of cells
    layouts   grids to entries, one for each row, however the table is laid out
    values    the cells of those entries to numbers, days, places and units
    tables    entries to the parts of a case

`schema` lists the columns that they look for, and `findings` gathers what they have to say.
`case` and `check` are the ways in, and `writing` is the way back.
"""
