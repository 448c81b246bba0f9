# Mission 1, case C of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [9, 9]
horizon: 72
searcher: {speed: 2.5}
sensors: {count: 50, life: 12, arming: 2, activations: 6, radio: 1.5, counter_detection: 1.5}
target: {mission: reconnaissance, steps_per_move: 5}
