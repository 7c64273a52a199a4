#!/usr/bin/env bash
# `make package`: a .deb of this build, and a source archive of the last commit.
set -euo pipefail

scripts/packages.sh package
version=$(build/rdfbench --version | awk 'NR == 1 { print $2 }')
(cd build && cpack >cpack.log 2>&1) || { cat build/cpack.log >&2 && exit 2; }
ls build/rdfbench_"$version"_*.deb
if [[ -e .git ]]; then
    git archive --prefix="rdfbench-$version/" -o "build/rdfbench-$version.tar.gz" HEAD
    echo "build/rdfbench-$version.tar.gz"
fi
