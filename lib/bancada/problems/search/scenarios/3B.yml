# Mission 3, case B of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [3, 8]
horizon: 33
searcher: {speed: 1.5, zone: [0, 2, 2, 6]}
sensors: {count: 200, life: 8, setup: 3, counter_detection: 1.5}
target: {mission: barrier, steps_per_move: 4}
