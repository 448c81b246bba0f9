"""One module for each method of the labeling problem."""
