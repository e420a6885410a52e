from .paper import PaperPolicy as ValuePolicy  # noqa: F401
