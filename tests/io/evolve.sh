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
expect 0 "reached" --shape circle --vertices 64 --flow bubble --rate 2 --end-time 0.5
ends_near evolve_history.csv 5 4.1365 0.002
expect 0 "reached" --vertices 96 --flow mullins-sekerka --threads 2
ends_near evolve_history.csv 4 8.8858 0.01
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

# says WORDS: of the last run.
says() {
    grep -qF -- "$1" said || fail "the run did not say: $1"
}

# event_near WORDS TIME TOLERANCE
event_near() {
    grep -F -- "$1" said | LC_ALL=C awk -v time="$2" -v most="$3" \
        '{ near = $4 - time < most && time - $4 < most } END { exit !(NR == 1 && near) }' ||
        fail "no one event \"$1\" came near t = $2"
}

# Regions. Under MCF each ring loses 2 pi of area in unit time, and a hole closes at that rate.
echo 'MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1)), ((6 0, 8 0, 8 2, 6 2, 6 0)))' \
    >parts.wkt
loose="--tolerance=1e-3"
expect 0 "every ring has vanished" parts.wkt --flow mcf "$loose"
event_near "ring 2 vanished" 0.159155 0.002
event_near "ring 3 vanished" 0.636620 0.005
event_near "ring 1 vanished" 2.546479 0.02
says "rings    3 -> 0, in 3 events"
expect 0 "series   parts.pvd" parts.wkt --flow mcf "$loose" --end-time 0.1 --vtk --output parts
grep -q 'timestep="0.1"' parts.pvd || fail "the series lacks the last region"
ends_near parts_history.csv 5 18.3717 0.01
expect 0 "rings    3 -> 1" --restart parts_final.txt --flow mcf "$loose" --end-time 1 --output one
ends_near one_history.csv 5 9.7168 0.05
expect 0 "rings    1 -> 1" --restart one_final.txt --flow mcf "$loose" --end-time 1.1

# Each release left these at t = 1/32, from unit squares but for the first. MCF takes 1 / 2 pi more.
released=$(dirname "$0")/released
expect 0 "reached the end" --restart "$released/1.0-restart.txt" --end-time 0.04
sed -n 2p evolve_history.csv | grep -q '^0,0.03125,' || fail "the restart lost its time"
for kind in adaptive region; do
    expect 0 "" --restart "$released/1.1-restart-$kind.txt" --flow mcf --end-time 1
    ends_near evolve_history.csv 2 0.190405 0.0002
done

# At rest there is one disc of area 19, or discs of areas 16 and 4.
expect 0 "rings    3 -> 1" parts.wkt "$loose"
ends_near evolve_history.csv 4 15.4519 0.03
ends_near evolve_history.csv 5 19 1e-10
echo 'MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((6 0, 8 0, 8 2, 6 2, 6 0)))' >two.wkt
expect 0 "rings    2 -> 2" two.wkt --area by-ring "$loose" --max-edge 0.2
ends_near evolve_history.csv 4 21.2694 0.03

expect 0 "note: with --region" --shape dumbbell --vertices 128 --flow surface-diffusion
expect 0 "ring 1 split into rings" --shape dumbbell --region --flow surface-diffusion "$loose"
says "reached the end"
expect 0 "contact at" --shape dumbbell --region --flow surface-diffusion "$loose" --stop-at-contact
echo 'MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((2.1 0, 4.1 0, 4.1 2, 2.1 2, 2.1 0)))' >near.wkt
expect 0 "rings 1, 2 merged into ring 3" near.wkt --area by-ring "$loose" --end-time 1
ends_near evolve_history.csv 5 8 1e-10
expect 0 "no way on from a contact" near.wkt --flow willmore "$loose"
expect 0 "using --tolerance 0.001" two.wkt --flow hele-shaw --end-time 1e-3

printf 'name,wkt\nsmall,"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"\nlarge,"POLYGON ((3 0, 5 0, 5 2, 3 2, 3 0))"\n' \
    >features.csv
expect 0 "area     5 -> 5" features.csv "$loose" --end-time 0.01
expect 0 "area     4 -> 4" features.csv --feature large "$loose" --end-time 0.01
says "curve    evolve_final.txt"
expect 1 "absent" features.csv --feature absent
printf '0 0\n2 2\n2 0\n0 2\n' >bow.txt
expect 1 "here: --repair" bow.txt --region
expect 0 "area     2 -> 2" bow.txt --repair "$loose" --end-time 0.01
expect 1 "needs --region" /dev/stdin <<END
$(cat two.wkt)
END
expect 2 "a region's mesh is adaptive" two.wkt --mesh uniform
expect 2 "a region takes conservative or auto" two.wkt --scheme rk4
expect 2 "--vertices needs one ring" two.wkt --vertices 64
expect 2 "is for a plain curve" bow.txt --region --allow-crossing
expect 2 "needs a file of rings" --repair

# Images. The block of 3 by 2 pixels loses half a pixel at its corners.
printf 'P2\n# a block\n5 4\n1\n0 0 0 0 0\n0 1 1 1 0\n0 1 1 1 0\n0 0 0 0 0\n' >block.pgm
expect 0 "area     5.5 -> 5.5" block.pgm --flow surface-diffusion "$loose"
ends_near evolve_history.csv 4 8.3136 0.02
expect 0 "area     14.5 -> 14.5" block.pgm --dark --end-time 0
expect 1 "no pixel is brighter than 1" block.pgm --level 1

# The top row is 10 or 256, and the other 0. The first byte after the header is itself a blank.
printf 'P5 2 2 255\n\012\012\000\000' >8.PGM
printf 'P5 2 2 65535\n\001\000\001\000\000\000\000\000' >16.pgm
for case in 8.PGM:2.5 16.pgm:64; do
    expect 0 "area     2.5 -> 2.5" "${case%:*}" --level "${case#*:}" --end-time 0
    awk '/^[0-9]/ && $2 < 0.75 { exit 1 }' evolve_final.txt || fail "the image is upside down"
done
printf 'P5 2 2 255\n\012\012\000' >bad.pgm
expect 1 "cut short" bad.pgm
printf 'P2 2 1 9\n3 10\n' >bad.pgm
expect 1 "a pixel is not a whole number from 0 to 9" bad.pgm
printf 'P5 99999999 99999999 255\n' >bad.pgm
expect 1 "more than the limit" bad.pgm
printf 'P6 1 1 255\nabc' >bad.pgm
expect 1 "grey PGM" bad.pgm
expect 2 "needs a PGM image" two.wkt --dark
