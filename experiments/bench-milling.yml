title: Milling, auto on generated pockets, published instances and real maps
problem: milling
memory_limit: 2 GB
report: milling_bench
blocks:
  - name: thesis sets
    instances:
      - {generate: densidade, group: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], seed: &twenty
          [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]}
      - {generate: tamanho, side: [5, 6, 7, 8, 9, 10], seed: *twenty}
    time_limit: 10
  - name: published optima  # every tenth by size
    instances:
      - turn_cost: 50
        step_cost: 1
        files:
          - milling/turncost/gg_ip_size102_type2b_42.csv
          - milling/turncost/gg_ip_size115_type2a_244.csv
          - milling/turncost/gg_ip_size156_type2b_137.csv
          - milling/turncost/gg_ip_size166_type2a_337.csv
          - milling/turncost/gg_ip_size204_type2a_192.csv
          - milling/turncost/gg_ip_size250_type2b_187.csv
          - milling/turncost/gg_ip_size277_type2a_338.csv
          - milling/turncost/gg_ip_size306_type2b_20.csv
          - milling/turncost/gg_ip_size352_type2b_120.csv
          - milling/turncost/gg_ip_size370_type2a_311.csv
          - milling/turncost/gg_ip_size407_type2a_235.csv
          - milling/turncost/gg_ip_size451_type2b_101.csv
          - milling/turncost/gg_ip_size468_type2b_161.csv
          - milling/turncost/gg_ip_size512_type2a_241.csv
          - milling/turncost/gg_ip_size554_type2a_353.csv
          - milling/turncost/gg_ip_size588_type2a_333.csv
          - milling/turncost/gg_ip_size611_type2b_70.csv
          - milling/turncost/gg_ip_size670_type2a_347.csv
          - milling/turncost/gg_ip_size711_type2b_63.csv
          - milling/turncost/gg_ip_size759_type2b_176.csv
          - milling/turncost/gg_ip_size804_type2b_34.csv
          - milling/turncost/gg_ip_size852_type2b_108.csv
          - milling/turncost/gg_ip_size901_type2b_6.csv
          - milling/turncost/gg_ip_size942_type2a_196.csv
          - milling/turncost/gg_ip_size1001_type2b_91.csv
    methods: &with_peer [auto, {name: apx, local_search: true, label: apx+}]
    time_limit: 10
    full:
      instances: [{files: milling/turncost/gg_*.csv, turn_cost: 50, step_cost: 1}]
  - name: up to 500 cells  # every eighth by size, proved before or not
    instances:
      - turn_cost: 50
        step_cost: 1
        files:
          - milling/turncost/gg_ip_size101_type2b_77.csv
          - milling/turncost/gg_ip_size106_type2b_18.csv
          - milling/turncost/gg_ip_size151_type2b_106.csv
          - milling/turncost/gg_ip_size161_type2a_363.csv
          - milling/turncost/gg_ip_size171_type2a_332.csv
          - milling/turncost/gg_ip_size203_type2b_98.csv
          - milling/turncost/gg_ip_size227_type2a_230.csv
          - milling/turncost/gg_ip_size258_type2a_339.csv
          - milling/turncost/gg_ip_size277_type2a_338.csv
          - milling/turncost/gg_ip_size304_type2b_68.csv
          - milling/turncost/gg_ip_size320_type2a_346.csv
          - milling/turncost/gg_ip_size353_type2a_285.csv
          - milling/turncost/gg_ip_size366_type2a_226.csv
          - milling/turncost/gg_ip_size401_type2b_26.csv
          - milling/turncost/gg_ip_size413_type2b_51.csv
          - milling/turncost/gg_ip_size438_type2a_329.csv
          - milling/turncost/gg_ip_size452_type2b_155.csv
          - milling/turncost/gg_ip_size468_type2b_161.csv
    time_limit: 60
  - name: open  # every twelfth by size
    instances:
      - turn_cost: 50
        step_cost: 1
        files:
          - milling/turncost/gg_ip_size394_type2a_342.csv
          - milling/turncost/gg_ip_size554_type2a_287.csv
          - milling/turncost/gg_ip_size659_type2a_319.csv
          - milling/turncost/gg_ip_size736_type2a_195.csv
          - milling/turncost/gg_ip_size803_type2a_261.csv
          - milling/turncost/gg_ip_size902_type2b_90.csv
          - milling/turncost/gg_ip_size972_type2b_109.csv
          - milling/turncost/gg_ip_size1053_type2a_357.csv
    time_limit: 30
    full:
      instances: [{files: milling/turncost/gg_*.csv, turn_cost: 50, step_cost: 1}]
      time_limit: 900
  - name: maps
    instances:
      - files: [milling/movingai/maze-32-32-2.map, milling/movingai/room-32-32-4.map, milling/movingai/arena.map,
                milling/movingai/random-32-32-10.map, milling/movingai/warehouse-10-20-10-2-1.map]
      - {files: milling/movingai/Berlin_1_256.map, part: largest}
      - {files: milling/ros/map.yaml, tool_width: 0.15, part: largest}
    methods: *with_peer
    time_limit: 10
  - name: den520d
    instances: [{files: milling/movingai/den520d.map}]
    methods: *with_peer
    time_limit: 60
