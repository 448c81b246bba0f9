# Mission 3, case B of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [4, 6]
horizon: 33
searcher: {speed: 1.5, zone: [0, 2, 3, 4]}
sensors: {count: 200, life: 8, setup: 3, counter_detection: 1.5}
target: {mission: barrier, start: [0, 0, 3, 1], steps_per_move: 4}
