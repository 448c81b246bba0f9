# Mission 1, case B of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [3, 3]
horizon: 33
searcher: {speed: 1.5}
sensors: {count: 200, life: 8, setup: 3, counter_detection: 1.5}
target: {mission: reconnaissance, steps_per_move: 2}
