mkp:
  title: OR-Library's multidimensional knapsacks
  citation: >-
    Beasley's OR-Library; Petersen (1967), Management Science 13, 736-750; Chu and Beasley (1998),
    Journal of Heuristics 4, 63-86. The addresses are fixed copies of OR-Library's files.
  files:
    - path: mkp/mknap1.txt
      url: https://raw.githubusercontent.com/JoaoPedroRsilva/multiDKnapsack/e2ff164159353dde4f5b079224dbe3bd860d4bad/data/mknap1.txt
      sha256: 1e469c3ce6131f47bef6bd0af19e48d0f25bbe71c4eec76aa8cab43a24e01278
    - path: mkp/mknap2.txt
      url: https://raw.githubusercontent.com/JoaoPedroRsilva/multiDKnapsack/e2ff164159353dde4f5b079224dbe3bd860d4bad/data/mknap2.txt
      sha256: 6c3120135f5a8d5a9fb148d9d6d91258d06995d92cc0ade6caee5da8a94159be
    - path: mkp/mknapcb1.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb1.txt
      sha256: 53011406c49617c8fe0bd783cf4bd3f0552657a70d56529c926304f750d995c3
    - path: mkp/mknapcb2.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb2.txt
      sha256: 3a90938318e989d8706c5415df3716ea547806761a58bf282f899cfecf08ad90
    - path: mkp/mknapcb3.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb3.txt
      sha256: 163821f9990e1e408b7a550dad0f22f4be9195843123227b5f82b2d71e29a0fd
    - path: mkp/mknapcb4.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb4.txt
      sha256: 291183198f7842f52a40979283fac2f42e5cccbca500dada05d51fa36797a039
    - path: mkp/mknapcb5.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb5.txt
      sha256: 2b415ee9234415c2fe79af0cd0c445bed143e48982a995a6a1c020bb17810dbf
    - path: mkp/mknapcb6.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb6.txt
      sha256: ba56d75ecae68e94581b477bd36b925034c04ee6e4b03876a816de9031a3e321
    - path: mkp/mknapcb7.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb7.txt
      sha256: 22442d9a0d32874c4fabb886ab8586e5b85bdf9d0a4d6624720d069b1591427d
    - path: mkp/mknapcb8.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb8.txt
      sha256: 2cd2e805dc7e7e3a2aff41e9bf3e527ca68682c6d877bddc6618efae82d944d2
    - path: mkp/mknapcb9.txt
      url: https://raw.githubusercontent.com/nicolaslazartekaqui/knapsack/a04414b2359ac218d5aa56816472c00597b970d7/mknapcb9.txt
      sha256: c834aef31173394b6d4b5651b0a1a2d0f0a597c27411203b367c51f26f11fe4a
