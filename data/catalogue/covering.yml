covering:
  title: Two medical masks and two closed surfaces
  citation: >-
    brain1: PyRadiomics, van Griethuysen et al. (2017), Cancer Research 77(21), e104-e107, 3-clause BSD.
    gallbladder: TotalSegmentator, Wasserthal et al. (2023), doi 10.1148/ryai.230024, Apache-2.0.
    The surfaces: trimesh, Michael Dawson-Haggerty, MIT
  files:
    - path: covering/brain1_label.nrrd
      url: https://raw.githubusercontent.com/AIM-Harvard/pyradiomics/8ed579383b44806651c463d5e691f3b2b57522ab/data/brain1_label.nrrd
      sha256: "ae6d8e6b84f7e99d68c210ee2fa6aaaefa0b2df0a84f55efca4feebe2b216059"
    - path: covering/gallbladder.nii.gz
      url: https://raw.githubusercontent.com/wasserth/TotalSegmentator/0e65a448d557382b1e925276212b3bec7f5aff83/tests/reference_files/example_seg_fast/gallbladder.nii.gz
      sha256: "89e7083981c1e60f4e44c84f5fd5cb1d00110253d2b872f5637e5e2aeb3d533c"
    - path: covering/20mm-xyz-cube.stl
      url: https://raw.githubusercontent.com/mikedh/trimesh/a513c0e2cfa6dfbd3121a6dfd8ceb002b9ef55d8/models/20mm-xyz-cube.stl
      sha256: "22605742d8305430f1d803fc74cbe222333a9a6903339572171cd6b8b16c4d6c"
    - path: covering/torus.STL
      url: https://raw.githubusercontent.com/mikedh/trimesh/a513c0e2cfa6dfbd3121a6dfd8ceb002b9ef55d8/models/torus.STL
      sha256: "91441a7f60479bda93c59dd88134da3b4f33d1df71729fe71e1b2ae989974da3"
