CLASH = True
