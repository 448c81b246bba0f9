labels:
  title: Conflict lists for label placement (Lorena's and Taillard's), and Natural Earth's populated places
  citation: >-
    Yamamoto and Lorena (2005), doi 10.1007/0-387-25383-1_13; Ribeiro and Lorena (2008), Computers & Operations
    Research 35, 2129-2140; the 13,206-point maps are credited to Taillard by the repository that holds them;
    Natural Earth is in the public domain
  files:
    - path: labels/lorena/d25/d25_01.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_01.dat
      sha256: 12b8046f5d6f6097c02118e3210c59f5a667b38e3fdb8df610c8109dd85117aa
    - path: labels/lorena/d25/d25_02.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_02.dat
      sha256: f85ee0743197e6850156cb909eb745a8fb2a1559fa3a817bb9e1ea8d93a5938b
    - path: labels/lorena/d25/d25_03.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_03.dat
      sha256: 0b233ec4f9c7103491ec8de3e245f70f6b758588f125e2b01f160ba4c5175a26
    - path: labels/lorena/d25/d25_04.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_04.dat
      sha256: 4a1ab465ef57b586bfd432eab5839b739b90627112cd77f9cea2e1f2ac5a78cc
    - path: labels/lorena/d25/d25_05.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_05.dat
      sha256: 8d258d18bcf088597a4999c98897d20e81994c4786b61431fc06602c722d7adc
    - path: labels/lorena/d25/d25_06.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_06.dat
      sha256: 2ee93e4394f6648e6dbf95ec75b2ab4c252ab93e2018f385cfe9b1250627a8fb
    - path: labels/lorena/d25/d25_07.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_07.dat
      sha256: a5e37dfa594ffa67f2e1052c653d9bf761e67cff49f9d1de240efd7ae13de94f
    - path: labels/lorena/d25/d25_08.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d25/d25_08.dat
      sha256: d913c725a4826b014a96d3060937a58cecf52f674a04392576d76abf7a3b3e26
    - path: labels/lorena/d1000/d1000_01.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_01.dat
      sha256: 9a5c5f81e3704d6687a00e0a656db6d85e3b53d1a90c8276ec63298b0c3703c6
    - path: labels/lorena/d1000/d1000_02.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_02.dat
      sha256: 60bcc6f160f7a47db4bdca8ebd3d6d963ab0a22ef7282cbe28e25c9f0b75b45d
    - path: labels/lorena/d1000/d1000_03.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_03.dat
      sha256: 405d482cca69538a8c7966077411c1e491525c8d4192b91fdad1881d61dcebe4
    - path: labels/lorena/d1000/d1000_04.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_04.dat
      sha256: 128833a0757bd8199545202fa9f2b4a32e27cec4b35c6be6dd374fa701a3dad9
    - path: labels/lorena/d1000/d1000_05.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_05.dat
      sha256: 4be649580e752613f4058d45ca2f19f923f5d8b4d09970527dff2e0c5404f76a
    - path: labels/lorena/d1000/d1000_06.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_06.dat
      sha256: c304207f33140a5554007052236db30e482844d79f3913780313b7387de988f0
    - path: labels/lorena/d1000/d1000_07.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_07.dat
      sha256: 9723be38d3e1af718dac98be687cc4e3113a88152744cfb56ecaf8f61cf87939
    - path: labels/lorena/d1000/d1000_08.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_08.dat
      sha256: fe3d6f61d056e933abf2b15d28c749f41fa31e6903df3ffe150d7fa060d4d05a
    - path: labels/lorena/d1000/d1000_09.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_09.dat
      sha256: 7cd10a2517a5dccc595dcdda99c5ccb14ae2829938041d3220a728c9d0baef48
    - path: labels/lorena/d1000/d1000_10.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_10.dat
      sha256: 155a3b9ef6a37424acb40e1640cab3d9e9ab64dca8f1c7c110a29a95ba1e86c3
    - path: labels/lorena/d1000/d1000_11.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_11.dat
      sha256: 3ee739e3e56777b96d557ee68cebabd1c4da41d7bf6fc788cd9ae59987db718c
    - path: labels/lorena/d1000/d1000_12.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_12.dat
      sha256: 7bff22fb9eec115fb3f20299cf00770277d929d7dc33792a2bd374ea0bb9220f
    - path: labels/lorena/d1000/d1000_13.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_13.dat
      sha256: 55a9619677d47bf605cefea4329c868664fda075c289a3ac46c126ed8d0ceed6
    - path: labels/lorena/d1000/d1000_14.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_14.dat
      sha256: aa6e7dd9604ee052108702f813a55b0ffeed768820279d0f8f7d189d133a3bf2
    - path: labels/lorena/d1000/d1000_15.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_15.dat
      sha256: 4a47b2bd80bb94e7a0579c63a303b8e858b8dd967a43b3088d84e70a674ccbba
    - path: labels/lorena/d1000/d1000_16.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_16.dat
      sha256: 5bb77d9f81fa83db319a01c574d227e44df13576692e7baf466094d373479f73
    - path: labels/lorena/d1000/d1000_17.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_17.dat
      sha256: bb226899ea8801cb0b46a58d079cd37d0dd3e0c34d7d2f148250f1bf90f24446
    - path: labels/lorena/d1000/d1000_18.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_18.dat
      sha256: 9438c7e7a05a612380e1506637a9ac61dbb3f4f2d3977f1188007a573412f77a
    - path: labels/lorena/d1000/d1000_19.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_19.dat
      sha256: b5bd82c33a5e8e2c36e1c625850303818a4a27e1d46ea5ef9911086ed677f612
    - path: labels/lorena/d1000/d1000_20.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_20.dat
      sha256: fb151cbc9a465989e635027214c33a28c565fb80abd8ebd5dab84816c1756b61
    - path: labels/lorena/d1000/d1000_21.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_21.dat
      sha256: 876e90a4c11d036f8c52c49349a28303940149337600d287b9d59de306461ff9
    - path: labels/lorena/d1000/d1000_22.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_22.dat
      sha256: fc0f03efe985816570699217da5101442e3086f9c8b208e2b0cab1847c47f4da
    - path: labels/lorena/d1000/d1000_23.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_23.dat
      sha256: d4637200a49d1d9555735085dc57e9546be2a2c897e673d2bf0fe178eb5b4732
    - path: labels/lorena/d1000/d1000_24.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_24.dat
      sha256: fa643b3fcc01f26fbb3f044ba5537b1989f4878eff2ab114a2d25678862cb35d
    - path: labels/lorena/d1000/d1000_25.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/d1000/d1000_25.dat
      sha256: 9a8a7c5f1bc3ff7a81c55f5c2431a3dd0ef22610539427389ce47062ce7da619
    - path: labels/taillard/chH02L24p4.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/taillard/chH02L24p4.dat
      sha256: 516020faf4a5bc04f52dc01032a21640060c9318a02f650bb39626d0f9e07a5c
    - path: labels/taillard/chH04L24p4.dat
      url: https://raw.githubusercontent.com/degroote22/pfclp/ac11da6281b4a96a154bd952437d654b0eef4118/instances/taillard/chH04L24p4.dat
      sha256: 66783acf20683edc515a0ca590a269137bed52701f77d784cd524ba569044e66
    - path: labels/lorena/single/i100.txt
      url: https://raw.githubusercontent.com/eloy-freitas/PRCP/4fed0af7ce2467473570aa039a70f14486ab06a8/i100.txt
      sha256: 1c0cb588b6fc89a7149cd8a24fcffcdcdeeb4f6a798459800831ed912e09d979
    - path: labels/lorena/single/i250.txt
      url: https://raw.githubusercontent.com/eloy-freitas/PRCP/4fed0af7ce2467473570aa039a70f14486ab06a8/i250.txt
      sha256: 89dd459d3a0dd1d6ae514ff3cd611026f6f767e408dff3de23e6aa0ad5ebd0e3
    - path: labels/lorena/single/i500.txt
      url: https://raw.githubusercontent.com/eloy-freitas/PRCP/4fed0af7ce2467473570aa039a70f14486ab06a8/i500.txt
      sha256: 17c81531f60cdc7620aacbd53c846d67c1f44945446351dfd20bad4041e54eb9
    - path: labels/lorena/single/i750.txt
      url: https://raw.githubusercontent.com/eloy-freitas/PRCP/4fed0af7ce2467473570aa039a70f14486ab06a8/i750.txt
      sha256: 3b6437982292ecbf31c9644b731c956f0ad71b74ff42047db18b1a48d64996d2
    - path: labels/natural_earth/ne_110m_populated_places_simple.json
      url: https://raw.githubusercontent.com/martynafford/natural-earth-geojson/0b9a6ceb0a7032713abd9460ac1e995a9c60cd1e/110m/cultural/ne_110m_populated_places_simple.json
      sha256: 8516b6f246ba9a2e10d1042bef3429db9e83b60801377cda73374a4326e9fbbe
