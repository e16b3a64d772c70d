export {
  type FilterKind,
  type FilterProperty,
  listCounters,
  type ProfilerRecord,
} from './filters.js';
export * from './sessions.js';
