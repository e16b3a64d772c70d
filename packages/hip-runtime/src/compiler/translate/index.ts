export { DEVICE_PASS_MACRO, mergePasses, tellsPassesApart } from './device-pass.js';
export { needsRuntimeHeader, translate } from './translate.js';
