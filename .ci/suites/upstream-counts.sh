# AMD's test matrices expand to as many cases as AMD's generators make of them, and to the same
# cases with our common files as with theirs. UPSTREAM_MATRICES is the folder that holds them.
exec npx tsx .ci/upstream-counts.ts "${UPSTREAM_MATRICES:-../shared/upstream}"
