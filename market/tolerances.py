"""How small a difference must be to count as none, from the finest to the coarsest.

Each is a share of the figures that are compared, unless it says otherwise. What a solver or a
method is asked to reach, such as a gap, is a setting of that solver and stands beside it.
"""

LAST_DIGITS = 1e-10
"""A figure this close to a whole number is written as that number."""
FLOAT_ERROR = 1e-9
"""Between two results of plain arithmetic, such as a quantity and a number of lots."""
SIMPLEX_ERROR = 1e-8
"""In a price, a cost or a slack that comes straight from a linear program."""
DUST = 1e-7
"""An amount this small in any solver's answer is its error, and no trade."""
ROUND_OFF = 1e-6
"""Between two figures of a finished plan. Use this one unless there is a reason not to."""
HALF_A_CENT = 0.005
"""An amount of money, in any currency: less than this is shown as nothing."""
