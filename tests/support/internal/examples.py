from openpool.examples import EXAMPLE, EXAMPLES, TEMPLATE
