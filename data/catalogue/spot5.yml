spot5:
  title: SPOT5 daily photograph scheduling
  citation: >-
    Bensana, Lemaître and Verfaillie (1999), Constraints 4(3), 293-299. The files are those of Wei and Hao,
    Mendeley Data, doi 10.17632/2kbzg9nw3b.1, CC BY 4.0
  files:
    - path: spot5/spot/11.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/11/11.spot
      sha256: "5ecd05e7d8c35936b5dac771eb5be46cf61e6dcb69a1c7a0baf8c8d62f40b5ae"
    - path: spot5/spot/28.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/28/28.spot
      sha256: "7a2a78e9d83664bec7f9a26affe7fbd382312a7e012c645c89010ef0d36c4e15"
    - path: spot5/spot/29.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/29/29.spot
      sha256: "cdf3dbe56861b57ee3a4741a9ba77fefc555f0e0f560a48d0b989cb4502b9609"
    - path: spot5/spot/404.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/404/404.spot
      sha256: "e4f17ad7b9ccf22a13286a527dda6658511f630de255fc2d6face0b7dd83ab2c"
    - path: spot5/spot/408.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/408/408.spot
      sha256: "7d364cd262016ad449327cf4c0517e12b00e2b5dc6a0b560ba938c866bba5eaf"
    - path: spot5/spot/412.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/412/412.spot
      sha256: "b99c52d7dfe747b4cbf706d5471f6c36738639c15dd5b1758a4a1ac1986e0d12"
    - path: spot5/spot/42.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/42/42.spot
      sha256: "747f13cfcda3a217b7255162ef17f0680ccf0eb871fd1eda8c84178d49d03f77"
    - path: spot5/spot/5.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/5/5.spot
      sha256: "0ba42183eab721027c041babefa19abf49685e926598f801c03c701ebd3f9499"
    - path: spot5/spot/503.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/503/503.spot
      sha256: "a0cb6ffc2d864cf4ac1714a8fe4916f1ad2e5a154ef7284c860949f600172fd0"
    - path: spot5/spot/505.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/505/505.spot
      sha256: "49ba1ae5f0af3b95e371dd5e5eeebee3ec8f64723e5d38009bd2dba70d8edd9a"
    - path: spot5/spot/507.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/507/507.spot
      sha256: "3f2be45b557c15bd4b670ad5d7985695f14ddce56d7ba6d707b374dbc5c6f29c"
    - path: spot5/spot/509.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/509/509.spot
      sha256: "af0e4abbadfce21abd17dc5e66ae976f588c481be163782840e7f919733a0613"
    - path: spot5/spot/54.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/54/54.spot
      sha256: "00f60399f150f3c8a59865dda00688e10fba70b8039aeed1fd6550b10d26a87a"
    - path: spot5/spot/8.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/single_orbit/8/8.spot
      sha256: "10f6ae77f6ac2d83af5f585b89f4ab2d80d3de6e43c1f3e18ebcca71c02b7d8a"
    - path: spot5/spot/1021.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1021/1021.spot
      sha256: "8f5274a9736495b0b5607024d42115bb2b4fea36c6d11d68bf97cdbf64516497"
    - path: spot5/spot/1401.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1401/1401.spot
      sha256: "1151b97991da1cc6da00d1aaeae219f1d86eeced19d92a6ced571a4286b7d940"
    - path: spot5/spot/1403.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1403/1403.spot
      sha256: "e36eb6be01762668eea24fff337f37744d506c336ae2655b70d4ec9ffdca663e"
    - path: spot5/spot/1405.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1405/1405.spot
      sha256: "42ecd229ed03bc726eaf877fc57b749fb58c8355544db243c20f3acf6d47ee97"
    - path: spot5/spot/1502.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1502/1502.spot
      sha256: "9aa0af75ee93f113e86bea82e45ce08508478e355af8f417784bbeaaecd84c35"
    - path: spot5/spot/1504.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1504/1504.spot
      sha256: "25ceaf491a30bdc61d504ac689c9b530c6c673de03da18112809b46896e710ea"
    - path: spot5/spot/1506.spot
      url: https://raw.githubusercontent.com/Mtrya/astro-reason/ffd1e89c40e1603dae0462452e7ec6a6e0542fa9/benchmarks/spot5/dataset/cases/multi_orbit/1506/1506.spot
      sha256: "67a8609a1b2ca25ee9349c99fbaeb74b4e75ed263b7e7a4b1ac2a8fc3774b7bf"
