graphs:
  title: Clique and independent set graphs
  citation: >-
    Second DIMACS Implementation Challenge (Johnson and Trick, 1996); Sloane, Challenge Problems: Independent
    Sets in Graphs (two files through QOBLIB, CC BY 4.0); DIMACS10 networks; examples of KaMIS and KaHIP
  files:
    - path: graphs/dimacs/brock200_2.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/brock200_2.clq
      sha256: 75658ed5e1c683344ef78a8b65f4bb354704bf2ddd5163df60e4b37f6b1e6adb
    - path: graphs/dimacs/C125.9.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/C125.9.clq
      sha256: 546f576d40edfe21e1f5c602e57cc1483b0e2fe9e3e3f9cff25659d7d4be1ad7
    - path: graphs/dimacs/keller4.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/keller4.clq
      sha256: 9b8e4e71b3057b625ab00e748128f916ce8301bb05acc4163a9152a863feecda
    - path: graphs/dimacs/p_hat300-1.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/p_hat300-1.clq
      sha256: 0bc25665fac1dd825fa0c0f3288c76770396b11eb761a62f4d07dd51db7af93a
    - path: graphs/dimacs/MANN_a27.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/MANN_a27.clq
      sha256: 371ab170a97effeeeb222bcf854558f6c7ab382b865d82d710471c8d93a39fac
    - path: graphs/dimacs/hamming8-4.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/hamming8-4.clq
      sha256: e1b7e746eb1a81de6e6b5646f12b652051d1fc5ccc4d42ee5447f1f25389be04
    - path: graphs/dimacs/san200_0.7_1.clq
      url: https://raw.githubusercontent.com/st235/HSE.LocalSearchMaxClique/3ae4903e1952dc31aed0e4d1afec7feabb840f1a/data/san200_0.7_1.clq
      sha256: e398bb528073bc09c3c29abf94cdd84faca7f868ef616c833f7fc52caa786cd0
    - path: graphs/sloane/1dc.64.txt
      url: https://raw.githubusercontent.com/SMU-Quantum/quantum-optimization-benchmarks/931d3485cd1d472af703833a6d4af74b8ea049f7/Maximum_Independent_Set/mis_benchmark_instances/1dc.64.txt
      sha256: 03b39ce5b9145b30f05fe1969e7e56fcfb115be5af47e7db45bc80f1362041f7
    - path: graphs/sloane/1dc.128.txt
      url: https://raw.githubusercontent.com/SMU-Quantum/quantum-optimization-benchmarks/931d3485cd1d472af703833a6d4af74b8ea049f7/Maximum_Independent_Set/mis_benchmark_instances/1dc.128.txt
      sha256: ca55b7f0954a1cd2a7bfba7956d0918bfc2df307db915f9ba46f176a104c07ca
    - path: graphs/sloane/1et.64.txt
      url: https://raw.githubusercontent.com/SMU-Quantum/quantum-optimization-benchmarks/931d3485cd1d472af703833a6d4af74b8ea049f7/Maximum_Independent_Set/mis_benchmark_instances/1et.64.txt
      sha256: 699736accd8d6114f6e0f4534bb63bc292e3ced5959cf548425e0095a1e75df3
    - path: graphs/sloane/1tc.32.txt
      url: https://raw.githubusercontent.com/SMU-Quantum/quantum-optimization-benchmarks/931d3485cd1d472af703833a6d4af74b8ea049f7/Maximum_Independent_Set/mis_benchmark_instances/1tc.32.txt
      sha256: c079192e59be960bdee2a5963b8ae334c0c65d387d77c900068c3b703ce79338
    - path: graphs/sloane/1tc.64.txt
      url: https://raw.githubusercontent.com/SMU-Quantum/quantum-optimization-benchmarks/931d3485cd1d472af703833a6d4af74b8ea049f7/Maximum_Independent_Set/mis_benchmark_instances/1tc.64.txt
      sha256: 02296921ba30b8459a962c6eeadad8d7e83a9091e92ce78037aa3480a53b837e
    - path: graphs/sloane/sloane_1zc_128.gph
      url: https://raw.githubusercontent.com/ZIB-AOPT/QOBLIB/de698d45d874ad72fe23c739b964f9d103e27669/07-independentset/instances/sloane_1zc_128.gph
      sha256: 935c6652b05150ec0b0eb6c443028402f68ea7798c17b781fb84d9fb837442ea
    - path: graphs/sloane/sloane_2dc_128.gph
      url: https://raw.githubusercontent.com/ZIB-AOPT/QOBLIB/de698d45d874ad72fe23c739b964f9d103e27669/07-independentset/instances/sloane_2dc_128.gph
      sha256: 4dde55170edbc5022220e90ce1abbd23ae4ee7898575b5de7459dc40c5e72cc2
    - path: graphs/metis/karate.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/karate.graph
      sha256: f06b7c71274732ee160032d5876fbb6f08f5c5fd7ec06aa716eb107d63b707e9
    - path: graphs/metis/football.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/football.graph
      sha256: e6fb43143677c9f184cb8b9e7051010d048292ce70322d7bfaf97fd73955d498
    - path: graphs/metis/jazz.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/jazz.graph
      sha256: 8139a37d49b957d9c0bd0a22fb14badbcb8b45a59d5122f6b19c21a28062aaf7
    - path: graphs/metis/delaunay_n10.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/delaunay_n10.graph
      sha256: 9f06f9f2fa0ebc9f4d19c2b038194f49200adfce2fe5a88b2130400bf9932ec4
    - path: graphs/metis/netscience.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/netscience.graph
      sha256: 0d8d4ac54a27b08391f890f2733a276e0e48bca3f8bf06b03f6d8e6ecf5e583d
    - path: graphs/metis/hep-th.graph
      url: https://raw.githubusercontent.com/andrea-covre/Minimum-Vertex-Cover/c7a4936bc8b4bc3efbf6e760d158b4a4863795f7/data/hep-th.graph
      sha256: b9f8601cd65c70472c3da10d13b88abf55d1da4b617ca9fd5c8290a9cdee9c2c
    - path: graphs/metis/simple.graph
      url: https://raw.githubusercontent.com/KarlsruheMIS/KaMIS/7f3e2579ab8449e7ff4036d36a4305ee32e1088a/examples/simple.graph
      sha256: a28b00f6adb6e03037781028051ddf831c0ad9d15bce7c4c863e6cdb10ba1d02
    - path: graphs/metis/weight_nodes.graph
      url: https://raw.githubusercontent.com/KarlsruheMIS/KaMIS/7f3e2579ab8449e7ff4036d36a4305ee32e1088a/examples/weight_nodes.graph
      sha256: 68b344fc4e20906cca71d691cf329d116f208057c62b6ad00cc2ff34a3583133
    - path: graphs/metis/example_weighted.graph
      url: https://raw.githubusercontent.com/KaHIP/KaHIP/5935f349f65f1788a9b68fcf6d853e698d86956d/examples/example_weighted.graph
      sha256: abb32feade9be7ee1bfd65c6a5110c774268ffdb20e66c9bdcfaf30fdf18dc80
