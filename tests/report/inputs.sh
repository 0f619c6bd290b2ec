# shellcheck shell=sh
# Inputs for the tests of reports, each written to standard output.

# poses COUNT SCALE: poses along a smooth spatial path, with lengths of about SCALE.
poses() {
    awk -v n="$1" -v s="$2" 'BEGIN {
        print "x,y,z,qw,qx,qy,qz"
        for (i = 0; i < n; i++) {
            u = i / (n - 1)
            printf "%.9e,%.9e,%.9e,%.6f,%.6f,%.6f,%.6f\n", s * (1 + sin(2 * u)),
                s * (cos(2 * u) - 3), s * u * u, 1, 0.1 + 0.5 * u, 0.4 * u * u, 0.3 * sin(2 * u)
        }
    }'
}

# repeat COUNT STRING
repeat() {
    STRING=$2 awk -v n="$1" 'BEGIN { while (n-- > 0) printf "%s", ENVIRON["STRING"] }'
}

# chain DEGREE: a design with only shape parameters.
chain() {
    awk -v n="$1" 'BEGIN {
        printf "{\"shape_parameters\": ["
        for (i = 1; i <= n; i++)
            printf "%s[\"%d/3\", %d, %d, 2, %d, %d, 5]", (i > 1 ? "," : ""), i, i % 3 - 1, i % 4,
                7 * i, 40 - i * i
        print "]}"
    }'
}

# A design whose title, labels and record hold all that LaTeX, HTML and CSV are touchy about, and
# whose poses have fractions of every length.
awkward() {
    cat <<EOF
{"title": "100% a_b \\\\input{x} ^^5c \$ & # ~ <b> \\"q\\" -- Schröcker αβΩ 中文 😀 $(repeat 300 W)",
 "labels": ["[1pt]", "* star", "=1+1", "two\\n\\nlines }{ \\\\\\\\ \\\\end{table}", "$(repeat 300 W)",
            "$(repeat 60 'some words ')", "$(repeat 400 中)", "ąÐ«éŁß ≤ ℚ x² C̄ €", ""],
 "made": {"command": "factor", "$(repeat 200 k)": "] $(repeat 3000 '^')"},
 "poses": [[1, 0, 0, 0, 0, 0, 0, 0], [9, 1, 0, 0, 0, 0, "1/3", 0], [8, 1, 0, 0, 0, 0, 1, 0],
           [7, 1, 0, 0, 0, 0, "-$(repeat 90 7)/1$(repeat 89 3)", 0], [6, 1, 0, 0, 0, 0, 0, 1],
           [5, 1, 0, 0, 0, 0, 0, "$(repeat 20 7)/1$(repeat 20 3)"], [4, 1, 0, 0, 0, 0, 1, 1],
           [3, 1, 0, 0, 0, 0, 2, 1], [2, 1, 0, 0, 0, 0, 2, 2]],
 "poses_in_fractions": true,
 "weights": [1, 1, 2, 1, 1, 1, 1, 1, "1/2"],
 "shape_parameters": [[0, -1, 0, 0, 0, 1, 0], [1, 0, 2, "1/7", 3, 0, 1]]}
EOF
}
