#!/bin/sh
# Runs evolve as a user would, in the current folder.
#
# usage: evolve.sh PATH_OF_EVOLVE
set -eu
evolve=$1

fail() {
    echo "FAILED: $*" >&2
    cat said >&2
    exit 1
}

# expect STATUS WORDS ARGUMENT...
expect() {
    wanted=$1 words=$2
    shift 2
    status=0
    "$evolve" "$@" >said 2>&1 || status=$?
    [ "$status" -eq "$wanted" ] || fail "evolve $* gave status $status, not $wanted"
    grep -qF -- "$words" said || fail "evolve $* did not say: $words"
}

# ends_near HISTORY COLUMN VALUE TOLERANCE
ends_near() {
    tail -n 1 "$1" | LC_ALL=C awk -F, -v k="$2" -v value="$3" -v most="$4" \
        '{ exit !($k - value < most && value - $k < most) }' ||
        fail "column $2 of $1 does not end near $3: $(tail -n 1 "$1")"
}

expect 0 "--end-time T" --help
expect 2 "no option --flw" --flw mcf
expect 2 "must be one of apmcf, mcf" --flow ricci
expect 2 "--vertices needs a value" --vertices
expect 2 "whole number" --vertices 2.5
expect 2 "must be a number" --end-time 0,5
expect 2 "must be positive" --tolerance=0
expect 2 "needs --flow hele-shaw" --sigma 2
expect 2 "three numbers" --flow hele-shaw --source 0,0
expect 2 "only one of" a.txt --shape circle
expect 2 "the run starts at 0" --end-time -1
expect 2 "try --output ./run" --output ./
expect 1 "absent.txt: cannot open" absent.txt
expect 1 "cannot write into the folder absent" --output absent/run

# The lengths are those of a spectral solution for the ellipse at t = 0.25.
for case in mcf:8.0939 apmcf:9.2741 hele-shaw:9.2139 surface-diffusion:9.1018 willmore:9.7900; do
    expect 0 "reached the end at t = 0.25" --flow "${case%:*}" --vertices 96 --end-time 0.25
    ends_near evolve_history.csv 4 "${case#*:}" 0.01
done
for scheme in implicit bisector midpoint gauss auto rk4; do
    expect 0 "on 48 vertices" --scheme "$scheme" --vertices 48 --end-time 0.25
    ends_near evolve_history.csv 4 9.2741 0.03
done
grep -q "^warning: these 48 vertices" said || fail "a coarse mesh drew no warning"
[ "$(grep -vc ^warning said)" -eq 7 ] || fail "more than the summary went to a file"

expect 0 "shrank to a point" --shape circle --vertices 64 --flow mcf
ends_near evolve_history.csv 2 0.5 0.005
expect 0 "contact at" --shape dumbbell --flow surface-diffusion
expect 0 "energy" --shape flower --vertices 64 --anisotropy 0.05 --mesh curvature
expect 0 "energy" --vertices 64 --flow helfrich --end-time 0.1
expect 0 "reached" --shape circle --vertices 64 --flow forced --force 1 --end-time 0.1
ends_near evolve_history.csv 5 3.1365 0.002
expect 0 "reached" --shape circle --vertices 64 --flow hele-shaw --source 0,0,2 --end-time 0.5
ends_near evolve_history.csv 5 4.1365 0.002

expect 0 "series   first.pvd" --vertices 96 --end-time 0.1 --vtk --output first
grep -q 'timestep="0.1"' first.pvd || fail "the series lacks the last curve"
expect 0 "reached the end" --restart first_final.txt --end-time 0.25 --output second
ends_near second_history.csv 4 9.2741 0.01
expect 1 "would replace its input" --restart first_final.txt --output first

printf '0 0\n4 0\n0 2\n5 3\n' >'a&b.txt'
expect 1 "--allow-crossing" 'a&b.txt'
expect 1 "does not give a time" --restart 'a&b.txt'
expect 0 "reached" 'a&b.txt' --allow-crossing --vertices 32 --flow mcf --end-time 0.01
grep -qF 'a&#38;b.txt' evolve.svg || fail "the file's name is not text in the picture"

# Under MCF a curve vanishes at its area over 2 pi.
printf '0 0\n499 0\n499 99\n0 99\n' >rectangle.txt
expect 0 "using --mesh adaptive" rectangle.txt --flow mcf
ends_near evolve_history.csv 2 7862.41 1
expect 0 "warning: these 4 vertices" rectangle.txt --flow mcf --mesh uniform
expect 0 "reached" rectangle.txt --flow mcf --end-time 10 --output early
expect 0 "shrank to a point" --restart early_final.txt --flow mcf
ends_near evolve_history.csv 2 7862.41 1
expect 1 "raise --max-vertices" rectangle.txt --mesh adaptive --max-vertices 20
expect 2 "needs --mesh adaptive" rectangle.txt --max-edge 1

printf '0 0\n2 0\n2 1\n3 1\n2 1\n2 2\n0 2\n' >spike.txt
expect 0 "opens the places" spike.txt --flow surface-diffusion --mesh uniform
expect 0 "reached the end" spike.txt --flow surface-diffusion
ends_near evolve_history.csv 4 7.0898 0.001
expect 0 "--tolerance 0.001" spike.txt --flow hele-shaw
ends_near evolve_history.csv 4 7.0898 0.01
