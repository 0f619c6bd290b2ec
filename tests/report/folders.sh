#!/bin/sh
# What -o and `report` write, through the command. Nothing here needs TeX.
set -eu

srcdir=$(cd "${srcdir:-.}" && pwd)
linkcert=${LINKCERT:-$PWD/linkcert}
cases=$srcdir/tests/data/cases
# shellcheck source=tests/report/inputs.sh
. "$srcdir/tests/report/inputs.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

die() {
    echo "FAIL: $*" >&2
    exit 1
}

# run STATUS ARGUMENT...: what it prints goes to the file said.
run() {
    expected=$1
    shift
    status=0
    "$linkcert" "$@" >said 2>&1 || status=$?
    [ "$status" = "$expected" ] || die "linkcert $* ended with $status: $(cat said)"
}

# has FILE TEXT, lacks FILE TEXT: line ends count as spaces.
has() {
    tr '\n' ' ' <"$1" | grep -qF -- "$2" || die "$1 lacks: $2"
}

lacks() {
    if [ ! -f "$1" ] || tr '\n' ' ' <"$1" | grep -qF -- "$2"; then
        die "$1 is missing or has: $2"
    fi
}

# column FILE N: the cells of a column of a CSV file, without its heading.
column() {
    sed 1d "$1" | cut -d , -f "$2"
}

echo "the same input gives the same bytes, and report gives the same tables"
run 0 synth "$srcdir/examples/paper.csv" --radius 100 --sweep 50,200 -o first
run 0 synth "$srcdir/examples/paper.csv" --radius 100 --sweep 50,200 -o second
diff -r first second
run 0 report first/result.json -o again
diff -r first/tables again/tables
diff -r first/figures again/figures
has first/tables/poses.tex '-\frac{337}{7}'
has first/tables/poses.csv '2,79/41,-79/968,3/5066,55/509,-108/53,-337/7,22/379,67/161'
has first/tables/sweep.tex 'estimates'
lacks first/tables/sweep.tex 'ertified'
has again/report.tex 'every claim in it is proved'
run 0 factor "$cases/peer-irreducible-norm.json" --orders '2,0,1;1,0,2' --digits 40 -o some
run 0 report some/result.json --digits 40 -o some-again
diff -r some/tables some-again/tables

echo "rounded parameters are flagged, with the errors that factor finds for them"
has first/tables/parameters.tex 'not the certified parameters in full'
{
    printf '{"shape_parameters": ['
    column first/tables/parameters.csv 2- | sed 's/.*/[&]/; $!s/$/,/'
    printf ']}'
} >typed.json
run 0 factor typed.json --poses "$srcdir/examples/paper.csv" --radius 100 -o typed
cmp typed/tables/errors.csv first/tables/rounded.csv
has typed/tables/parameters.tex 'These are the certified parameters in full'
needed=$(sed -n 's/^which take \([0-9]*\) decimals\.$/\1/p' first/tables/parameters.tex)
run 0 report first/result.json --digits $((needed - 1)) -o again
has again/tables/parameters.tex 'they have these certified fit errors'
run 0 report first/result.json --digits "$needed" -o again
has again/tables/parameters.tex 'These are the certified parameters in full'
[ ! -e again/tables/rounded.tex ] || die "the errors of other parameters were left behind"
echo '{"shape_parameters": [[1, "1/4", 0, 0, 0, 1, 0]]}' >quarter.json
run 0 report quarter.json --digits 0 -o quarter
has quarter/tables/parameters.tex 'a joint degenerates'
sed 's/^{/{"poses": [[2, 1, 0, 0, 0, 0, "1\/3", 0]],/' quarter.json >lead.json
run 0 report lead.json -o lead
has lead/tables/parameters.tex 'L=( 2,\allowbreak 1,\allowbreak 0,'
has lead/tables/parameters.tex '1/3,\allowbreak 0)'

echo "digits beyond the stored enclosures are right, and ties go to even"
echo '{"shape_parameters": [["1/8", 1, 1, 0, "3/8", "-1/1000", "-5/8"]]}' >ties.json
run 0 report ties.json --digits 2 -o ties
has ties/tables/parameters.csv '1,0.12,1.00,1.00,0.00,0.38,0.00,-0.62'
run 0 report ties/result.json --digits 100 -o ties
[ "$(column ties/tables/norm.csv 5)" = \
    "$(printf %s 1.41421356237309504880168872420969807856967187537694 \
        80731766797379907324784621070388503875343276415727)" ] || die "the root of 2 is wrong"

