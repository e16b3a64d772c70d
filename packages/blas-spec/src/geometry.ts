import { evaluate, type Scope } from './expression.js';
import type { Operand } from './routine.js';

/** Where the elements of one operand lie. A vector is a matrix of one column. */
export interface Geometry {
  rows: number;
  columns: number;
  /** Whether the diagonal is implied, and so left out of what is stored. */
  unitDiagonal: boolean;
  /** Column j stores its rows from `firstRow(j)` up to, but not including, `endRow(j)`. */
  firstRow(j: number): number;
  endRow(j: number): number;
  /** Element (i, j) is at `origin(j) + i * rowStep`. */
  origin(j: number): number;
  rowStep: number;
}

function vectorGeometry(length: number, rowStep: number): Geometry {
  const rows = Math.max(0, length);
  return {
    rows,
    columns: 1,
    unitDiagonal: false,
    firstRow: () => 0,
    endRow: () => rows,
    // With a negative increment the first element is the last in memory.
    origin: () => (rowStep < 0 ? (1 - rows) * rowStep : 0),
    rowStep,
  };
}

/** The geometry of an operand for the given values of a routine's arguments. */
export function geometry({ layout, structure }: Operand, scope: Scope): Geometry {
  const value = (expression: string) => evaluate(expression, scope);
  const step = layout.kind === 'dense' ? 1 : value(layout.step);
  const shape = structure ?? layout;
  if (!('rows' in shape)) return vectorGeometry(value(shape.length), step);

  const rows = value(shape.rows);
  const lower = structure ? value(structure.lower) : Number.POSITIVE_INFINITY;
  const upper = structure ? value(structure.upper) : Number.POSITIVE_INFINITY;
  const unitDiagonal = value(structure?.unitDiagonalIf ?? '0') === 1;
  const origins = {
    full: (j: number) => j * step,
    band: (j: number) => j * step + upper - j,
    packed: (j: number) => (lower === 0 ? (j * (j + 1)) / 2 : (j * (2 * rows - j - 1)) / 2),
  };
  return {
    rows,
    columns: value(shape.columns),
    unitDiagonal,
    firstRow: (j) => (unitDiagonal && upper === 0 ? j + 1 : Math.max(0, j - upper)),
    endRow: (j) => (unitDiagonal && lower === 0 ? j : Math.min(rows, j + lower + 1)),
    origin: origins[structure?.storage ?? 'full'],
    rowStep: 1,
  };
}
