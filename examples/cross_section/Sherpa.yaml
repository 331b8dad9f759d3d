# The Born of three_jets.py, from Sherpa alone. docs/cross-section.md compares the two.
BEAMS: 2212
BEAM_ENERGIES: 6500
PDF_LIBRARY: LHAPDFSherpa
PDF_SET: PDF4LHC21_40_pdfas
ALPHAS: {USE_PDF: 1}
SCALES: VAR{H_T2/4}

PROCESSES:
- 93 93 -> 93 93 93:
    Order: {QCD: 3, EW: 0}
    ME_Generator: Comix

SELECTORS:
- NJetFinder: {N: 3, PTMin: 60.0, ETMin: 0.0, YMax: 4.4, R: 0.4, Exp: -1}

# Only the integral, at parton level.
INTEGRATION_ERROR: 0.004
EVENTS: 0
RANDOM_SEED: 1
GENERATE_RESULT_DIRECTORY: false
SHOWER_GENERATOR: None
FRAGMENTATION: None
BEAM_REMNANTS: false
