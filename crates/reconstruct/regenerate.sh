#!/bin/sh
# Regenerates the files in generated/, byte for byte: all of them, or the sets that are named.
#
#   PYTHON       an interpreter with the packages of boxes/requirements.txt (default: python3)
#   OUT          the folder to write (default: generated)
#   CACHE        the folder that keeps the evaluations (default: target/reconstruction-cache)
#   RECONSTRUCT  a fiveparton-reconstruct to use, instead of building one
set -eu
cd "$(dirname "$0")/../.."

[ $# -gt 0 ] || set -- paper ggggg/all_plus ggggg/single_minus ggggg/mhv \
    uubggg/single_minus uubggg/mhv uubddbg/mhv
target=${CARGO_TARGET_DIR:-target}
if [ -z "${RECONSTRUCT:-}" ]; then
    # Built once: each file written below would make `cargo run` compile the command again.
    cargo build --release --package fiveparton-reconstruct
    RECONSTRUCT=$target/release/fiveparton-reconstruct
fi

for set in "$@"; do
    output=${OUT:-generated}/$set.txt
    cache=${CACHE:-$target/reconstruction-cache}/$set.cache
    mkdir -p "$(dirname "$output")" "$(dirname "$cache")"
    written="Written by: crates/reconstruct/regenerate.sh $set"
    if [ "$set" = paper ]; then
        "$RECONSTRUCT" --output "$output" --from examples/mandelstam.m --comment "$written
Reconstructed from values of the coefficients printed in arXiv:2010.14525 (De Laurentis, Maître)."
    else
        "$RECONSTRUCT" --output "$output" --cache "$cache" --comment "$written
Reconstructed from values of antares-results 0.2.0, the basis of arXiv:2311.10086 and 2311.18752
(De Laurentis, Ita, Klinkert, Sotnikov)." -- "${PYTHON:-python3}" crates/reconstruct/boxes/published_basis.py "$set"
    fi
done
