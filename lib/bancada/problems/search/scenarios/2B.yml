# Mission 2, case B of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [13, 13]
horizon: 25
searcher: {speed: 1.5, zone: [1, 1, 11, 11]}
sensors: {count: 200, life: 4, setup: 3, counter_detection: 1.5}
target: {mission: flaming_datum, steps_per_move: 3}
