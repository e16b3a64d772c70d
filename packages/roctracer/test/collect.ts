import * as tracer from '@rocjs/roctracer';

/** The records of some domains that `body` causes. */
export function collect(domains: tracer.Domain[], body: () => void): tracer.TraceRecord[] {
  const records: tracer.TraceRecord[] = [];
  const pool = tracer.openPool({ bufferCallback: (some) => records.push(...some) });
  try {
    for (const domain of domains) tracer.enableDomainActivity(domain, pool);
    body();
  } finally {
    tracer.closePool(pool);
  }
  return records;
}

export function namesOf(records: readonly tracer.TraceRecord[]): string[] {
  return records.map(({ name }) => name);
}
