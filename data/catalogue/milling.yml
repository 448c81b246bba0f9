turncost:
  title: Grid pockets with turn costs (345 of the 377)
  citation: Dominik Krupke (2017), github.com/d-krupke/turncost, MIT licence
  files:
    - path: milling/turncost/gg_ip_size100_type2a_234.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size100_type2a_234.csv
      sha256: c1c53e9809f650f4fee9dbbdf309e9b5942c6326788e39449ac260d7af4b3b01
    - path: milling/turncost/gg_ip_size100_type2b_12.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size100_type2b_12.csv
      sha256: 5294b14a757782d265a6c56a962ae629a4e7d49607fcaa794d146ad4d0094aec
    - path: milling/turncost/gg_ip_size100_type2b_94.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size100_type2b_94.csv
      sha256: d79b81b5df54bda2ad33484ec47f15d087d1ee503c8b0f7fa32fd5350deef1d0
    - path: milling/turncost/gg_ip_size101_type2b_77.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size101_type2b_77.csv
      sha256: d59ec30361986e815e06825b21f02b520ffab94a1565417358e78fc9dad0c697
    - path: milling/turncost/gg_ip_size102_type2b_42.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size102_type2b_42.csv
      sha256: a4b8581556871b9a381feec3054ecbc1822775e5deedecd807363257a5d37a3a
    - path: milling/turncost/gg_ip_size102_type2b_47.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size102_type2b_47.csv
      sha256: bb8c0b1566e8aafac042e6af7c41303962acc3aa89390620dd3940ec2e96cc6b
    - path: milling/turncost/gg_ip_size103_type2a_220.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size103_type2a_220.csv
      sha256: a3907bb5dccaab04b3733a977fdae1726733ad8664d10245978aba26d0206126
    - path: milling/turncost/gg_ip_size103_type2b_71.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size103_type2b_71.csv
      sha256: 26783040e5bd4951caab82f6392a40f4f08ff48eae9e420125fd7f9935bdd3f7
    - path: milling/turncost/gg_ip_size103_type2b_84.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size103_type2b_84.csv
      sha256: 6ee5afba6bf3824bd1c62b4c49337c533395baaa712e18d2dbbda80031d5ba63
    - path: milling/turncost/gg_ip_size105_type2b_45.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size105_type2b_45.csv
      sha256: 181f8d99d9896a8e4603f7138ea1f36e8fedb6ca9362fa885160278a1e09ec2b
    - path: milling/turncost/gg_ip_size106_type2a_214.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size106_type2a_214.csv
      sha256: e6d47b7fe2d97ce00dd88d724c4aff61094c8e2103a67bf6bfcf3a1dc47accae
    - path: milling/turncost/gg_ip_size106_type2b_18.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size106_type2b_18.csv
      sha256: 57c65941d60c74d1739436bc971b20663f4081dad85c24fc48c2e645b7b88267
    - path: milling/turncost/gg_ip_size108_type2b_57.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size108_type2b_57.csv
      sha256: d01b1c58a20fb05f4afe66ebc28db664d9adff015bad11d4e979dddfcd6c681f
    - path: milling/turncost/gg_ip_size113_type2a_246.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size113_type2a_246.csv
      sha256: 8e456448c6f6fffbfb4bd66c0e4573bf225bb924e8433f74a5eac1328710f321
    - path: milling/turncost/gg_ip_size115_type2a_244.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size115_type2a_244.csv
      sha256: 1d7e019ccce204f2837d46ca19131fa82516622b1642e9c3e88eb6e9a1735567
    - path: milling/turncost/gg_ip_size125_type2a_266.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size125_type2a_266.csv
      sha256: 419cc926a1f7e955e3a01629dd39cba8eeafc7533564dbb299fb3425c06dd224
    - path: milling/turncost/gg_ip_size141_type2a_253.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size141_type2a_253.csv
      sha256: 64f13c24d3dc3a874ac0b8be988236368c261210aa8d9c4a8c7b264c92421f30
    - path: milling/turncost/gg_ip_size150_type2a_321.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size150_type2a_321.csv
      sha256: 6415bee4fe0916af2324f6758296598ab1c22e2ed9ef5b860d77f8486ee6b53c
    - path: milling/turncost/gg_ip_size150_type2b_141.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size150_type2b_141.csv
      sha256: 2a47b658dd0998aaf5e23efe28dd6e43490275aa4c3d022c08a2cf5f55e36d82
    - path: milling/turncost/gg_ip_size151_type2b_106.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size151_type2b_106.csv
      sha256: 5be125485a061dd9908e45892da658e7de874561e76e3ae5ef9b6eebad38531b
    - path: milling/turncost/gg_ip_size153_type2b_143.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size153_type2b_143.csv
      sha256: 36d22c9bd95f0c4e25f45e2c32ce500464a31651f2954938dab66dcda2e69575
    - path: milling/turncost/gg_ip_size153_type2b_164.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size153_type2b_164.csv
      sha256: 59ca735d28f9deaa01f73bc9eb359d6eab435fc3b93ccbb4459966a9ac41e518
    - path: milling/turncost/gg_ip_size154_type2b_156.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size154_type2b_156.csv
      sha256: 6f94f7a542720136b0371734cf5b57b534ca040efad4f02203c3712fd57c14e6
    - path: milling/turncost/gg_ip_size155_type2b_102.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size155_type2b_102.csv
      sha256: 639a45221aef26a14ad58199808f9b2894ad0a35f9c317f09c1b1593461412c9
    - path: milling/turncost/gg_ip_size156_type2b_137.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size156_type2b_137.csv
      sha256: df16faa23da9c9fe7ebbb9c1800777bd07696b3c4be6ce147042f359624a5212
    - path: milling/turncost/gg_ip_size158_type2b_117.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size158_type2b_117.csv
      sha256: 85f50c3aced61f440fecf2358ea86da8a84d7fa89434acb04bad4d8b3dc7c17f
    - path: milling/turncost/gg_ip_size159_type2a_303.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size159_type2a_303.csv
      sha256: 0b97867953af9f06273dd0a01dcd921836f648b548a9ade76196970d6f3c69e0
    - path: milling/turncost/gg_ip_size161_type2a_363.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size161_type2a_363.csv
      sha256: 32b109a267ba9c046fc2a55785f6f87a1f245d957242f868dab3ab4fd91dc73f
    - path: milling/turncost/gg_ip_size162_type2a_360.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size162_type2a_360.csv
      sha256: 30073d7c00dd490b86eaa96bb9afbb8c3c24b9afe1f8604f1fc32b6ee8356d02
    - path: milling/turncost/gg_ip_size163_type2b_122.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size163_type2b_122.csv
      sha256: 2a3db33166ad7b7957ebae937048044d171c1fdd6af58661ef8f1b6f19431af6
    - path: milling/turncost/gg_ip_size164_type2a_370.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size164_type2a_370.csv
      sha256: 0990dc39058a853dff483ea1b09e6c2f8f7c7065720f504af2a96ffa7482b2c1
    - path: milling/turncost/gg_ip_size165_type2a_369.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size165_type2a_369.csv
      sha256: a725cf449782d66fe053b44a8e821d3f8b2f97e0faf86593b622ad6710f15904
    - path: milling/turncost/gg_ip_size165_type2b_134.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size165_type2b_134.csv
      sha256: 8e5a887cbc395d0b3304c83d3db0b8e66a9f2e2708a1faeb823b140d0a18156c
    - path: milling/turncost/gg_ip_size166_type2a_299.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size166_type2a_299.csv
      sha256: dd64cb78f9d6a209f6aeb00dece8172dd0e2715b17fe32a488d88c24282a8843
    - path: milling/turncost/gg_ip_size166_type2a_337.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size166_type2a_337.csv
      sha256: 389ed12192823498320fbb2466921a9fb38ea5f114a457015fa8e41500cd77e9
    - path: milling/turncost/gg_ip_size171_type2a_332.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size171_type2a_332.csv
      sha256: c7311024e2e6a1be46c7de0d88a07409099790477f71f1cfbaf137cef9ef9d41
    - path: milling/turncost/gg_ip_size200_type2b_73.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size200_type2b_73.csv
      sha256: ba68e4c31cd1bbb578dbca5121c3e691da5fb3505a4678ad62135f40b70b38a7
    - path: milling/turncost/gg_ip_size201_type2a_264.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size201_type2a_264.csv
      sha256: 2635d24a3ca946b1f95b869cfe156846b53a0ee0dec838c179ef691e5522cde6
    - path: milling/turncost/gg_ip_size201_type2b_32.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size201_type2b_32.csv
      sha256: 7d2a22ddbdb9609d7f24d99f53c041b34391665c070b7f2719362442dee25207
    - path: milling/turncost/gg_ip_size201_type2b_83.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size201_type2b_83.csv
      sha256: 55678573ee7a7e1cbbf5cfb754dae5a85d6a9d9ddd9b5afe6c3333fedb017085
    - path: milling/turncost/gg_ip_size202_type2b_52.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size202_type2b_52.csv
      sha256: 7dceb056bcdd1852bb43de6fb1d24f96600e42c9177d01e58cf5afd650a36104
    - path: milling/turncost/gg_ip_size202_type2b_56.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size202_type2b_56.csv
      sha256: b8e0eb9676fa95032f1bbab8c1b9159f735a7d9118c90998c3318dcdee7130e3
    - path: milling/turncost/gg_ip_size202_type2b_93.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size202_type2b_93.csv
      sha256: a0fe88c7924d6a02a79568e22fb6b3ded1c1e078b106b4be68f1fabf2d6f98f1
    - path: milling/turncost/gg_ip_size203_type2b_98.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size203_type2b_98.csv
      sha256: 362c97f87386050d1c2cc31454c85eb2334117d9ca5b60b07fba1a6bac134e55
    - path: milling/turncost/gg_ip_size204_type2a_192.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size204_type2a_192.csv
      sha256: b9a88613794e818baf7f74992c47d9151013025bed9edd2f56523c1022a3e284
    - path: milling/turncost/gg_ip_size204_type2b_10.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size204_type2b_10.csv
      sha256: 68c6a6aff41e065f27d5f16187f47268b740b5d3a9a88a0a8a8e433ea53d1676
    - path: milling/turncost/gg_ip_size204_type2b_96.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size204_type2b_96.csv
      sha256: a293fd9f3cde402e3dca01b1d3e209d07859c5057b39e7f85ffdc84ff07e90b1
    - path: milling/turncost/gg_ip_size208_type2a_231.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size208_type2a_231.csv
      sha256: 72a0b0dd8d18d0962f673f25c0ef1aa9a980733c1ca32752ba6f6862e97adac7
    - path: milling/turncost/gg_ip_size212_type2a_274.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size212_type2a_274.csv
      sha256: 0e2a6d1403057657abc338930c2f1c4c62099bd64bba8a1b9f69148c335ac559
    - path: milling/turncost/gg_ip_size214_type2a_277.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size214_type2a_277.csv
      sha256: c87b092c30232405f06b07e44da30d294d0cc772a029c5dae6df024bbd47798b
    - path: milling/turncost/gg_ip_size226_type2a_218.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size226_type2a_218.csv
      sha256: 3031601b95e4ef63cd39574fc6185566be8aa5b11e74e64ce39713344ce9adee
    - path: milling/turncost/gg_ip_size227_type2a_230.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size227_type2a_230.csv
      sha256: c9de3714cddca579e7300b3fb3dff3ef12c4f7a8644ac2f34147050674a951c1
    - path: milling/turncost/gg_ip_size228_type2a_207.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size228_type2a_207.csv
      sha256: a2b366d1404c63cb522fe016bf1c034a47164c9ecd47b0a7346331db6f624a02
    - path: milling/turncost/gg_ip_size250_type2a_309.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size250_type2a_309.csv
      sha256: 283626853fa26766600df375a2a17f9aa7175b6a7693088e5c63f6f91e30ae12
    - path: milling/turncost/gg_ip_size250_type2b_114.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size250_type2b_114.csv
      sha256: e763b5438ac12e85d02480c3c5ccbff5a18f6b19b7d6971193c73d76573b8a6f
    - path: milling/turncost/gg_ip_size250_type2b_115.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size250_type2b_115.csv
      sha256: 71d3116eb80e02200a55671598747c31204e089eb02d9d2875c97a573fcd5144
    - path: milling/turncost/gg_ip_size250_type2b_187.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size250_type2b_187.csv
      sha256: f2191ab0938325f41c81448fd7e30598a025d9fb31e11bac3b6f791bd7ec66d0
    - path: milling/turncost/gg_ip_size253_type2b_154.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size253_type2b_154.csv
      sha256: 2c9b202dc019a5f057abb526bf62a2f0af332eba0a30d1164a8016ffe87e77f6
    - path: milling/turncost/gg_ip_size255_type2b_185.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size255_type2b_185.csv
      sha256: 171aa7d0332e738eca2750b009fe400766451ee08ee0c234e44a3e1de3305436
    - path: milling/turncost/gg_ip_size258_type2a_339.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size258_type2a_339.csv
      sha256: 0023c3a0db351388bf0c0e0b9191f7ec2a727074f5a2c65f2eb4cd9de1895e22
    - path: milling/turncost/gg_ip_size258_type2b_158.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size258_type2b_158.csv
      sha256: e4d01e02d20146f5d86aa4c782e5266072a24f9e0f5913367e50e8b9565512e8
    - path: milling/turncost/gg_ip_size259_type2b_104.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size259_type2b_104.csv
      sha256: e971be8fc05264e0e4743806dfe75bf5347a9aec904e64a220008d9e9a89a05d
    - path: milling/turncost/gg_ip_size259_type2b_168.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size259_type2b_168.csv
      sha256: 6cfdec9a34888150e57e8cbe415cf8ec1604d26ee06f45a78dcc2e1b676d2565
    - path: milling/turncost/gg_ip_size261_type2a_308.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size261_type2a_308.csv
      sha256: bef81c8c5963b4d736a1fd6e6b88108c728a9a28a8f47475e6d1eb70d4789306
    - path: milling/turncost/gg_ip_size261_type2a_348.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size261_type2a_348.csv
      sha256: dabada16566524c65884eb98f868b652c53d781de8f1de69193b38280fcdcf24
    - path: milling/turncost/gg_ip_size264_type2a_359.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size264_type2a_359.csv
      sha256: 68fecaedd7a6589d3e17008df7fa6c915e5aea14b0c402821c6df0038bcfae1d
    - path: milling/turncost/gg_ip_size276_type2a_350.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size276_type2a_350.csv
      sha256: c49f223cd5e0543ffe29cbf8ac8fd9958552e9d4a456459023aaa16a556f6aa5
    - path: milling/turncost/gg_ip_size277_type2a_338.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size277_type2a_338.csv
      sha256: aaad1835faa94e4555d6883341bb68bc40da9f7c8f3afc7c57f1188439922375
    - path: milling/turncost/gg_ip_size280_type2a_365.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size280_type2a_365.csv
      sha256: be0b8aef4c87c346ee70c979a9067cb3f114fd698ea474675da087e7cc21af0c
    - path: milling/turncost/gg_ip_size298_type2a_375.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size298_type2a_375.csv
      sha256: ae162470516fe6a6272a567d136c779c3b8a05fbc157af0879f318e660725a89
    - path: milling/turncost/gg_ip_size300_type2b_88.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size300_type2b_88.csv
      sha256: e5a3cc27c5dcf5282038e9798dbc069dd26b9dbeae332d260d6bcaff389f83fd
    - path: milling/turncost/gg_ip_size301_type2a_219.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size301_type2a_219.csv
      sha256: 65e63eb11d845316e114c7ea00deac19d6d926a2013f40e4ef0b6027fb905c83
    - path: milling/turncost/gg_ip_size301_type2b_46.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size301_type2b_46.csv
      sha256: 2297de758af38d9ccef8b306e4c9f26cec72e26853aa9ce53b9fa43017463c00
    - path: milling/turncost/gg_ip_size301_type2b_86.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size301_type2b_86.csv
      sha256: 9425dc7bd4b14462dd8321b858d37b1431b69c00e9c31f8c2542233cd1f7532a
    - path: milling/turncost/gg_ip_size302_type2b_54.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size302_type2b_54.csv
      sha256: 5381885c7a2cae46efc9741c5c3c58dd2d909b4a960c18b6156075445b2889ac
    - path: milling/turncost/gg_ip_size304_type2b_68.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size304_type2b_68.csv
      sha256: 42b8bd57e0bb8a69da62d0fd1698a9cdc459e2483f7805f7663ffa388116d554
    - path: milling/turncost/gg_ip_size305_type2a_229.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size305_type2a_229.csv
      sha256: cfc8442578c29d71558159ceab1ec0ff127b9708bbe856d14db09a23af5fc281
    - path: milling/turncost/gg_ip_size306_type2b_20.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size306_type2b_20.csv
      sha256: 8829b0d10a4c99456016985145a7f3006046123bbc7868af1ed1e965b77c4d1b
    - path: milling/turncost/gg_ip_size306_type2b_79.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size306_type2b_79.csv
      sha256: 7b84354c6e37c51f0050b113b9dafe7cf674e4b7082fc13959db20a21d35018c
    - path: milling/turncost/gg_ip_size308_type2b_49.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size308_type2b_49.csv
      sha256: 08df3c076a9e5c0e8be81ec4da6a793606fc9bc75d516d85f0f864754322e60b
    - path: milling/turncost/gg_ip_size309_type2a_189.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size309_type2a_189.csv
      sha256: 1a78587af6f90c3477d265f71a6c53b69b138446d8f9cb8061eedd960202ecaa
    - path: milling/turncost/gg_ip_size312_type2a_263.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size312_type2a_263.csv
      sha256: 4f05e70b6d8ea06854e33d1d91ee30d85269df3e2e728d123686425353ce5e6a
    - path: milling/turncost/gg_ip_size317_type2a_209.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size317_type2a_209.csv
      sha256: 19874adc6f40d09b64edb079395b7dca61c2865927070895efcb22264a5963e6
    - path: milling/turncost/gg_ip_size320_type2a_346.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size320_type2a_346.csv
      sha256: ecce3532ac734e0069ffcab6c4de75346873f73ffa819e3c06d00df6a8fbb350
    - path: milling/turncost/gg_ip_size338_type2a_208.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size338_type2a_208.csv
      sha256: b6efd5972fbddf0d04a4cae985df2b175df13c2f7fae49972a7dd84bf013781a
    - path: milling/turncost/gg_ip_size346_type2a_251.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size346_type2a_251.csv
      sha256: aa40a74e66a65ebbf7b8d805b408a155f6d4e9f6c9c2c5bdf00282d56c45ef81
    - path: milling/turncost/gg_ip_size347_type2a_242.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size347_type2a_242.csv
      sha256: ecb792305474882a2cd0efac52a26174e3bb94cf0330bdde833e5a4b12d2779f
    - path: milling/turncost/gg_ip_size350_type2b_118.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size350_type2b_118.csv
      sha256: 37d4efd9dccc43e4a3bbe964063f83dd573d3709c599fb05ed48c72432baaf1e
    - path: milling/turncost/gg_ip_size351_type2b_184.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size351_type2b_184.csv
      sha256: 40f0b471677d3854eb864cf117584e188cf45a43e2f733d39860f4f8c63472dd
    - path: milling/turncost/gg_ip_size352_type2b_120.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size352_type2b_120.csv
      sha256: 2a8eabef5a10e46925a92a5befeff5df6864b9c8a7d76f0b0ea69c82e572e6cb
    - path: milling/turncost/gg_ip_size352_type2b_181.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size352_type2b_181.csv
      sha256: f19340d2d05310792b59cfa6eb8a2c99534c01a2964febd8ab12937677e342f3
    - path: milling/turncost/gg_ip_size353_type2a_285.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size353_type2a_285.csv
      sha256: 8f34a930597ab3e1220c6b44e0c0d21698c8e08ded9389317e32fb351d0403e1
    - path: milling/turncost/gg_ip_size353_type2b_148.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size353_type2b_148.csv
      sha256: 1e0d04eb8ce5a480ea97e834b9084c25a526b76b4b9c28e7fdaa59b3f4723cea
    - path: milling/turncost/gg_ip_size353_type2b_180.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size353_type2b_180.csv
      sha256: c5c92ed38123ab6fb874b8d506b2fb7d89974270763d097c6def2b33f2b53165
    - path: milling/turncost/gg_ip_size354_type2b_116.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size354_type2b_116.csv
      sha256: 9b07d0fcb3454190182709d672140af5fd211058bc6d24322c5f17e62b6d331d
    - path: milling/turncost/gg_ip_size355_type2a_367.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size355_type2a_367.csv
      sha256: df13ebaeda971a09317e24c6376a9771a1c6cc7da85d2527a9bb7b50055cb379
    - path: milling/turncost/gg_ip_size356_type2a_376.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size356_type2a_376.csv
      sha256: a5f3ac2b59266a86a71bfcbeaeef4b3ea2f7e0b7ece6571327abc04d85f653d5
    - path: milling/turncost/gg_ip_size356_type2b_153.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size356_type2b_153.csv
      sha256: 12dd6bb15f4d78ebc60a8fc1967d3950b02527dd10c576116d9d954ada25d11e
    - path: milling/turncost/gg_ip_size359_type2b_140.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size359_type2b_140.csv
      sha256: 676a39b38336b2aeae8306eec11dabe55b945858f1f7fe9c451d18070cd30c19
    - path: milling/turncost/gg_ip_size366_type2a_226.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size366_type2a_226.csv
      sha256: 6c7bdca8ee80fe829f720d52fb9e69744bd4887a52c68b6a61e88694859319e0
    - path: milling/turncost/gg_ip_size370_type2a_311.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size370_type2a_311.csv
      sha256: 9001ac7f6e260ca43ca71f7726ffad0ec7ba0a1360b9560a4d8140b95c9547c1
    - path: milling/turncost/gg_ip_size373_type2a_351.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size373_type2a_351.csv
      sha256: 503f77f37bd365817b66e96712948407ccde5ad2871512d27974b133a26bc737
    - path: milling/turncost/gg_ip_size374_type2a_296.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size374_type2a_296.csv
      sha256: 41507226350d1d42f6f84fdfb75b115d5fff3c0e70c6bd6c8540a2ee78f2719a
    - path: milling/turncost/gg_ip_size380_type2a_315.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size380_type2a_315.csv
      sha256: 5b0477c92c9ba59b8ee019d75a881d31623f27469a09369a111a02ca9c68fc8c
    - path: milling/turncost/gg_ip_size394_type2a_342.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size394_type2a_342.csv
      sha256: 6401881c8be105630d7e2857f81b19ec49e6af773f8b536c05f6761f749021b5
    - path: milling/turncost/gg_ip_size400_type2b_36.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size400_type2b_36.csv
      sha256: e3224ad43981f79fb477c4f2352c67a102f5dc632229c1db029ac285ce219087
    - path: milling/turncost/gg_ip_size401_type2a_204.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size401_type2a_204.csv
      sha256: a86bb43bf804f9a4ac8f51cf75b0060549ed341fc9936f4bda5d48ba141a11ef
    - path: milling/turncost/gg_ip_size401_type2b_26.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size401_type2b_26.csv
      sha256: 8966b275f474f58215c32b39a34b8d483e5b23c57bca2adf3694a75f22e043ca
    - path: milling/turncost/gg_ip_size402_type2b_3.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size402_type2b_3.csv
      sha256: 8d707f1c2cb8f826037640b50ed130aeff55dd372f06cdfb1ad33d0ed54ec31e
    - path: milling/turncost/gg_ip_size402_type2b_33.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size402_type2b_33.csv
      sha256: cd80a9447fe1455eba2a7c2f498b2167b1779e5fc552e6aaa6e9354c5429fa86
    - path: milling/turncost/gg_ip_size404_type2b_44.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size404_type2b_44.csv
      sha256: 178716a800bada934b3d6049719d1fd7a29117b49d4428391862de5b4c7bf00e
    - path: milling/turncost/gg_ip_size405_type2b_72.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size405_type2b_72.csv
      sha256: 903337286591f5bdf906517fc936fae6b44dedae0f7a079b8d66fad96d2d27f0
    - path: milling/turncost/gg_ip_size406_type2a_206.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size406_type2a_206.csv
      sha256: 2b805b20f2e9a401102c38134c1f8253596fff27f1217c862a544d68996f5d84
    - path: milling/turncost/gg_ip_size407_type2a_235.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size407_type2a_235.csv
      sha256: cae4edbf0addfe18f0b3c8e0af866cb79088443e1bc12ee5a5df91cccf448541
    - path: milling/turncost/gg_ip_size411_type2a_259.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size411_type2a_259.csv
      sha256: 73ec5e4b0c0f6d21b1cb20939c8337e2dfb329ad3f8ba559c0aa8d1251bc7198
    - path: milling/turncost/gg_ip_size413_type2b_51.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size413_type2b_51.csv
      sha256: 085ad2d6ac533a6591e9528a7fd6c8d5844f69c99be80feb8ed8495f58ca3a17
    - path: milling/turncost/gg_ip_size416_type2b_5.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size416_type2b_5.csv
      sha256: 48cdf5ddd8a4fb5bc62f51f31e70fb584536dc27d0f0f14b1b05840ffd31ba26
    - path: milling/turncost/gg_ip_size417_type2b_80.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size417_type2b_80.csv
      sha256: 5496e530e89c96fadbcc16fa55c2bf90f9bf86bddc1967038f7e2235b7ea37db
    - path: milling/turncost/gg_ip_size422_type2a_283.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size422_type2a_283.csv
      sha256: 42571ea1d1ae2f3177f5abed8cbf1d83963c33c2f58d925e9f271ef95f258431
    - path: milling/turncost/gg_ip_size429_type2a_270.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size429_type2a_270.csv
      sha256: 7c2b30c7ac127c306dc63bbfb3167a5703e840add6933d32a5fde927d7d96b38
    - path: milling/turncost/gg_ip_size431_type2a_222.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size431_type2a_222.csv
      sha256: 1cebfc1f9f1d57d77d844f62d63652c85b6f6c7acd569967f4622c3e25f9d2be
    - path: milling/turncost/gg_ip_size431_type2a_316.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size431_type2a_316.csv
      sha256: 9882e9d524b4813d78646955aa0bcdcfde98a5c7f4ab48998bff7b4803d2c1c2
    - path: milling/turncost/gg_ip_size433_type2a_216.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size433_type2a_216.csv
      sha256: 88ecae73b160297e278f7d28a1d11bea2165eefb343acb7a347a3674bd256ce0
    - path: milling/turncost/gg_ip_size438_type2a_329.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size438_type2a_329.csv
      sha256: 723ead72fdd526baa7088e65daa06353c1ed61f038d31a2395ffa1683846bbc1
    - path: milling/turncost/gg_ip_size444_type2a_193.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size444_type2a_193.csv
      sha256: 6d5963241afd41e776fe5c0a5048d1fcb1cd630eedf92118494b8f11a75a1cfb
    - path: milling/turncost/gg_ip_size450_type2a_341.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size450_type2a_341.csv
      sha256: cbeea0c0b6b6c2dde97b1ac43a68697c2c03fa688b97c547072f88377172e854
    - path: milling/turncost/gg_ip_size451_type2b_101.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size451_type2b_101.csv
      sha256: 9fa1e9f8f1de36161c4d51c9e0144118783fd5fd34299bd2057ea465fda969f3
    - path: milling/turncost/gg_ip_size451_type2b_138.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size451_type2b_138.csv
      sha256: f7e7b2618565a01d66f7445a44908de652a3b41429fff11cb23df5973fab0a11
    - path: milling/turncost/gg_ip_size451_type2b_159.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size451_type2b_159.csv
      sha256: 881a670b20e1897cebf949a50e2d3f2aa4d70e1c5c394e60117bda62fb47b555
    - path: milling/turncost/gg_ip_size451_type2b_160.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size451_type2b_160.csv
      sha256: 2971f16f3e7f210a236044e64df609a81b12c646e5356fc7d48acee345c55d80
    - path: milling/turncost/gg_ip_size452_type2b_103.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size452_type2b_103.csv
      sha256: 65e3cd30b52d02aeaaad908de9cf566587c1633620bd6ef2a443895dce4a2155
    - path: milling/turncost/gg_ip_size452_type2b_155.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size452_type2b_155.csv
      sha256: b2072915f43f37eea96a1648b50c865a9c0a6622587d26bd4b87d897eecb1642
    - path: milling/turncost/gg_ip_size453_type2b_169.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size453_type2b_169.csv
      sha256: 5894ab76ae99acc164ef316bb29144c460dc87fcbdb9b5e7699579d31406e431
    - path: milling/turncost/gg_ip_size460_type2b_126.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size460_type2b_126.csv
      sha256: c5033b8e7fe4d05722b1617e7f29498c6c4a14d4bc4fda205954111a963f4472
    - path: milling/turncost/gg_ip_size461_type2b_127.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size461_type2b_127.csv
      sha256: 1f10f6f3838b1ad1a7198a3858dc5d7ac995a5fded6f3ada2667c773726caf19
    - path: milling/turncost/gg_ip_size462_type2a_372.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size462_type2a_372.csv
      sha256: a3e57649ffba08aad3beef3d7165eb3439661b77c46b0e26ad1dfa2fd206c551
    - path: milling/turncost/gg_ip_size464_type2a_268.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size464_type2a_268.csv
      sha256: 62b9cf353085d7c1205ba9ffdf27a6892de1cea5ba5f1186c3c020f6042c06f8
    - path: milling/turncost/gg_ip_size464_type2a_325.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size464_type2a_325.csv
      sha256: 6ad16c3c9da1aa4797185edd07c27786ace488050ac191106f6a648e1c39d119
    - path: milling/turncost/gg_ip_size465_type2a_355.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size465_type2a_355.csv
      sha256: 707a39730d322fdd6c5e76be7b9ff9226160f44b75212b2858d95beec512cc2b
    - path: milling/turncost/gg_ip_size468_type2b_161.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size468_type2b_161.csv
      sha256: 5536b7259c882816829859252e45c196ac21cf0beacaa106983fb94de3971e0c
    - path: milling/turncost/gg_ip_size486_type2a_340.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size486_type2a_340.csv
      sha256: d4289740553c376e77ef40427e82d1fb881bfe9ef5570d67c1bbec4035af8d28
    - path: milling/turncost/gg_ip_size496_type2a_294.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size496_type2a_294.csv
      sha256: 918a510a64ae65c3fa7331d0957251a4a4a96653f1bd9c0ad7f56e2a6583f850
    - path: milling/turncost/gg_ip_size500_type2b_16.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size500_type2b_16.csv
      sha256: 82c635b6bde87b5a5bf7cecc524bf4d6080f7a22619f3711fdb38bfc22587dad
    - path: milling/turncost/gg_ip_size501_type2b_8.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size501_type2b_8.csv
      sha256: 1676ed79ab912a65b7f08385c463e09ca8a9766c5046ba151f7237b0bf788869
    - path: milling/turncost/gg_ip_size503_type2a_313.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size503_type2a_313.csv
      sha256: 241f5033c0182775d67133a9958fe5641fba5b4e0cf067e44d877faa05877ec8
    - path: milling/turncost/gg_ip_size503_type2b_21.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size503_type2b_21.csv
      sha256: 4179c11def27cc3545ae7ff2bde3d21a91c8dd58ccb4f5cf3c4e3518ffb2c63b
    - path: milling/turncost/gg_ip_size505_type2b_74.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size505_type2b_74.csv
      sha256: b4ec9e0b25c60573242c1f2628599e75f3ce4d1bd2113d63243f1c98239f928e
    - path: milling/turncost/gg_ip_size508_type2a_191.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size508_type2a_191.csv
      sha256: fa5b97c39ae123adf28fd159a1429f74ab0e31b81c75e0867af979e863ea1916
    - path: milling/turncost/gg_ip_size511_type2b_2.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size511_type2b_2.csv
      sha256: 88b8f662c6016037ef6b33f359426d424826dce334e092b1c9a45642b4108b22
    - path: milling/turncost/gg_ip_size512_type2a_241.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size512_type2a_241.csv
      sha256: dc20720f9479764625a6a16a50252f13b8a93c11b0f757fc5a03a330c9a85b74
    - path: milling/turncost/gg_ip_size512_type2b_24.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size512_type2b_24.csv
      sha256: 3d13042db464850c31672ad90f5a161ee6916e443fd7f8524f73b6e45009ce29
    - path: milling/turncost/gg_ip_size512_type2b_60.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size512_type2b_60.csv
      sha256: c1e24242bc40932aa2081717e5f4c644fe72f996885323521b9747e2b8ad544e
    - path: milling/turncost/gg_ip_size513_type2b_40.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size513_type2b_40.csv
      sha256: fdfb1770a6f11f16c602a8ee09e65d36a5d04e57f21ea819097bcceee143df4e
    - path: milling/turncost/gg_ip_size513_type2b_69.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size513_type2b_69.csv
      sha256: d86c3ffcd366baaf51ed4b1188711801210e732123cd772ca1268c705901c0de
    - path: milling/turncost/gg_ip_size516_type2a_210.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size516_type2a_210.csv
      sha256: 746e65ba9351a4336910523d3999a56a5d418818c933f02e9da9c69306ab4041
    - path: milling/turncost/gg_ip_size517_type2a_232.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size517_type2a_232.csv
      sha256: 99cc113bebc801e2d42dd6f2a40a556467fa1f2c70ddfbc8ff443eff6be9b599
    - path: milling/turncost/gg_ip_size519_type2a_238.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size519_type2a_238.csv
      sha256: 8955ad996e582ae0f97a81890e43a31e6f39341b0474821821278cd5ca7968c8
    - path: milling/turncost/gg_ip_size524_type2b_1.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size524_type2b_1.csv
      sha256: c42d461f216273587546780d4ebc3bcc6decad665f1891bd883c4e7e7b34cb11
    - path: milling/turncost/gg_ip_size528_type2a_320.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size528_type2a_320.csv
      sha256: aa50150c29e29cdce27b6b03e34c9919f30ed26224ca90cfb19ed8cf0416c1a0
    - path: milling/turncost/gg_ip_size550_type2b_144.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size550_type2b_144.csv
      sha256: cf48ae8fc5535fb2ad80bc162a093cfddbbfde5fe8ce1c3f4e6eec730d91e73e
    - path: milling/turncost/gg_ip_size551_type2b_163.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size551_type2b_163.csv
      sha256: aaba77594890d394f985466e7dbb870a8c2abad9f76ef568c3a90fd8f87ec75e
    - path: milling/turncost/gg_ip_size553_type2b_179.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size553_type2b_179.csv
      sha256: 6f3e2f8a80ff7ab873f2dc1d69afc6eb0ecad5c53cff498a4f771327ce6f7372
    - path: milling/turncost/gg_ip_size554_type2a_287.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size554_type2a_287.csv
      sha256: 54c20df51a7e287dafdc7bcfddf5ea4e34474ad7c5dbc2a78493d393f881e83d
    - path: milling/turncost/gg_ip_size554_type2a_353.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size554_type2a_353.csv
      sha256: c8b52782910f2eb0402c59ca1d31303ff0cdffc085a35e3c63929b32917bd0fe
    - path: milling/turncost/gg_ip_size554_type2b_139.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size554_type2b_139.csv
      sha256: 4eaa47f17ac190e05feaac1cb557b95e966f581913f92ed162b040c7aba50642
    - path: milling/turncost/gg_ip_size555_type2b_173.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size555_type2b_173.csv
      sha256: 2773f02483cdc9de0490788224956cfb102476a2ce38e677504293e97efa9129
    - path: milling/turncost/gg_ip_size556_type2b_170.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size556_type2b_170.csv
      sha256: 2895066a1e596decdc48cf57877a8b9709bba735c239feefe5dc5f1905dc7107
    - path: milling/turncost/gg_ip_size559_type2a_323.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size559_type2a_323.csv
      sha256: 54c604614c76f8bc795e993fc8b44d58a51277233c5c56f737da151e3ad5ca89
    - path: milling/turncost/gg_ip_size559_type2b_125.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size559_type2b_125.csv
      sha256: c3e16d9420c719a6742159bd34bf65b2f7d15c7776c2df6d7fade60ce700ec2a
    - path: milling/turncost/gg_ip_size564_type2a_273.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size564_type2a_273.csv
      sha256: 4ee087b66c68268f0ec4bf88c03149c095a22dacf3c74ffaf9f54f916889c20e
    - path: milling/turncost/gg_ip_size567_type2b_132.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size567_type2b_132.csv
      sha256: 995652aae092b353b92534bef55b0cbc4712b6d893f6920828ae2497c7f3c229
    - path: milling/turncost/gg_ip_size568_type2b_145.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size568_type2b_145.csv
      sha256: e9e368bea016389c0be7390c65512543dd93731eb7fe797fc2cf2fe74d001dee
    - path: milling/turncost/gg_ip_size574_type2a_227.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size574_type2a_227.csv
      sha256: f92f94f1d41c0053494dd8a3cdacb605f8e61074e931b1d226eee36f675eeb0a
    - path: milling/turncost/gg_ip_size575_type2a_298.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size575_type2a_298.csv
      sha256: b66ba8433a83c80917408f39d498a70445edc2b8fae45c993e5ae31f05c6ccd3
    - path: milling/turncost/gg_ip_size579_type2a_255.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size579_type2a_255.csv
      sha256: 71537d86dc8ecbfd9fc2b93014350fc162971fcbb56bf8d65e6cea3531b70c71
    - path: milling/turncost/gg_ip_size588_type2a_333.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size588_type2a_333.csv
      sha256: f65f3d46cfe2885f8081c950136f912434aba74196d990efb00a422b657e06cd
    - path: milling/turncost/gg_ip_size589_type2a_373.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size589_type2a_373.csv
      sha256: 4aeb9436ba6c6587a0e2193d3095a80fb902518493d185842989ebda6981a670
    - path: milling/turncost/gg_ip_size600_type2a_240.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size600_type2a_240.csv
      sha256: c1b78dcf25c56af21dfc8034b2486e4a739210f2798777390f382a7bdc8482aa
    - path: milling/turncost/gg_ip_size600_type2b_22.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size600_type2b_22.csv
      sha256: 1202c43a92e3599fabaafbe562b03746127c09663e954efade7f0070a623bd9f
    - path: milling/turncost/gg_ip_size600_type2b_31.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size600_type2b_31.csv
      sha256: 0c82cd61470b7d6bf4c23a68b197de2269fb9144bef56a52a8b588d5b04c08a8
    - path: milling/turncost/gg_ip_size602_type2b_95.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size602_type2b_95.csv
      sha256: 6cda9b917f3544ffa99b524241305a0d7baa14abb7faac0a3908b6a1fa5fa6c9
    - path: milling/turncost/gg_ip_size603_type2a_203.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size603_type2a_203.csv
      sha256: 33bedcc164abf2d09c226528ba6ec9684d514ea699d12347dafdfb6ffe0d2896
    - path: milling/turncost/gg_ip_size603_type2b_17.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size603_type2b_17.csv
      sha256: 2b754413098768ec62e39f1265315ac66fd6bceb8ebb53e7406a676db5f86699
    - path: milling/turncost/gg_ip_size604_type2b_53.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size604_type2b_53.csv
      sha256: 954eed1b0b399c2e50b22b5a96803b0d55954e9010eb308f16b83a76e5e6e759
    - path: milling/turncost/gg_ip_size606_type2a_310.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size606_type2a_310.csv
      sha256: d36e3e726813a4832317b0d674e54f682bfce6a8c5347d8697f13f8b0423fd7e
    - path: milling/turncost/gg_ip_size606_type2a_344.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size606_type2a_344.csv
      sha256: 7aafcf51c672b11f3e54d14c331b275a9e6fd8051ba929990ac31a613858f85d
    - path: milling/turncost/gg_ip_size607_type2b_48.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size607_type2b_48.csv
      sha256: c6ec39733f807b025f22d34c71dddb03fc4473aaf46c78da5e6513db95a5157e
    - path: milling/turncost/gg_ip_size608_type2a_223.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size608_type2a_223.csv
      sha256: f83120d5427a6b7becde5b13ce01a88cb3bb9164c417ce55d248aa5f06f5ffdb
    - path: milling/turncost/gg_ip_size611_type2b_65.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size611_type2b_65.csv
      sha256: 40ae88ecf670d332f5fb8a8bfb83893e5040be5f89b64c315d05e190aeceaa56
    - path: milling/turncost/gg_ip_size611_type2b_70.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size611_type2b_70.csv
      sha256: 0a9a5d363c147ad1432852d00552f0b5f33bf6fbaae268a99edb2f740bf492c2
    - path: milling/turncost/gg_ip_size613_type2b_81.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size613_type2b_81.csv
      sha256: 56214866a4a9b2e3ca582f3e2aa25f746535e310fcd2b1fe6df42c476430f064
    - path: milling/turncost/gg_ip_size616_type2a_328.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size616_type2a_328.csv
      sha256: 7ef4878e83331e1e263742e6a51b8899ca2f791cb6d1298f1c043910f594111b
    - path: milling/turncost/gg_ip_size619_type2a_213.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size619_type2a_213.csv
      sha256: 8a30cf0a94ad6fab3dc302090851851924a2cc17ccb1fec4512611ba605586fe
    - path: milling/turncost/gg_ip_size626_type2a_197.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size626_type2a_197.csv
      sha256: 3e7b8357888d3fb79552e43b68ca6201c3507b9b638c94baa7a9031c6b52d8d0
    - path: milling/turncost/gg_ip_size639_type2a_237.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size639_type2a_237.csv
      sha256: 269b9c23c1caf9cb32d652e7bd66541063641c575f41199d57985389fb785495
    - path: milling/turncost/gg_ip_size650_type2a_335.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size650_type2a_335.csv
      sha256: f5f401bc14ef2d3e9bf6a68d45ad703b96a4b391db6aba0257461e64dda4d5b6
    - path: milling/turncost/gg_ip_size650_type2b_129.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size650_type2b_129.csv
      sha256: c1a4231f750c57ea6fab8e3419f99e90ff70d66ec858bfe5f8531bb2d294421a
    - path: milling/turncost/gg_ip_size653_type2b_133.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size653_type2b_133.csv
      sha256: 34eb189cf86cd98608fe873c1072b37c750c2dc45c80b7fc600cc9222e0b6272
    - path: milling/turncost/gg_ip_size654_type2b_113.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size654_type2b_113.csv
      sha256: ec6605b2916720b79acb0cf4205ffec0f572368e21bb12f95d0e8481a4c3895d
    - path: milling/turncost/gg_ip_size654_type2b_146.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size654_type2b_146.csv
      sha256: 6fdea27f18ff9e7a228cf3eac3b6efc6096af7df91d7de149445db8adb93be5b
    - path: milling/turncost/gg_ip_size655_type2b_124.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size655_type2b_124.csv
      sha256: 0ec1b7b9c9a71647b9043a264122cdd83c3bb2e3853b0a83ba1c0daca35c0f49
    - path: milling/turncost/gg_ip_size655_type2b_182.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size655_type2b_182.csv
      sha256: a609f81cb795cc1d824209d8bb80120e660b87f30eded73eef3d5be3ff64b725
    - path: milling/turncost/gg_ip_size658_type2b_174.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size658_type2b_174.csv
      sha256: 59d8fe8e2108fd16cdf9afa96efbdaf2472af7d631780d73a4095c9c357f627e
    - path: milling/turncost/gg_ip_size659_type2a_319.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size659_type2a_319.csv
      sha256: 6490d29741566b4b7e829db88d58a19035295a2c2f2552b2463c64b30e7a07d5
    - path: milling/turncost/gg_ip_size661_type2b_172.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size661_type2b_172.csv
      sha256: 87b9644c01e9d7b7ff73486b866ccb5a1d8457150170fd4c21ecd2105f89e13f
    - path: milling/turncost/gg_ip_size662_type2a_352.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size662_type2a_352.csv
      sha256: d1110e105d8bcfcb5ad05bfa7a05697988fab00bd031b1062fd0638466ea1c64
    - path: milling/turncost/gg_ip_size662_type2b_167.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size662_type2b_167.csv
      sha256: a18b78404f0024d4d3ce0cdd683b40628362e78bf9de96d5c6ecaee79e4e646e
    - path: milling/turncost/gg_ip_size666_type2a_292.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size666_type2a_292.csv
      sha256: 4a60d063e6f19e7434a26197ec4725db557ff9b5ba2e1f5a0de4723c752a7081
    - path: milling/turncost/gg_ip_size670_type2a_347.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size670_type2a_347.csv
      sha256: 08e1c9cc5674466364d0ed04337ad427a7876eea9f9ab7310ebfe2856cc4ea94
    - path: milling/turncost/gg_ip_size671_type2a_286.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size671_type2a_286.csv
      sha256: 5d0a467f5a880cc5d36f32976c9852c67683d4a2bfeaeb8b541f8a1bad2739dd
    - path: milling/turncost/gg_ip_size687_type2a_302.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size687_type2a_302.csv
      sha256: 460f5b10dbbb42513ccb83c3cd43490dcf61285b9908eb7c5e3f45df75fe4e8a
    - path: milling/turncost/gg_ip_size688_type2a_324.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size688_type2a_324.csv
      sha256: 447690841fee1915297572baf1d9056584bf39fb2d63d2447abbd6dfa6380c8d
    - path: milling/turncost/gg_ip_size695_type2a_364.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size695_type2a_364.csv
      sha256: f6604098260f5671235da61bb666f59c78ec68234cc12fe6067facf645c3f9cf
    - path: milling/turncost/gg_ip_size700_type2b_43.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size700_type2b_43.csv
      sha256: 27f0e62d839fe2083259a5b8b53ff0f44c12f818de56639ebd647c8a95a398a8
    - path: milling/turncost/gg_ip_size701_type2b_87.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size701_type2b_87.csv
      sha256: 9cc3437ab0410d5628ffe4eb9a4c07dce3e795cf0a501cf09d0940502328c036
    - path: milling/turncost/gg_ip_size702_type2b_23.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size702_type2b_23.csv
      sha256: cca942bee7d29bde0939af7c6c98583472b99dfb5848284c1f2a408062516fbd
    - path: milling/turncost/gg_ip_size702_type2b_61.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size702_type2b_61.csv
      sha256: c6fb42a58fc83934889159422cf6f9586059ce9b6750b96080cfcd91122847d0
    - path: milling/turncost/gg_ip_size703_type2b_58.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size703_type2b_58.csv
      sha256: c9c574e903a11d69cd308fe1f630bb837bd4427a5d827ca875984c8e8fc7bee2
    - path: milling/turncost/gg_ip_size704_type2b_92.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size704_type2b_92.csv
      sha256: 236b34fa2474200f35bf86720a703c8a516360bf577f4a5be2bc42b30baafb85
    - path: milling/turncost/gg_ip_size705_type2a_258.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size705_type2a_258.csv
      sha256: 0b88c7a00d37b4197a4ccaa9b8c86321ec9c3cac60e080625a5798f83bdb87b0
    - path: milling/turncost/gg_ip_size706_type2b_4.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size706_type2b_4.csv
      sha256: 1608ae232c99e2a3faa491bcb65f672ba6957baafb3b9eea2e3bdd8d2b352162
    - path: milling/turncost/gg_ip_size707_type2a_215.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size707_type2a_215.csv
      sha256: 2636c30b17e070ecda5de1380c5f199b16b00a456ac3580f208af18e217965bd
    - path: milling/turncost/gg_ip_size707_type2b_41.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size707_type2b_41.csv
      sha256: 4d22b6eb4ad1742cb3d49d580957eb42db0021592e1c5652506422af779d35d2
    - path: milling/turncost/gg_ip_size710_type2a_199.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size710_type2a_199.csv
      sha256: 9d71153b40c0173ac63105b52e2d7fe887caaa62301f4b5a9bca08dbc9c4b7e4
    - path: milling/turncost/gg_ip_size711_type2b_63.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size711_type2b_63.csv
      sha256: abb7809143ef49d445a61587746a49554c1873887361285dab334df60adb942a
    - path: milling/turncost/gg_ip_size713_type2a_262.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size713_type2a_262.csv
      sha256: e0a598279f4d99769a6310c533be981060f1ece234544bfc6fa1a48a0b872478
    - path: milling/turncost/gg_ip_size714_type2a_212.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size714_type2a_212.csv
      sha256: c98bc38333ae5d97cd012d4eb141dc84c0ec0987b3a6f0d7408be767cf9f04ab
    - path: milling/turncost/gg_ip_size716_type2a_343.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size716_type2a_343.csv
      sha256: ab9ac3091feabb3a0f58fa810038437903dbdf37aee0ee6f84ae31b08e55df99
    - path: milling/turncost/gg_ip_size721_type2a_202.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size721_type2a_202.csv
      sha256: 2753dda74a1e38f5269b082fe5412110dd9fe0ee85999fc3da031700c747e79a
    - path: milling/turncost/gg_ip_size734_type2a_306.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size734_type2a_306.csv
      sha256: f929e9c58d5c276113ce7610f0c5ee9629259363d61fd70d1286ff01a460313f
    - path: milling/turncost/gg_ip_size736_type2a_195.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size736_type2a_195.csv
      sha256: 422c91c69187a25c1a21c7370dd2385ff5bcfcb0ec911f997f20cc7c818cb677
    - path: milling/turncost/gg_ip_size746_type2a_260.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size746_type2a_260.csv
      sha256: 42974454b887e333fc96bccdbc33d006a38b5bdee6748b7d8a6c33513aa2f2b1
    - path: milling/turncost/gg_ip_size750_type2b_110.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size750_type2b_110.csv
      sha256: d030cc78f821bd5c32c3bfb521a3d0c05542362ec386ace4d7696c7c0712183d
    - path: milling/turncost/gg_ip_size750_type2b_183.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size750_type2b_183.csv
      sha256: 9236499a16a5d4c0ddab0a01d08d50561191af57738c15ed0fce7ee3f981111b
    - path: milling/turncost/gg_ip_size753_type2b_186.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size753_type2b_186.csv
      sha256: 493d84d5b5ca32dc20e234213dd376cac5b647f1bb40a9ee6c146ad3437d6d89
    - path: milling/turncost/gg_ip_size755_type2b_130.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size755_type2b_130.csv
      sha256: df8c18322ea31e06fa67e80dc4233ba6879a9e177ce15170bb06120b80692913
    - path: milling/turncost/gg_ip_size756_type2a_252.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size756_type2a_252.csv
      sha256: a4e8a619103dfb99db120ba655a068ff58463c73c090be5081f4bea5175a3ad0
    - path: milling/turncost/gg_ip_size756_type2b_135.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size756_type2b_135.csv
      sha256: c7140e8a21a38cd14bcd6fc02cbb5b107266f91b0e981fd710bf985a055381fa
    - path: milling/turncost/gg_ip_size757_type2a_267.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size757_type2a_267.csv
      sha256: 49144237a3c1f6a08aa2a309d93d7eff3e313389a046736aef7ab21644da7761
    - path: milling/turncost/gg_ip_size759_type2a_356.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size759_type2a_356.csv
      sha256: bf91d9cc4c0706e037938f728c8368c50862d1571d8fe3637fc4204935d3295d
    - path: milling/turncost/gg_ip_size759_type2b_176.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size759_type2b_176.csv
      sha256: a062990b830623e55915e356ac3dc857ca4f943cb0d39ede2c5758f920e9decb
    - path: milling/turncost/gg_ip_size761_type2b_142.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size761_type2b_142.csv
      sha256: c2ae88efc2d3d9823c8f27cbfd9ccb8601aab3117b29e49b79c9d7f6680927a3
    - path: milling/turncost/gg_ip_size767_type2a_289.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size767_type2a_289.csv
      sha256: 70f25608a12463c63b90561ec5214dac2df3a4790674527989d3d56ab50ef238
    - path: milling/turncost/gg_ip_size769_type2b_123.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size769_type2b_123.csv
      sha256: 4408d22bb1c7bdf70eb0014d686952d3e2acd1e5956b23c5cf997d10d437c4d6
    - path: milling/turncost/gg_ip_size772_type2a_239.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size772_type2a_239.csv
      sha256: f8239fce43dd7793777b07c99269a7d237611ffd1b783f3d0cedce823b3e6d81
    - path: milling/turncost/gg_ip_size775_type2a_318.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size775_type2a_318.csv
      sha256: f27d8802463267365e36a8aefc9f49f0fd0d9d1a7acdfafef55c9a2d1c2a4c37
    - path: milling/turncost/gg_ip_size787_type2a_304.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size787_type2a_304.csv
      sha256: 1eeaf28a43e9be90f4672113461bd0874aff637a5b3099f4602b7707af163e1f
    - path: milling/turncost/gg_ip_size797_type2a_257.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size797_type2a_257.csv
      sha256: dba63f9c43a140ade29cae2bc11f7f583161719e9cc2a592c88cdbadf2a0a85f
    - path: milling/turncost/gg_ip_size800_type2a_194.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size800_type2a_194.csv
      sha256: bf42253ac84e5941ce5a88281af8b587fb7162cb74b3d3a4d50adcda95258436
    - path: milling/turncost/gg_ip_size800_type2a_272.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size800_type2a_272.csv
      sha256: 70421dc7f46e4d0c7ee2ee520a96481a59638dd4438f94ef10fff0465015372b
    - path: milling/turncost/gg_ip_size800_type2b_14.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size800_type2b_14.csv
      sha256: 250de4aff329f1c69f5f78b8187f0d0579f4a3d34cded8c405d109a4c6c6d4ca
    - path: milling/turncost/gg_ip_size800_type2b_39.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size800_type2b_39.csv
      sha256: a540a6c5adb684505576f42467cd4913e206fed16c7ee55d6b19de26aecb7d88
    - path: milling/turncost/gg_ip_size801_type2a_297.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size801_type2a_297.csv
      sha256: 636d6a3cb5c20479a29b7304070ff83e0ff511797303f8b7df4b9457d094b32a
    - path: milling/turncost/gg_ip_size801_type2b_59.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size801_type2b_59.csv
      sha256: fdf6f136712295601483e144243e06ff6bf5135034001692a57ed6df5ae69f29
    - path: milling/turncost/gg_ip_size802_type2a_345.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size802_type2a_345.csv
      sha256: a307afc343e0e6ef8d691abc157ce806845812becdccf5d93a5a094592efc554
    - path: milling/turncost/gg_ip_size802_type2b_0.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size802_type2b_0.csv
      sha256: d96a0ff9905676d60a01973c3d25eca409f694bcbe13366853fab9c1ca20ddc8
    - path: milling/turncost/gg_ip_size803_type2a_261.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size803_type2a_261.csv
      sha256: 355c3d8f006c1fcd336333018651482b039385053f59cc74c42bde30af4621a3
    - path: milling/turncost/gg_ip_size804_type2a_248.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size804_type2a_248.csv
      sha256: 78fc5606e1d09f15465e81b6c730e8f304052d5494fec167ffa77261acb65fc8
    - path: milling/turncost/gg_ip_size804_type2b_19.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size804_type2b_19.csv
      sha256: 1cf9204b8781030aa5974b2634494e57277962e2bb8473e7431a1cc3efe9dbcd
    - path: milling/turncost/gg_ip_size804_type2b_34.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size804_type2b_34.csv
      sha256: da02552f2c986916cddb516bc62b3add5cc0c94d8d5d318404deb43542aa1594
    - path: milling/turncost/gg_ip_size805_type2a_288.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size805_type2a_288.csv
      sha256: cffa4031c3721e096785a19be86671397f6fc3048f5694cf5fc17e9e118bcdf8
    - path: milling/turncost/gg_ip_size806_type2b_99.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size806_type2b_99.csv
      sha256: aed1d794213b42079e09b2089e8ade7d2a9c936cfd83749dd3c6f80778a14dbb
    - path: milling/turncost/gg_ip_size807_type2a_190.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size807_type2a_190.csv
      sha256: 2cb0ef225fe0edc5ed212605e1ef3736a4a7ef1a83954c7b2625305de0d9475d
    - path: milling/turncost/gg_ip_size810_type2a_205.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size810_type2a_205.csv
      sha256: d2d0dc6bbe7119e91d7e9ac98df1ec2613de66cbe6d28066ee79998e0c16cb52
    - path: milling/turncost/gg_ip_size811_type2a_271.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size811_type2a_271.csv
      sha256: 9cd869d05fc6ec323d0a89eddb54ccc6f7d1e56ff600112cd80c87e3ca02277d
    - path: milling/turncost/gg_ip_size812_type2a_228.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size812_type2a_228.csv
      sha256: b28a06911fa58ba7897ee91557c8ca0b7f32de948fb9d3f4b6d2dd39b8a7eb57
    - path: milling/turncost/gg_ip_size813_type2b_15.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size813_type2b_15.csv
      sha256: f2565ab9eb86f98d86c00e440b65cf85c8df20746fda05667e6793427ca77f72
    - path: milling/turncost/gg_ip_size814_type2b_9.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size814_type2b_9.csv
      sha256: a9aea4f96c46c965845914ea46af6df4646b7739a109f2d7f2ec8d983622bfca
    - path: milling/turncost/gg_ip_size818_type2a_233.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size818_type2a_233.csv
      sha256: 03300de4f1dcbdf788c858de75a252a8dcebd9e7072e83f4d47e554aac9475c1
    - path: milling/turncost/gg_ip_size840_type2a_300.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size840_type2a_300.csv
      sha256: 1ca7689ec9eb52e56a7fe450a9b813868577f032df26f7dc6065861df7a013be
    - path: milling/turncost/gg_ip_size844_type2a_326.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size844_type2a_326.csv
      sha256: 83d4287db47367856d95de4ba0a7e82d13caf57b62ba993c9c539c47c834b246
    - path: milling/turncost/gg_ip_size847_type2a_225.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size847_type2a_225.csv
      sha256: 4ecb73cfb52e8a5d2a8180cf1f5a1835cdee347c7bc6a72cd929f88771ce4545
    - path: milling/turncost/gg_ip_size851_type2a_322.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size851_type2a_322.csv
      sha256: 472a58004f569bd49773a567f079334c1f5b901dd77e6b2dc891fd859e089db2
    - path: milling/turncost/gg_ip_size851_type2b_107.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size851_type2b_107.csv
      sha256: adf7946a53bd9406c1c0b1fad35e3de4c9ffa09595cb5200027d6ace042e833f
    - path: milling/turncost/gg_ip_size852_type2b_108.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size852_type2b_108.csv
      sha256: 90ff74f9b95eff6cf06e02d9c0554a1cba9b97cfbf0715bc1f90534ee44ac909
    - path: milling/turncost/gg_ip_size852_type2b_165.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size852_type2b_165.csv
      sha256: ee9f713827960b3bb8bcf5b0f64b4b5d24e3f1c6ed6081e644d65b169dfa4f46
    - path: milling/turncost/gg_ip_size857_type2b_100.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size857_type2b_100.csv
      sha256: 3edcf410a8270a801f8d7717a0f3eb3966e66ef59302c76b01a25445f4355007
    - path: milling/turncost/gg_ip_size857_type2b_171.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size857_type2b_171.csv
      sha256: d06aca556fa3da207b67fe6251349d0975e0e65f02ebcb784bd6d72f34f7ab30
    - path: milling/turncost/gg_ip_size858_type2a_327.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size858_type2a_327.csv
      sha256: d33fcdae9219ab4f5bbac9bbe0b13579f8e0dc78f0bc541df39ad46fac8a699e
    - path: milling/turncost/gg_ip_size861_type2b_119.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size861_type2b_119.csv
      sha256: f739ff002be089384257a2c4d29e5d784b6fcd7bb006917b03ab2123e7e83e61
    - path: milling/turncost/gg_ip_size861_type2b_149.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size861_type2b_149.csv
      sha256: 00673aa437d22bb4126b2cd2c1022d66139db48d98301b0fea20ba830f4a5240
    - path: milling/turncost/gg_ip_size863_type2b_147.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size863_type2b_147.csv
      sha256: c2e0ba4dbb9adfefcc75e373e161d7844177705637552219522030897c5bb6a1
    - path: milling/turncost/gg_ip_size865_type2a_330.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size865_type2a_330.csv
      sha256: 896aa1551912989224082bafef01c610581a00442fec327bd6ad6c05ac601082
    - path: milling/turncost/gg_ip_size867_type2a_374.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size867_type2a_374.csv
      sha256: e039d6122c01749a4bcaa386740e865f4dbd9aff776e60f950bf4bd3ef78f9a2
    - path: milling/turncost/gg_ip_size869_type2b_178.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size869_type2b_178.csv
      sha256: f8d549de14a933a16cf6e31c7d19fbf97ed4f24222583daa0bf618f18cb7050e
    - path: milling/turncost/gg_ip_size873_type2a_317.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size873_type2a_317.csv
      sha256: fe7f6474061b3bfe89030c1b5c8adf93c596896ea57116e00c2183d7b95e2453
    - path: milling/turncost/gg_ip_size880_type2a_314.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size880_type2a_314.csv
      sha256: 9f740574684d23853ff934fa8aaefbb926c32a319a88eac88a35a150cf4b5278
    - path: milling/turncost/gg_ip_size892_type2a_358.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size892_type2a_358.csv
      sha256: 45bbaab433474d5ea37b0dd61e85c52c8e030acf2d269af06aa8d53e0035701f
    - path: milling/turncost/gg_ip_size899_type2a_305.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size899_type2a_305.csv
      sha256: 9d77672d24e6c4a325c4aa5a9c5d788633bd8cd6866d662f40c930e6c7828bb9
    - path: milling/turncost/gg_ip_size900_type2a_211.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size900_type2a_211.csv
      sha256: 27d7a7173886644f37c72f636ef734e3cd1d13f3eeff1f2c453aff5ceceaf894
    - path: milling/turncost/gg_ip_size901_type2b_6.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size901_type2b_6.csv
      sha256: e74d768008fae2784b397c37dee250d1ae18532eac39656e56e4318f849110f2
    - path: milling/turncost/gg_ip_size901_type2b_97.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size901_type2b_97.csv
      sha256: 7b4495266d9ec85f7697a9e3e033b8b179b58f9dad79bce94f731ce6a86799d9
    - path: milling/turncost/gg_ip_size902_type2b_90.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size902_type2b_90.csv
      sha256: ce7275ec891ec71a3b4d466da29b296018c33a97fb59e11dff0b614f90df7038
    - path: milling/turncost/gg_ip_size905_type2a_278.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size905_type2a_278.csv
      sha256: 647b480e2935f1dac994f88784876287b163ca8a35e2e2990c7667fe31509d2c
    - path: milling/turncost/gg_ip_size905_type2b_89.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size905_type2b_89.csv
      sha256: a8e50cc6e4557fa0abdca6649ed75d63a0b48aeb2425a996478446fcd5e0526c
    - path: milling/turncost/gg_ip_size906_type2a_250.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size906_type2a_250.csv
      sha256: 8544f2c2174b1c8a7930427a0ffde04614df5ce647bbc2dc737d9a2e9ad2d3d4
    - path: milling/turncost/gg_ip_size909_type2b_75.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size909_type2b_75.csv
      sha256: 14a08df64e228bf204a7d98d80d27414fe18c1d8a4cf6251c0852b1177731cba
    - path: milling/turncost/gg_ip_size910_type2b_35.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size910_type2b_35.csv
      sha256: 58f1df6df30f43456ef05b723872962e465ba29d91a2980e19d8ae6cb4379ef0
    - path: milling/turncost/gg_ip_size911_type2b_82.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size911_type2b_82.csv
      sha256: ff46907bd575b919d33b66983f94eff6b172e360a03427d0c9bf5618eaf21b1d
    - path: milling/turncost/gg_ip_size912_type2a_275.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size912_type2a_275.csv
      sha256: b0993e8b9657e85b8ed42c980f1840a0da8e3965bc5837c386120b605e20867b
    - path: milling/turncost/gg_ip_size914_type2b_78.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size914_type2b_78.csv
      sha256: 2ee6d8f49f840ac69c3901d4ba352c13c7e019e583753ab8b7f0abc3b1fad2de
    - path: milling/turncost/gg_ip_size919_type2b_50.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size919_type2b_50.csv
      sha256: e7301946063f5ebec6e44d0b894783f1772213453d201addb60ec6925880db12
    - path: milling/turncost/gg_ip_size921_type2a_249.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size921_type2a_249.csv
      sha256: 6a0b3e6561bfaf8cdbd53e93ba7477190ddf1437a28e3c1c140cd05376a0cc61
    - path: milling/turncost/gg_ip_size928_type2a_217.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size928_type2a_217.csv
      sha256: b247f6eefb03c51fc42f08d78164ecafa4e1a15e53befddb95c1cc6afd4e0db5
    - path: milling/turncost/gg_ip_size942_type2a_196.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size942_type2a_196.csv
      sha256: 029a4f75f9d7caa6e86a2a86008491099d1e567df0da429a2dce60bb6c7857c5
    - path: milling/turncost/gg_ip_size950_type2b_157.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size950_type2b_157.csv
      sha256: e43d15398161ea9fd3d319ccff9322553d0e92756c044f757582fdabc449ed07
    - path: milling/turncost/gg_ip_size951_type2b_166.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size951_type2b_166.csv
      sha256: 5c1e689f1e5592832aaa0bd79abc0bd49ba72a67b9a3539be02afa1d7a6c6c36
    - path: milling/turncost/gg_ip_size953_type2a_295.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size953_type2a_295.csv
      sha256: 89dd6b8df2497c37f8ab803111566365ceede4bae85e7eb7c80b09cbdc6aeed7
    - path: milling/turncost/gg_ip_size956_type2b_162.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size956_type2b_162.csv
      sha256: f2ca48242001b869267770c809a1dcffe0b0ca4dbb8b1b96a36eefda4f3dd40b
    - path: milling/turncost/gg_ip_size956_type2b_177.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size956_type2b_177.csv
      sha256: 7df46fa1fdc7f9a94eef5af2c46a3a91f9e8f2e17a378cb8b62f37a088614467
    - path: milling/turncost/gg_ip_size957_type2a_293.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size957_type2a_293.csv
      sha256: ada13f618c83fa819c8e3d1eb329cfb270cf7394ae981e72fc2ae0c8a6ac7c41
    - path: milling/turncost/gg_ip_size957_type2b_175.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size957_type2b_175.csv
      sha256: 0caf2b62a620e3aff0e42d3712dd5e2ccf44a1ce72d74ce308ea9f768d59bbde
    - path: milling/turncost/gg_ip_size960_type2b_188.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size960_type2b_188.csv
      sha256: 2b48113676978f07a6562254ddd37770e3f423db43e7b045671d0ddfb697b55f
    - path: milling/turncost/gg_ip_size961_type2a_301.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size961_type2a_301.csv
      sha256: 89522a091ed08150d77007a393bf5b10c7c83909885be9b9af5e7508d51146d5
    - path: milling/turncost/gg_ip_size961_type2a_368.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size961_type2a_368.csv
      sha256: 0caf0c68d1285a6dd323fb5ec785d39ac6e111040392e9224e834a0427293183
    - path: milling/turncost/gg_ip_size963_type2a_331.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size963_type2a_331.csv
      sha256: b43fdde606898bb62c441263aec72d857a74f4aed33df70216edd3bb9680b21d
    - path: milling/turncost/gg_ip_size965_type2b_150.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size965_type2b_150.csv
      sha256: add7b451776697cc9765015ba5aba1599fe8294886ad516ddab2b6aae7687ef4
    - path: milling/turncost/gg_ip_size967_type2a_201.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size967_type2a_201.csv
      sha256: 17fddfd80ae2ec42903ce73f6e7c51d8626955ba25bbc6f1e18532ce8e3fbce1
    - path: milling/turncost/gg_ip_size968_type2a_312.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size968_type2a_312.csv
      sha256: 6981e618b55093447249e39be03d4906d5a259d6fa37ee55cb9d4933337bc1d1
    - path: milling/turncost/gg_ip_size972_type2a_366.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size972_type2a_366.csv
      sha256: 30cd5b1034c8fcc9de8b5a9ec241ab0f9d3e4a60105ab14e4bc8c643042c1e16
    - path: milling/turncost/gg_ip_size972_type2b_109.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size972_type2b_109.csv
      sha256: 0996fb0dd6024230e63523b62bb27ee759daadf64e9fdbf8b64e62243c33e701
    - path: milling/turncost/gg_ip_size972_type2b_151.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size972_type2b_151.csv
      sha256: ca2e87fa0632cf2854fc32069ac2549589bbc30d482e30de89b5a8d27e963414
    - path: milling/turncost/gg_ip_size979_type2a_198.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size979_type2a_198.csv
      sha256: 52d7bd91d388f81a8643ec54f6fc541400265855e0f60bbf6184eff6690a33fa
    - path: milling/turncost/gg_ip_size1000_type2b_37.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1000_type2b_37.csv
      sha256: d045758fdce7079dc12dafb17c3af273eb9655a83df4237f2b2b727a39113ffd
    - path: milling/turncost/gg_ip_size1001_type2a_247.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1001_type2a_247.csv
      sha256: 9aa0f3a7a540adae989055741d721d8c073e3f3b72c92033c5680557bc4b6284
    - path: milling/turncost/gg_ip_size1001_type2b_11.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1001_type2b_11.csv
      sha256: 982d1e42a105510d32ffd81fcd5be63ba08c59720d1891dcc3b2ada8037427ba
    - path: milling/turncost/gg_ip_size1001_type2b_25.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1001_type2b_25.csv
      sha256: a0b1fe9512f61b1cd560962531cf21df307e5dcbb56926f1840a9b971efe564b
    - path: milling/turncost/gg_ip_size1001_type2b_91.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1001_type2b_91.csv
      sha256: f99896a1d3f1919848643cb34f3d87d80a9883275a18fcce7a2f5a8f65446de0
    - path: milling/turncost/gg_ip_size1002_type2b_67.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1002_type2b_67.csv
      sha256: 77e4a4a583f1a931dbf4e4f879af0efcb36c5ac0845df792612751bdbb778e30
    - path: milling/turncost/gg_ip_size1003_type2b_76.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1003_type2b_76.csv
      sha256: 58d936863dd985bafd3432be667efb7f505bef653e539c3c9858dea668b3100b
    - path: milling/turncost/gg_ip_size1004_type2b_66.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1004_type2b_66.csv
      sha256: aa460c47653cdff7b9696a90164e64303b6df547e0bffffc9dcdd77fac53a68e
    - path: milling/turncost/gg_ip_size1005_type2a_265.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1005_type2a_265.csv
      sha256: a7a4b05f83a6eaf62b4e0c2884fb802add81592a3227d19929a9fa612c7610a8
    - path: milling/turncost/gg_ip_size1005_type2b_13.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1005_type2b_13.csv
      sha256: cdee2b5e296fe1342208ca9e1c39bf2a4d4c5c8596757428239f076ff4a474c9
    - path: milling/turncost/gg_ip_size1010_type2b_55.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1010_type2b_55.csv
      sha256: c5ff21e390b90740abb510e685a751ff24d683ea5ea345dbafe2db01e289e3c6
    - path: milling/turncost/gg_ip_size1014_type2a_269.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1014_type2a_269.csv
      sha256: 2f76e17fcbf3feba4e757991151a8bf46d1ada9ce763b9cd7658e8f8fecd1614
    - path: milling/turncost/gg_ip_size1025_type2a_284.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1025_type2a_284.csv
      sha256: 62c494d29dd344805a765d749e53578786df64da47b1154ebf41d229cae7366b
    - path: milling/turncost/gg_ip_size1030_type2a_282.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1030_type2a_282.csv
      sha256: ecb46ec2960a3881ccbb4d86a017c15e818977e806237c99c1c4f6e68fb1e804
    - path: milling/turncost/gg_ip_size1035_type2a_243.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1035_type2a_243.csv
      sha256: 92dae04e174c59aa6ce51620cefd80f3aaaa4bd6458c2c8e4184504e8124dca0
    - path: milling/turncost/gg_ip_size1047_type2a_362.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1047_type2a_362.csv
      sha256: 113f3d8a11aedd5b779620540841aa556541227adeb6dfb5660895f8d8eddea1
    - path: milling/turncost/gg_ip_size1049_type2a_280.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1049_type2a_280.csv
      sha256: d8832f0a0e58fdb0841177969050a492104f9ceea92e11de8928a339739d98e5
    - path: milling/turncost/gg_ip_size1053_type2a_357.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1053_type2a_357.csv
      sha256: 4ca04620213ea6ee5dec52036a073515aa07cfe3bff3d62a0bd249740347a9d3
    - path: milling/turncost/gg_ip_size1054_type2a_256.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1054_type2a_256.csv
      sha256: c080ac445b870186885273ae447ca0beca0d602e7f95049ce00cd27c673d055d
    - path: milling/turncost/gg_ip_size1055_type2a_307.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1055_type2a_307.csv
      sha256: 001aa0f589f95f32498f957efbd88ca50a17f025510462b95cf779345a90ef2f
    - path: milling/turncost/gg_ip_size1057_type2a_276.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1057_type2a_276.csv
      sha256: 04cf00d0a4d27a0be2627df7343070f00199944e8ea0562d83f701a87072bf42
    - path: milling/turncost/gg_ip_size1089_type2a_245.csv
      url: https://raw.githubusercontent.com/d-krupke/turncost/2bbe1f1b31eddca5c6e686988e715be7d76c37a3/instances/small_ip_instances/gg_ip_size1089_type2a_245.csv
      sha256: 9a625b1210b868854b5ff6edea019eff521e1b4295778078d6ce6737c59c86e8
