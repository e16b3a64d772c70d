// AMD's compiler reads a file twice, and defines __HIP_DEVICE_COMPILE__ for the device's pass. One
// program serves both sides here, so it takes the bodies of device functions from that pass.
import { readFileSync, statSync } from 'node:fs';
import { declarationStart, functionBody } from './declarations.js';
import { SUPPORT } from './kernels.js';
import { type Span, Unit } from './unit.js';

export const DEVICE_PASS_MACRO = '__HIP_DEVICE_COMPILE__';

interface Definition {
  body: Span;
  alsoOnHost: boolean;
  constexpr: boolean;
}

/** Whether any of the user's files that preprocessed text came from names the macro. */
export function tellsPassesApart(preprocessed: string): boolean {
  const markers = preprocessed.matchAll(/^# \d+ "((?:[^"\\\n]|\\.)*)"(?: [12])?$/gm);
  return [...new Set(Array.from(markers, ([, quoted = '']) => quoted))].some((quoted) => {
    const path = Buffer.from(quoted.replace(/\\(.)/g, '$1'), 'latin1');
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    return isFile && readFileSync(path).includes(DEVICE_PASS_MACRO);
  });
}

/** The outermost device functions, by where each begins. */
function definitions(unit: Unit): Map<string, Definition> {
  const found = new Map<string, Definition>();
  for (let index = 0; index < unit.length; index++) {
    const body = ['__global__', '__device__'].includes(unit.at(index)) && functionBody(unit, index);
    if (!body) continue;
    const head = { start: declarationStart(unit, index), end: body.start };
    let place = unit.lineMarker(body.start - 1);
    while (found.has(place)) place += '+'; // One macro can define several.
    found.set(place, {
      body,
      alsoOnHost: unit.has(head, '__host__'),
      constexpr: unit.has(head, 'constexpr'),
    });
    index = body.end;
  }
  return found;
}

/** The host's pass with the device's bodies. A function of both sides has both, and asks which. */
export function mergePasses(hostText: string, deviceText: string): string {
  const host = new Unit(hostText);
  const device = new Unit(deviceText);
  const ofDevice = definitions(device);
  for (const [place, { body, alsoOnHost, constexpr }] of definitions(host)) {
    const other = ofDevice.get(place)?.body;
    if (!other || device.text(other) === host.text(body)) continue;
    const onDevice = `${constexpr ? '!__builtin_is_constant_evaluated() &&' : ''} ${SUPPORT}::block`;
    const replacement = `${alsoOnHost ? `if (${onDevice})` : ''} ${device.braces(other)}`;
    const resume = `\n${host.lineMarker(body.start - 1)}\n`;
    host.append(body.start - 1, `${replacement} ${alsoOnHost ? 'else {' : ''}${resume}`);
    if (alsoOnHost) host.prepend(body.end, '}');
    else host.remove(body);
  }
  return host.toString();
}
