#!/bin/sh
# Has Sherpa integrate the Born of the run card beside this file. It works in the present folder, on x86-64 Linux.
set -eu
sherpa=$PWD/sherpa
# The wheel's programs need no Python, so any version of that will do to fetch it.
[ -d "$sherpa" ] || pip install --quiet --no-deps --target "$sherpa" --only-binary=:all: \
    --python-version=3.12 --platform=manylinux_2_34_x86_64 sherpa-mc==3.0.3b2
export LD_LIBRARY_PATH="$sherpa/lib64/SHERPA-MC" SHERPA_LIBRARY_PATH="$sherpa/lib64/SHERPA-MC"
export SHERPA_SHARE_PATH="$sherpa/share/SHERPA-MC" LHAPDF_DATA_PATH="$sherpa/share/SHERPA-MC/LHAPDF"
cp "$(dirname "$0")/Sherpa.yaml" born.yaml
exec "$sherpa/bin/Sherpa" -f born.yaml "$@"