echo "a number that is nearer a tie than its first enclosure is wide"
echo "{\"shape_parameters\": [[0, \"1/2\", \"1/1$(repeat 40 0)\", 0, 0, 0, 0]]}" >near.json
run 0 report near.json --digits 0 -o near
[ "$(column near/tables/norm.csv 5)" = 1 ] || die "1/2 + 1e-80 is not rounded up"

echo "a tie that no enclosure can settle gets one decimal more"
# The norm is even in t + 1/2, so its irrational factors have roots with the real part -1/2.
echo '{"curve": [[1, 0, 0, 0, 0, 0, 0, 0], [1, 1, 0, 0, 0, 0, 0, 0],
                 [2, "1/2", "1/2", "1/2", 0, 0, 0, 0]]}' >open.json
run 0 report open.json --digits 0 -o open
[ "$(column open/tables/norm.csv 4 | sort -u)" = -0.5 ] || die "$(cat open/tables/norm.csv)"
has open/tables/norm.tex 'one decimal more'

echo "report trusts nothing in the file"
run 1 report "$cases/paper-as-printed.json" -o refuted
has said 'norm_factors[0]'
[ ! -e refuted ] || die "a refuted file got a report"
run 0 report "$cases/peer-6r-float.json" -o rounded
has rounded/report.tex 'only consistent, not proved'
sed 's/^{/{"proofs": {"Optimum": "Trust me"}, "notes": {"a": "Trust me"}, "poses_as_given":\
    [[1, 0, 0, 0, 0, 777, 0, 0]], "poses": [[1, 0, 0, 0, 0, 0, 0, 0]],/' ties.json >forged.json
run 0 report forged.json -o forged
has said 'poses_as_given are other displacements'
lacks forged/tables/proofs.tex 'Trust me'
lacks forged/report.tex 'Trust me'
lacks forged/tables/poses.csv 777
run 1 report "$cases/curve-elliptic-translation.json" -o obstructed
has obstructed/report.tex 'no factorization into linear factors'

echo "audits"
run 1 verify "$cases/paper-as-printed.json" -o first
[ "$(grep -c ',refuted,' first/tables/verdicts.csv)" = 3 ] || die "not three refuted claims"
cmp first/report.tex second/report.tex
run 0 verify "$srcdir/reports/paper/result.json" -o example
has example/audit.tex '\textbf{proved}'

echo "users' text"
awkward >awkward.json
run 0 factor awkward.json -o awkward
has awkward/tables/errors.csv "3,\"'=1+1\","
lacks awkward/report.tex '\input{x}'
has awkward/tables/parameters.tex 'weighted'

echo "templates"
mkdir -p own/tables
echo '<<#rows>><<norm>>: <<b>><<>sign.tex>><</rows>>' >own/tables/norm.tex
echo '!' >own/sign.tex
echo 'unused' >own/paramters.tex
run 0 report ties.json --templates own -o custom
[ "$(cat custom/tables/norm.tex)" = '1: -0.250!' ] || die "the template was not used"
has said 'own/paramters.tex is not used'
has said 'did you mean tables/parameters.tex?'
lacks said 'sign.tex'
printf '\n<<#title>><<titel>><</title>>' >own/report.tex
run 2 report ties.json --templates own -o custom
has said "own/report.tex:2: unknown placeholder 'titel'"
has custom/report.tex '\end{document}'
echo '<<>report.tex>>' >own/report.tex
run 2 report ties.json --templates own -o custom
has said 'include itself'
run 2 report ties.json --templates nowhere -o custom
has said 'nowhere: cannot open the folder of templates'

echo "--pdf, with a stand-in for pdflatex"
mkdir bin temporary
cat >bin/pdflatex <<'EOF'
#!/bin/sh
echo "chatter"
test -f tables/norm.tex && echo "$*" >report.pdf
EOF
chmod +x bin/pdflatex
PATH=$work/bin:$PATH
export TMPDIR="$work/temporary"
run 0 report ties.json --pdf -o pdf
has pdf/report.pdf '-no-shell-escape'
lacks said 'chatter'
printf '#!/bin/sh\necho "./report.tex:7: Undefined control sequence."\nexit 1\n' >bin/pdflatex
run 2 report ties.json --pdf -o pdf
has said 'report.tex:7: Undefined control sequence'
[ ! -e pdf/report.pdf ] || die "the PDF of an earlier report was left behind"
printf '#!/bin/sh\nexit 127\n' >bin/pdflatex
run 2 report ties.json --pdf -o pdf
has said 'apt install texlive-latex-base'
[ -z "$(ls temporary)" ] || die "a temporary folder was left behind"
