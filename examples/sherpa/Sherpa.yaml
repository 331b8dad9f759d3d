# The virtual correction and the integrated dipoles of three jets at the LHC. docs/sherpa.md explains it.
BEAMS: 2212
BEAM_ENERGIES: 7000
SCALES: VAR{H_T2/4}

PROCESSES:
- 93 93 -> 93 93 93:
    Order: {QCD: 3, EW: 0}
    NLO_Mode: Fixed_Order
    NLO_Order: {QCD: 1, EW: 0}
    NLO_Part: VI
    ME_Generator: Amegic
    Loop_Generator: Fiveparton

SELECTORS:
- NJetFinder: {N: 3, PTMin: 20.0, ETMin: 0.0, R: 0.4, Exp: -1}

# Weighted events at parton level.
EVENT_GENERATION_MODE: Weighted
SHOWER_GENERATOR: None
FRAGMENTATION: None
BEAM_REMNANTS: false
