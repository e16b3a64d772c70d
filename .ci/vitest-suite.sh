# vitest-suite.sh CONFIG: runs the tests of a configuration, and prints their counts.
counts=$(mktemp) || exit
trap 'rm -f "$counts"' EXIT
npx --no -- vitest run --config "$1" \
  --reporter=default --reporter=json --outputFile.json="$counts"
status=$?
node -p 'const { numPassedTests, numFailedTests } = JSON.parse(fs.readFileSync(0));
  `${numPassedTests} passed, ${numFailedTests} failed`' <"$counts"
exit $status
