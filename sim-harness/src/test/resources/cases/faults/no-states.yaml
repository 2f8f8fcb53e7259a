model: Bare
