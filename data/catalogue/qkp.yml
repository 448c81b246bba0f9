qkp:
  title: Quadratic knapsacks of 100 to 1,000 items
  citation: >-
    Billionnet and Soutif (2004), European Journal of Operational Research 157, 565-575; Yang, Wang and Chu (2013),
    Computers & Operations Research, 1176-1185. The addresses are fixed copies of the authors' files.
  files:
    - path: qkp/billionnet_soutif/jeu_100_100_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_1.txt
      sha256: f37a5ed7e4792720ffaf9379d6516d07e63024bfb7298521df2497d203d71f05
    - path: qkp/billionnet_soutif/jeu_100_100_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_2.txt
      sha256: defac2a8b4c48eb2a65cfb8a1e7166ad85eee3d7d3628d23fa2ccc82a585fc31
    - path: qkp/billionnet_soutif/jeu_100_100_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_3.txt
      sha256: ead1b3beee2bc3941d15714189368bb067ed67065c32fd527e2060af0be73b5c
    - path: qkp/billionnet_soutif/jeu_100_100_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_5.txt
      sha256: c0a294c0e6cb36aa37bfe2a142f8e9235171455d1d882c9cf7214baeb0a8e379
    - path: qkp/billionnet_soutif/jeu_100_100_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_6.txt
      sha256: c894cd9317e6f7e7054ca036f2409230d1bfefcabbe77821c47383d258c2ccb1
    - path: qkp/billionnet_soutif/jeu_100_100_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_7.txt
      sha256: b4d7eea8ebfe5e9fc307e667671eaf39fa9b81b1de656ba16bd069a603238297
    - path: qkp/billionnet_soutif/jeu_100_100_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_8.txt
      sha256: 0824be7097c1fb6cdbf3e702ad76a32c4ee458685665f13d1758cb941be05d5b
    - path: qkp/billionnet_soutif/jeu_100_100_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_100_9.txt
      sha256: ef7efad4b37662f84bcc65b39c638c286029cdbb4bb1d8ece3ca9f6c6cd2197c
    - path: qkp/billionnet_soutif/jeu_100_25_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_1.txt
      sha256: bf5834a42634aa6cf087bd0e50dc034b75694cc5cdb6dd6d85422ca596b770f9
    - path: qkp/billionnet_soutif/jeu_100_25_10.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_10.txt
      sha256: 8b83b506b6d7d10cfa51b7371b3b4d80f1cc6827e42e3fd65971f3ce2730f475
    - path: qkp/billionnet_soutif/jeu_100_25_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_2.txt
      sha256: a6307c8fd0e6130d2513195173c9884970f07d4817227263ebf03cdb0e041308
    - path: qkp/billionnet_soutif/jeu_100_25_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_3.txt
      sha256: 02a7ee61b72098d145b1623ad63d3ef7a8d3cc8f1047b916460abee3ffed8a04
    - path: qkp/billionnet_soutif/jeu_100_25_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_4.txt
      sha256: 1b6ed0b014fa0d3331a62c055c2f99b67bc7bf161ad654f8754ddfffe919ce97
    - path: qkp/billionnet_soutif/jeu_100_25_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_5.txt
      sha256: 836d53858be5ce9464222b37d3c6e52bb00a4417545f6742ee3127a75a530e6e
    - path: qkp/billionnet_soutif/jeu_100_25_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_6.txt
      sha256: d383339f9ad65679de3428e4d4c6581758db2be29a2ff3e371ff5513baca20f7
    - path: qkp/billionnet_soutif/jeu_100_25_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_7.txt
      sha256: 3609974dcc3034aa3bd27d73c2ff608b84b940b89a2f27f7ef86aae69dbcc74c
    - path: qkp/billionnet_soutif/jeu_100_25_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_8.txt
      sha256: a692f03dfc1c6470700e31a25f96813e322e4a1cf93173d1e9604349ae72134f
    - path: qkp/billionnet_soutif/jeu_100_25_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_25_9.txt
      sha256: 3a5fc441fd31e1049799d29e858babc387dd6ec26d1d0e882100fd2507639067
    - path: qkp/billionnet_soutif/jeu_100_50_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_1.txt
      sha256: 9db5210874391662b882599c84936d23503c43b9c5290633352f186d9a60dd03
    - path: qkp/billionnet_soutif/jeu_100_50_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_2.txt
      sha256: f224137d28fbb0f5487d24de390b01875c6778295d3d957d3098d57fcd1ed406
    - path: qkp/billionnet_soutif/jeu_100_50_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_3.txt
      sha256: 17a566cfe524215d6c9f46c0312663a2653364947e1ff353c34194191e3fdf47
    - path: qkp/billionnet_soutif/jeu_100_50_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_4.txt
      sha256: 491d6eb650609bff7861029b28d8c2edfd4b40b1eceeb4722aedbd91defe6315
    - path: qkp/billionnet_soutif/jeu_100_50_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_5.txt
      sha256: 438b4f853f56771688210aba38ea41d0e4a7efd9c527490ba1487a66dcff694b
    - path: qkp/billionnet_soutif/jeu_100_50_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_6.txt
      sha256: 391123acb873e52a341707be1df5d59f23bd88061f9f524ff30633c7ad719897
    - path: qkp/billionnet_soutif/jeu_100_50_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_7.txt
      sha256: 51d8d6fc6dfea9997281beda7e886aaf011b3d5eb37a0214873791fd48ac82e0
    - path: qkp/billionnet_soutif/jeu_100_50_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_8.txt
      sha256: dd3bebb7e456b14e05e3bdea71d92b1f05447acf00f060b0fc5fc70e2e62c027
    - path: qkp/billionnet_soutif/jeu_100_50_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_50_9.txt
      sha256: 69cf84ceca8f7346a3cb4b4836a8c4534ae4d1e2425df7dabf39a79c4fc47925
    - path: qkp/billionnet_soutif/jeu_100_75_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_1.txt
      sha256: c008da85e39b4f3ef03e3570188eba456d770d913366b78bc9c00c3affc63327
    - path: qkp/billionnet_soutif/jeu_100_75_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_2.txt
      sha256: 8d614495bc4e73848aa90e34dea1339dc60b43d61f6d5e34ffc6afa8acffccba
    - path: qkp/billionnet_soutif/jeu_100_75_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_3.txt
      sha256: 292fe7ae268e4e301a32596e9f4f86da62751fad2f0fc1fb2cf66bab51163457
    - path: qkp/billionnet_soutif/jeu_100_75_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_4.txt
      sha256: 0368d272a584c8fe633f630419097f0240d84bba32fa81ce8fa66ff690242650
    - path: qkp/billionnet_soutif/jeu_100_75_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_5.txt
      sha256: 858e02b55d74a488c0112f148929dfed467ed4eaacdc4690b85955a7a6c3033e
    - path: qkp/billionnet_soutif/jeu_100_75_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_6.txt
      sha256: 9d3a5c7352714c324c8113ac19532bc938224d4cf3083efc843633530e29c37d
    - path: qkp/billionnet_soutif/jeu_100_75_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_7.txt
      sha256: f8329b9f5f1d1380d3652de191458786983361e6dfcb064896178c1565e1f846
    - path: qkp/billionnet_soutif/jeu_100_75_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_8.txt
      sha256: ee0c3f452865263016bd3885c06fa67c81866e186e3cfe58fa707a57a68e9119
    - path: qkp/billionnet_soutif/jeu_100_75_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_100_75_9.txt
      sha256: 41f6da9cc6cd7773bffc0e4c4e140afb482a50e1e9059c4a14499d972a5a95fb
    - path: qkp/billionnet_soutif/jeu_200_100_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_1.txt
      sha256: e88c20f404f6a9bdf9ddeb928048a6300c5ad8162074921e088fca093fd65a25
    - path: qkp/billionnet_soutif/jeu_200_100_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_2.txt
      sha256: 5458d00e075d6a33bea1d56417e7e373cdbfa9b35782b5a4feae29bccd69d406
    - path: qkp/billionnet_soutif/jeu_200_100_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_3.txt
      sha256: e623bd05e4c8b626f76f6871cee799188d51bfdb57eb64913d5fc42ba1507e67
    - path: qkp/billionnet_soutif/jeu_200_100_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_4.txt
      sha256: 566db68647a13c714ffa0df20d5ae3e35c68a466395b08b09682114ae636c8ea
    - path: qkp/billionnet_soutif/jeu_200_100_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_5.txt
      sha256: ab5ebe778bd598458dd9a1ad7ddc61b2de18fc46e8715e5126610b1492c28652
    - path: qkp/billionnet_soutif/jeu_200_100_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_6.txt
      sha256: 7e411c93fe17efdfc13feb03e331a16bbc08728a8d3c4eabdddda212f6356047
    - path: qkp/billionnet_soutif/jeu_200_100_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_7.txt
      sha256: 1055712ff08c4a78de6bd79a7c28edf53887f12937d0737ec60e4755d9c720d9
    - path: qkp/billionnet_soutif/jeu_200_100_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_8.txt
      sha256: 4d994db321d6c17f640a98e4ffb8a9b45eb37a9e2b9ae96d29d198cfdbf81342
    - path: qkp/billionnet_soutif/jeu_200_100_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_100_9.txt
      sha256: 52fde7c28bb29930f829d8ca9302d2e11f7daf411e72c9dbdeb5b7c42029cdba
    - path: qkp/billionnet_soutif/jeu_200_25_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_1.txt
      sha256: 1d63f8c658bcf8e8d4e9af641ab9c298d655b7a39c403a6d796f741df1e12341
    - path: qkp/billionnet_soutif/jeu_200_25_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_2.txt
      sha256: 4a5019b784c093b14a719b8283cabb44721b881d2d878a2b4f532f99c330323a
    - path: qkp/billionnet_soutif/jeu_200_25_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_4.txt
      sha256: 4e1b8e5e5255f17be4b6a621c11de315c42b8fdeaef1e8164fee27de7a07d025
    - path: qkp/billionnet_soutif/jeu_200_25_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_5.txt
      sha256: e8d8447e230bd4cc49b93809c9d0e447dcd4e06305d66fe005be86cf337a40b4
    - path: qkp/billionnet_soutif/jeu_200_25_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_6.txt
      sha256: bed7c0731ae9a8241a5191e302c3b999beea693546881215f6dd7dd803c0099c
    - path: qkp/billionnet_soutif/jeu_200_25_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_7.txt
      sha256: f254e183e6d3f633aa97103df8a47eb558f9bc7f0bf6dc57748c8f1e91097a2f
    - path: qkp/billionnet_soutif/jeu_200_25_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_8.txt
      sha256: 7b89eb7b7f20f8666f2b810a7b570b8c36d514b12b08b7c7ac380d51c745f896
    - path: qkp/billionnet_soutif/jeu_200_25_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_25_9.txt
      sha256: b2896fe717b35062550ddcdbec8277a241d98fe3c27736bc8fab27d051da72e4
    - path: qkp/billionnet_soutif/jeu_200_50_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_1.txt
      sha256: 6a112ff13e557f4d455d985c29515959f63cca1322b00d5e84f5dff023c8c647
    - path: qkp/billionnet_soutif/jeu_200_50_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_2.txt
      sha256: c7041779e65094ad7a2b08e14c5da69e12cfb29e465ae17f52d4764272f9358e
    - path: qkp/billionnet_soutif/jeu_200_50_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_3.txt
      sha256: 29f46ecc96f117b0af70a2a6ac2f1af06125af94a213e33aeba4587c2553b26b
    - path: qkp/billionnet_soutif/jeu_200_50_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_4.txt
      sha256: 833ceb97fc81d75f609f44e2b177f784b49b2499a0827a08fc73333aa4186dbf
    - path: qkp/billionnet_soutif/jeu_200_50_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_5.txt
      sha256: e31a823405eed19ed63d9a772a61aab052cb61e4da954e7af95b39f954c6632d
    - path: qkp/billionnet_soutif/jeu_200_50_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_6.txt
      sha256: 305d6279c9e01b7a45fdb24194856054fa1ea5590178e007b14a46fb1d3d8161
    - path: qkp/billionnet_soutif/jeu_200_50_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_7.txt
      sha256: 260892b8c6a95920f9b102eb84f79fcd2f9e508f2000125e0a1a70461d333e8d
    - path: qkp/billionnet_soutif/jeu_200_50_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_8.txt
      sha256: ade480e76200e5144a679bc893c827a59e7a84606b375c0d0fe39f25413779fb
    - path: qkp/billionnet_soutif/jeu_200_50_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_50_9.txt
      sha256: 69a8dfc79b4ac0ccb61c9b3864311a338279561220047843eae8b8e25b2335d5
    - path: qkp/billionnet_soutif/jeu_200_75_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_1.txt
      sha256: 4983ac6ddfbcce975afdf22cdc847a93753c7546df9341198411fbb4829d5e83
    - path: qkp/billionnet_soutif/jeu_200_75_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_2.txt
      sha256: 78e4cdba1bf72816daa74cd01138936ab34f0eb94c53cd522500ab490c0c9ce1
    - path: qkp/billionnet_soutif/jeu_200_75_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_3.txt
      sha256: dd833a46d0329eaa1c0a1113957558120b3aa1a4e55e8e725957ae08808b7b28
    - path: qkp/billionnet_soutif/jeu_200_75_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_4.txt
      sha256: 562feb44655d6a02a7912ec629209114aec250c5e4b0b839a21a386626a5a532
    - path: qkp/billionnet_soutif/jeu_200_75_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_5.txt
      sha256: 3e454a43998c8413891a52bee4cb04ee68dd627d030d742aab8bb0438c3cfcb4
    - path: qkp/billionnet_soutif/jeu_200_75_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_6.txt
      sha256: 3450a36242ecb071cfe8a2d12c0d7f5b994d935ffc53e9ceab840617022d9996
    - path: qkp/billionnet_soutif/jeu_200_75_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_7.txt
      sha256: ff3f41fd93418bb2a29b7ff5fc3e5377c3e9638a56b11e236e86a1ba3b757fdf
    - path: qkp/billionnet_soutif/jeu_200_75_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_8.txt
      sha256: 0a19500e5ef44e8cd101f0b31df6b16ae5b25b30cd85edbc8479dd8dea3da047
    - path: qkp/billionnet_soutif/jeu_200_75_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_200_75_9.txt
      sha256: ea04cd6eb98176ee4b2215993c8988376c39b35cf9a4f4214a63adff0520d99c
    - path: qkp/billionnet_soutif/jeu_300_25_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_1.txt
      sha256: b2e6b4c25982b0c9c911ea547c81a4488a5cec24e28f38cba96acdbd41f0d482
    - path: qkp/billionnet_soutif/jeu_300_25_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_2.txt
      sha256: f2b0ed4d666364d393da9cfc37c3a87590d6606c9352f202762d81a051c01dcf
    - path: qkp/billionnet_soutif/jeu_300_25_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_4.txt
      sha256: b1afdea48fb785e0a6dbf73a40195d97303208109c017ec58609069dad4a6574
    - path: qkp/billionnet_soutif/jeu_300_25_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_5.txt
      sha256: 65e559ddd760c3ba9836f22c80b13860dba1cf713f79cf1ba2c3b4b65505cc30
    - path: qkp/billionnet_soutif/jeu_300_25_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_6.txt
      sha256: c2af886e4ad4218b26be4c5115841ccee6795dde079892595d779792fd3d706f
    - path: qkp/billionnet_soutif/jeu_300_25_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_7.txt
      sha256: e7703b5575337820813dc2d139fb7c503b4e33715daaff8743140bfb8c0340b8
    - path: qkp/billionnet_soutif/jeu_300_25_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_8.txt
      sha256: bc363848014aa2bc5e213e2ca8600b62c063113460ffb2dc0dceab2442e89c25
    - path: qkp/billionnet_soutif/jeu_300_25_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_25_9.txt
      sha256: 762248eee9a589f9c38e06cadb6f5ce9284d217c5b34c7a3809cbb422f03744c
    - path: qkp/billionnet_soutif/jeu_300_50_1.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_1.txt
      sha256: 2724c2bdf1b44b615b39d52dd5dc6543ac335a0b07887cb7e7a7b497387b9877
    - path: qkp/billionnet_soutif/jeu_300_50_2.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_2.txt
      sha256: f00a120ca19ab0065de3e268899f432a15c31e7c34d511ed6f3d13369be7cd36
    - path: qkp/billionnet_soutif/jeu_300_50_3.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_3.txt
      sha256: 8e245f2146deb524f69401f65d25040aea18b090935421c707146bfe4edb19c0
    - path: qkp/billionnet_soutif/jeu_300_50_4.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_4.txt
      sha256: 95fbd957f588d6aadd1059341b186895ba59c58ffb7547bdedba339d42e9bff9
    - path: qkp/billionnet_soutif/jeu_300_50_5.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_5.txt
      sha256: fda1491d49d6f93803d6aedf85f7df9d5714fca592a95198b05d908a2f5199ab
    - path: qkp/billionnet_soutif/jeu_300_50_6.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_6.txt
      sha256: b82931cc6de67f97ad30ccd421668ef553ec95695fac6f70b57302439e21c09c
    - path: qkp/billionnet_soutif/jeu_300_50_7.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_7.txt
      sha256: 65794b3c938569bd4f3879615ffcac1088c5a651674f19d532f68edc0c9d728e
    - path: qkp/billionnet_soutif/jeu_300_50_8.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_8.txt
      sha256: 85a372eb583d123832e7d02d90704b4b043c3673675cc9401d9769c07e84fe29
    - path: qkp/billionnet_soutif/jeu_300_50_9.txt
      url: https://raw.githubusercontent.com/santihm/Metaheuristics-QuadraticKnapsackProblem-QKP/b9eea180e38345e47693726577af184b6619e38c/software/FUENTES/bin/data/jeu_300_50_9.txt
      sha256: d74f694ad793cb5a240473e8f4d1135504b94bbfcc77dbb26f2dcd2883abc237
    - path: qkp/large/1000_100_1.txt
      url: https://raw.githubusercontent.com/andersonbui/metaheuristicas/5fb830ee31bfe823528dc7157411a8328fac1df9/mochilaCuadratica/grupo1000/1000_100_1.txt
      sha256: 62a16121d5a02eb911ce01e4ed0d3434d2fbe91f4fd217129f3092b75f1c0729
    - path: qkp/large/1000_50_3.txt
      url: https://raw.githubusercontent.com/andersonbui/metaheuristicas/5fb830ee31bfe823528dc7157411a8328fac1df9/mochilaCuadratica/grupo1000/1000_50_3.txt
      sha256: 97447cdacd8a45be40d3c123033a89cd66298ea7bc41ef744e0d1d1bbbfc6f26
    - path: qkp/large/1000_75_1.txt
      url: https://raw.githubusercontent.com/andersonbui/metaheuristicas/5fb830ee31bfe823528dc7157411a8328fac1df9/mochilaCuadratica/grupo1000/1000_75_1.txt
      sha256: d966ee5f35206ea790519f1b710467c5f214ae8124333d296238f8eb7ba4c288
