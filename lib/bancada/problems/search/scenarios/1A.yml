# Mission 1, case A of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [25, 25]
horizon: 12
searcher: {speed: 1.5}
sensors: {count: 200, detection: 3.5, counter_detection: 4.5}
target: {mission: reconnaissance, speed: 3.5}
