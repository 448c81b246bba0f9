# `label_points` beside adjustText and textalloc, which come with the extra `dev`.
# Get the cities with: bancada data fetch labels
title: Labels on a matplotlib figure, beside adjustText and textalloc
notebook: label_cities.ipynb
report: labeling_cities
parameters:
  size: [[8, 5, 8], [12, 6, 7], [16, 9, 8]] # inches wide and high, and the font's size
  tool: [label_points, adjustText, textalloc]
