# Perkins loan cancellation types, from the PLAS assignment record.
# prettier-ignore
[
  BC, BD, BE, BF, BG, BH, BI, BS,
  BFA, BFE, BFH, BFI, BFJ, BFL, BFM, BFN, BFP, BFR, BFS, BFU, BFV,
  BGA, BGE, BGI, BGJ, BGL, BGM, BGN, BGP, BGR, BGS, BGU, BGV,
  BHA, BHE, BHI, BHJ, BHL, BHM, BHN, BHR, BHS, BHU, BHV,
]
