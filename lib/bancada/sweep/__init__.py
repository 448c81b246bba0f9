"""From an experiment file to stored results: plan the runs, execute them in notebooks, record them."""