maps:
  title: Game, warehouse and robot maps
  citation: >-
    MovingAI's MAPF benchmarks, as kept in Kei18/lacam3 and Kei18/mapf-IR; the TurtleBot3 world of ROBOTIS (Apache-2.0)
  files:
    - path: milling/movingai/Berlin_1_256.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/Berlin_1_256.map
      sha256: 304ba6a5859da6b2208902cf12100da1270416ed05088dc0a01c5850a209f964
    - path: milling/movingai/arena.map
      url: https://raw.githubusercontent.com/Kei18/mapf-IR/2a6ef061e32ad3a62c0d810788aec8f02fdb8967/map/arena.map
      sha256: 9a0f237dbaf28748c9950415877de90fb5d2fc9e4c257466c369d8e44641b2f7
    - path: milling/movingai/den520d.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/den520d.map
      sha256: 06575cc259ea90e6dad003a72f891ab9f82cc9f5e5de4a5f46b90125a46e5f90
    - path: milling/movingai/maze-32-32-2.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/maze-32-32-2.map
      sha256: 5c549328775ce530072cb05eda8f9010235a7e29294806d6aebb0ad667479cd3
    - path: milling/movingai/random-32-32-10.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/random-32-32-10.map
      sha256: 4240fddfa77d88b72ce779e02acf46a5ff056a3b04af5a4e35f7bc86cdfba3ec
    - path: milling/movingai/room-32-32-4.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/room-32-32-4.map
      sha256: f107fefbf63c7a1a3753e4a033452301a1cdd7043cab7f45e4ed0e7dec1e90a9
    - path: milling/movingai/warehouse-10-20-10-2-1.map
      url: https://raw.githubusercontent.com/Kei18/lacam3/1a269b7addc1edc4f1f56b194d307190f5491943/scripts/map/warehouse-10-20-10-2-1.map
      sha256: c8d1b2f24788ed6bd1ccf45065b96b4ce82d65f88c72de750e03e2758637bff0
    - path: milling/ros/map.pgm
      url: https://raw.githubusercontent.com/ROBOTIS-GIT/turtlebot3/da785b7201d317e6e2a662e41bb3d3fd50ebd503/turtlebot3_navigation2/map/map.pgm
      sha256: 57eaad9291fcf02e068cbcd1874990694838a74a3304755bae1bd7b726c4522f
    - path: milling/ros/map.yaml
      url: https://raw.githubusercontent.com/ROBOTIS-GIT/turtlebot3/da785b7201d317e6e2a662e41bb3d3fd50ebd503/turtlebot3_navigation2/map/map.yaml
      sha256: 964566f958dbee800d2e9961cb438476218526f4363b5fe550b9ea962efe584b
