// The time of a heuristic query: `npm run bench -w @rocjs/hipblaslt`. Each figure is the median of
// its rounds, and each round asks about every one of 1,000 problems of different sizes.
import * as lt from '@rocjs/hipblaslt';

const PROBLEMS = 1000;
const ROUNDS = 101;

const handle = lt.createHandle();
const desc = lt.matmulDescCreate('f32', 'f32', { epilogue: 'gelu_bias' });
const pref = lt.matmulPreferenceCreate();
const problems = Array.from({ length: PROBLEMS }, (_, i) => {
  const [m, n, k] = [64 + 7 * i, 1 + (i % 300), 32 + ((i * 37) % 2000)];
  const layout = (rows, cols) => lt.matrixLayoutCreate('f32', rows, cols);
  return { a: layout(m, k), b: layout(k, n), d: layout(m, n) };
});

function microsecondsPerQuery(some) {
  const start = performance.now();
  for (const { a, b, d } of some) lt.matmulAlgoGetHeuristic(handle, desc, a, b, d, d, pref, 1);
  return ((performance.now() - start) * 1000) / some.length;
}

function median(prepare) {
  const times = Array.from({ length: ROUNDS }, () => {
    prepare();
    return microsecondsPerQuery(problems);
  });
  return times.sort((x, y) => x - y)[ROUNDS >> 1];
}

function report(name, microseconds) {
  const { hits, misses } = lt.heuristicsCacheStats();
  console.log(
    `${name.padEnd(32)}${microseconds.toFixed(2).padStart(8)} µs  (${hits} hits, ${misses} misses)`,
  );
}

report('first of the process', microsecondsPerQuery(problems.slice(0, 1)));
report('cold, before the JIT has run', microsecondsPerQuery(problems.slice(1, 21)));
report('cold', median(lt.heuristicsCacheClear));
report(
  'cached',
  median(() => {}),
);
