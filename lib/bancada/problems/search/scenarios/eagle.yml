# The example of Eagle (1984): ten looks for a target in the opposite corner. The searcher stays or moves before
# its first look, so step 0 finds it in its corner or beside it.
grid: [3, 3]
horizon: 9
searcher: {speed: 1, start: [[0, 0], [1, 0], [0, 1]]}
target: {mission: drift, start: [2, 2], stay: 0.4, edge: share}
