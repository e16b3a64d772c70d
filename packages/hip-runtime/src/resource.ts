import { driver, type Result } from './driver.js';
import { HipError } from './errors.js';

// Node has had this symbol since 20.4, under this key.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('nodejs.dispose');

/** The handle of a resource that has been released. */
export const RELEASED = -1;

/**
 * The owner of an allocation, stream or event of the driver, which is destroyed by `release` or
 * when this object is collected. Users never see one: public objects keep it in a private field.
 */
export class Resource {
  /** An address or a handle; negative if creation failed, and RELEASED afterwards. */
  handle: number;

  constructor(create: (owner: object) => Result) {
    this.handle = create(this);
  }

  /** Does nothing the second time. */
  release(): void {
    if (this.handle === RELEASED) return;
    this.handle = RELEASED;
    driver().release(this);
  }
}

/** A resource that goes when the device that it was made on is reset. */
export class DeviceResource extends Resource {
  readonly device = driver().getDevice();
}

/** Stops a public class from being constructed around anything but a real resource. */
export function requireResource(value: unknown, className: string, factory: string): void {
  if (value instanceof Resource) return;
  throw new HipError('invalid_value', `${className}: use ${factory} to make one`);
}
