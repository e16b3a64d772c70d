/** A number that is not finite is left blank. */
export type Cell = string | number | undefined;

/** A spreadsheet takes a cell for a formula by its first character, in quotes or not. */
const formula = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function field(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? `${cell}` : '';
  return `"${formula.test(cell) ? "'" : ''}${cell.replaceAll('"', '""')}"`;
}

/** A row as upstream writes it: text is always in quotes, and numbers never are. */
export function csvLine(row: readonly Cell[]): string {
  return `${row.map(field).join(',')}\n`;
}
