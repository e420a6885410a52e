def read_answers(path, result, *, correct):
    raise NotImplementedError
