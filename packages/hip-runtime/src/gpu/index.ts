// The runtime on a GPU. This folder is a bundle of its own, which the CPU device never loads.

import type { SourceRequest } from '../compiler/index.js';
import type { Driver } from '../driver.js';
import { statusOf } from '../errors.js';
import { HipError, interop } from '../index.js';
import { type Compiled, Compiler } from './compile.js';
import { deviceDriver } from './devices.js';
import { graphDriver } from './graphs.js';
import { Ledger } from './ledger.js';
import { type CFunction, LIBRARIES, type LibraryName } from './library.js';
import { type CapturedCopies, memoryDriver } from './memory.js';
import { moduleDriver } from './modules.js';
import type { Prototype, Vendor } from './prototype.js';
import { ERRORS, Failure, Runtime, Unsupported } from './runtime.js';
import { Scratch } from './scratch.js';
import { Stage, type Use, type Work } from './staging.js';
import { streamDriver } from './streams.js';

/** The platform's runtime, for this package and for the libraries that are built on it. */
export class Gpu {
  readonly vendor: Vendor;
  readonly #runtime: Runtime;
  readonly #stage: Stage;
  #driver: Driver | undefined;
  #compiler: Compiler | undefined;
  #cause = '';

  constructor(vendor: Vendor) {
    this.vendor = vendor;
    this.#runtime = new Runtime(vendor);
    const ledger = new Ledger(this.#runtime);
    this.#stage = new Stage(ledger, new Scratch(ledger));
  }

  /** Throws unless the runtime's library, a driver and a device are there. */
  driver(): Driver {
    if (this.#driver) return this.#driver;
    this.#runtime.start();
    const stage = this.#stage;
    const captured: CapturedCopies = new Map();
    const methods: Partial<Driver> = {
      ...deviceDriver(this.#runtime),
      ...memoryDriver(stage, captured),
      ...streamDriver(stage),
      ...graphDriver(stage.ledger, captured),
      ...moduleDriver(stage),
      owners: () => stage.ledger.owners(),
      release(owner) {
        stage.ledger.release(owner);
        return 0;
      },
      takeFailureCause: () => {
        const cause = this.#cause;
        this.#cause = '';
        return cause;
      },
    };
    const bound = new Map(
      Object.entries(methods).map(([name, method]) => [name, this.#answering(name, method)]),
    );
    const unbound = (name: string) => () => {
      const what = name === 'deviceApi' ? 'this runs on the CPU device alone' : 'this is not bound';
      throw this.#unsupported(UNBOUND_NAMES[name] ?? name, what);
    };
    const get = (_: object, name: string) => bound.get(name) ?? unbound(name);
    this.#driver = new Proxy({}, { get }) as Driver;
    return this.#driver;
  }

  /** Where each of the platform's libraries was found, or why it was not. */
  libraries(): { name: string; file?: string; error?: string }[] {
    return LIBRARIES[this.vendor].map((name) => {
      try {
        return { name: `lib${name}`, file: this.load(name) };
      } catch (error) {
        return { name: `lib${name}`, error: (error as Error).message };
      }
    });
  }

  /** Loads a library, and gives its file. Throws a HipError that says where it was looked for. */
  load(name: LibraryName): string {
    return this.#runtime.library(name).file;
  }

  /** A library's function, unless its version lacks it. A status other than 0 goes to `fail`. */
  bind(
    name: LibraryName,
    prototype: Prototype,
    fail: (status: number, symbol: string) => never,
  ): CFunction | undefined {
    return this.#runtime.library(name).bind(prototype, fail);
  }

  /** Stages `uses` and has `queue` give the stream its work. Failures are in `caller`'s name. */
  submit(caller: string, stream: number, uses: readonly Use[], queue: (work: Work) => void): void {
    const result = this.#answering(caller, () => this.#stage.submit(stream, uses, queue))();
    if (typeof result === 'number') throw interop.errorFromCode(caller, -result);
  }

  /** Compiles for the current device. */
  compile(request: SourceRequest): Compiled {
    this.driver();
    this.#compiler ??= new Compiler(this.#runtime);
    return this.#compiler.compile(request);
  }

  #unsupported(caller: string, why: string): HipError {
    return new HipError('not_supported', `${caller}: on the '${this.vendor}' platform ${why}`);
  }

  /** A method that gives a failure as the Driver does: as a negative result. */
  #answering(name: string, method: (...values: never[]) => unknown) {
    return (...values: never[]): unknown => {
      try {
        return method(...values);
      } catch (error) {
        if (error instanceof Unsupported) throw this.#unsupported(name, error.message);
        if (!(error instanceof Failure)) throw error;
        const needsWords = statusOf(error.code)[0] === 'unknown' || name === 'moduleLoad';
        this.#cause = needsWords || error.code === ERRORS.launchFailure ? error.message : '';
        return -error.code;
      }
    };
  }
}

/** What a user would call the Driver's methods whose own names say little. */
const UNBOUND_NAMES: Record<string, string> = {
  deviceApi: 'tracing, or a native kernel of rocjs',
  launchHostWork: 'a host function',
  textureLimits: 'an array, texture or surface',
};

export type { CFunction, CValue, LibraryName } from './library.js';
export type { Constant, Prototype, Vendor } from './prototype.js';
export type { Use, Work } from './staging.js';
