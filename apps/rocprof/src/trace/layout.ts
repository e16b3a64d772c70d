// Gives each event a track and a depth, such that the events of a track nest as viewers require.
import type { Trace, TraceEvent } from './event.js';

/** The parts of a process's timeline, from the top, under upstream's names where it has them. */
export const sections = ['Markers and Ranges', 'CPU HIP API', 'COPY', 'Device'] as const;

/** A thread, a stream, or the ranges of a process that belong to no thread. */
export interface Group {
  trace: Trace;
  section: (typeof sections)[number];
  /** Such as `thread 12` or `device 0 stream 1`. */
  title: string;
  tracks: Track[];
}

/** A group has more than one where its events overlap without nesting. */
export interface Track {
  /** From 0, in order of first use. */
  id: number;
  group: Group;
  lane: number;
  /** On the first track of a thread. */
  threadId: number | undefined;
  /** The ends of the events that are open, outermost first. The latest event is the last. */
  open: number[];
}

/** Beyond this, a new track is cheaper than the search for a free one. */
const tracksTried = 64;

function homeOf({ kind, record, device, stream }: TraceEvent) {
  if (record.domain === 'hip_ops') {
    const section = kind === 'copy' ? 'COPY' : 'Device';
    return { section, title: `device ${device} stream ${stream}`, nests: false } as const;
  }
  if (record.domain === 'roctx' && record.kind === 'range' && record.rangeId !== undefined) {
    return { section: 'Markers and Ranges', title: 'started ranges', nests: false } as const;
  }
  return { section: 'CPU HIP API', title: `thread ${record.threadId}`, nests: true } as const;
}

export function trackName({ group, lane }: Track): string {
  return `${group.section} (${group.title}${lane > 0 ? `, lane ${lane + 1}` : ''})`;
}

export class Layout {
  readonly #groups = new Map<Trace, Map<string, Group>>();
  #tracks = 0;
  #turn = 0;

  /** `onTrack` is told of each track before its first event is placed. */
  constructor(readonly onTrack: (track: Track) => void) {}

  /** The event's track. Its depth there is `open.length - 1`. */
  place(event: TraceEvent): Track {
    const { trace, record } = event;
    const { section, title, nests } = homeOf(event);
    const groups = this.#groups.get(trace) ?? new Map<string, Group>();
    const group: Group = groups.get(section + title) ?? { trace, section, title, tracks: [] };
    const { tracks } = group;
    if (tracks.length === 0) this.#groups.set(trace, groups.set(section + title, group));

    let track = this.#search(tracks, ({ open }) => {
      while ((open.at(-1) ?? Infinity) <= record.beginNs) open.pop();
      return open.length === 0 || (nests && record.endNs <= (open.at(-1) as number));
    });
    if (!track) {
      const threadId = nests && tracks.length === 0 ? record.threadId : undefined;
      track = { id: this.#tracks++, group, lane: tracks.length, threadId, open: [] };
      tracks.push(track);
      this.onTrack(track);
    }
    track.open.push(record.endNs);
    return track;
  }

  /** Tries the first lanes in order, to keep the picture compact, and the rest in turn. */
  #search(tracks: Track[], fits: (track: Track) => boolean): Track | undefined {
    if (tracks.length <= tracksTried) return tracks.find(fits);
    for (let tried = 0; tried < tracksTried; tried++) {
      const track = tracks[tried < tracksTried / 2 ? tried : this.#turn++ % tracks.length] as Track;
      if (fits(track)) return track;
    }
    return undefined;
  }
}
