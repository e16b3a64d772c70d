// Sending and receiving between two ranks.
import { interop, type Memory } from '@rocjs/hip-runtime';
import { checkInteger } from './checks.js';
import { elementBytes, Operand } from './elements.js';
import { badArgument, CollectivesError } from './errors.js';
import type { Link } from './link.js';

/** Messages. Those from one rank to another with one tag, by default 0, arrive in order. */
export interface Messages {
  /** Sends a copy of the data. It does not wait for the receiver. */
  send(data: Memory, to: number, tag?: number): Promise<void>;
  /** Fills `data` with the next message, which must have its type and length. */
  receive<T extends Memory>(data: T, from: number, tag?: number): Promise<T>;
}

export function messagesOf(link: Link): Messages {
  const { port } = link;
  const types = interop.elementTypes;
  /** The latest receive for each source and tag, so that they are served in turn. */
  const latest = new Map<string, Promise<unknown>>();

  async function take(data: Operand, from: number, tag: number): Promise<void> {
    const { fn, type } = data;
    const what = `a message with tag ${tag}`;
    const { bytes, label } = await link.until({ fn, what, from }, () => port.peek(from, tag));
    const sentType = types[label] ?? type;
    const sent = `${bytes / elementBytes(sentType)} ${sentType}`;
    const expected = `${data.length} ${type}`;
    if (sent !== expected) {
      const message = `rank ${from} sent ${sent}, but rank ${link.rank} called receive(${expected})`;
      throw link.fail(fn, new CollectivesError('mismatch', `ranks disagree: ${message}`));
    }
    if (data.bytes.length !== bytes) {
      throw badArgument(fn, 'data', 'left alone until the call ends', data.array);
    }
    port.take(from, tag, data.bytes);
    data.write();
  }

  return {
    async send(array, to, tag = 0) {
      const fn = 'send';
      link.checkHealth();
      const { bytes, type } = new Operand(fn, 'data', array).read();
      const peer = link.checkRank(fn, 'to', to);
      port.post(peer, bytes, checkInteger(fn, 'tag', tag), types.indexOf(type));
    },

    async receive(array, from, tag = 0) {
      const fn = 'receive';
      link.checkHealth();
      const data = new Operand(fn, 'data', array);
      const key = `${link.checkRank(fn, 'from', from)} ${checkInteger(fn, 'tag', tag)}`;
      const start = () => take(data, from, tag);
      const turn = (latest.get(key) ?? Promise.resolve()).then(start, start);
      latest.set(key, turn);
      try {
        await turn;
      } finally {
        if (latest.get(key) === turn) latest.delete(key);
      }
      return array;
    },
  };
}
