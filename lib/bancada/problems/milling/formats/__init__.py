"""The kinds of file that a pocket is read from. `read` chooses among them."""
