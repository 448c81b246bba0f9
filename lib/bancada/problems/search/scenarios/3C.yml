# Mission 3, case C of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [15, 10]
horizon: 72
searcher: {speed: 2.5, zone: [0, 3, 14, 7]}
sensors: {count: 50, life: 12, arming: 2, activations: 6, radio: 1.5, counter_detection: 1.5}
target: {mission: barrier, start: [0, 0, 14, 2], steps_per_move: 5}
