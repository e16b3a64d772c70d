// The statistics files: a row for each name, the longest in total first.
import { Totals } from '../trace/totals.js';
import { csvLine } from './csv.js';
import type { Format } from './output.js';

const header = '"Name","Calls","TotalDurationNs","AverageNs","Percentage"';

export const stats: Format = {
  signature: header,
  open(output) {
    const totals = new Totals();
    return {
      add: (event) => totals.add(event),
      close() {
        const rows = totals.longestFirst();
        const all = rows.reduce((sum, { total }) => sum + total, 0);
        output.write(`${header}\n`);
        for (const { name, calls, total } of rows) {
          const percentage = all && (100 * total) / all;
          output.write(csvLine([name, calls, total, Math.floor(total / calls), percentage]));
        }
        output.close();
      },
    };
  },
};
