// Preloaded with --require: replaces a piece of text in a backend's bundle as it loads.
const { readFileSync } = require('node:fs');
const Module = require('node:module');

const [bundle, first, second] = JSON.parse(process.env.MUTATION);

Module._extensions['.cjs'] = (module, file) => {
  let text = readFileSync(file, 'utf8');
  if (file.endsWith(bundle)) {
    if (!text.includes(first)) throw new Error(`nothing to mutate: ${first}`);
    text = text.replace(first, second);
  }
  module._compile(text, file);
};
