# Mission 3, case A of Rodrigues (2010, Tables 4.1-4.4). A reconstruction: the zones and the target's pace are ours.
grid: [22, 30]
horizon: 12
searcher: {speed: 1.5, zone: [0, 10, 21, 19]}
sensors: {count: 200, detection: 3.5, counter_detection: 4.5}
target: {mission: barrier, start: [0, 0, 21, 9], speed: 3.5}
