"""Problems, methods, budgets and results: what every other layer builds on."""
