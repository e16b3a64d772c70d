// The cost model of docs/collectives.md, for allGatherGemm and gemmReduceScatter.
const TILES = 8;

/**
 * Seconds for each schedule. `compute` is a rank's undivided product and `bytes` the whole matrix
 * that is gathered or scattered. A rank's link carries `bandwidth` bytes a second each way. A message
 * takes `latency` to cross it, and costs each end `overhead` of CPU; a byte costs them `cpuPerByte`.
 */
export function predict({
  ranks,
  compute,
  bytes,
  bandwidth,
  latency,
  overhead,
  cpuPerByte,
  tiles = TILES,
}) {
  const others = ranks - 1;
  const sent = (bytes * others) / ranks;
  const wire = sent / bandwidth;
  const rollCall = latency + 2 * overhead * others;
  const pipelined = (count) => {
    const busy = compute + cpuPerByte * sent + 2 * overhead * others * count;
    // With one tile, the first block's product is exposed at one end; with more, a share of it.
    const exposed = compute / (ranks * count);
    return rollCall + latency + Math.max(busy, wire + exposed);
  };
  return {
    bulk: 3 * rollCall + compute + wire,
    chunked: pipelined(1),
    fused: pipelined(tiles),
  };
}
