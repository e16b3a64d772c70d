// The settings in a model's config.json.

const sizes = [
  'vocab_size',
  'type_vocab_size',
  'max_position_embeddings',
  'hidden_size',
  'intermediate_size',
  'num_attention_heads',
  'num_hidden_layers',
] as const;

/** What the encoder computes. A setting that is left out has this value. */
const architecture = {
  model_type: 'bert',
  hidden_act: 'gelu',
  position_embedding_type: 'absolute',
};

/** The dimensions of a BERT model, under their names in config.json. */
export type Config = Record<(typeof sizes)[number] | 'layer_norm_eps', number>;

/** Throws unless a setting is as expected. */
export function expectSetting(
  name: string,
  value: unknown,
  valid: boolean,
  expected: string,
): void {
  if (!valid) throw new Error(`${name} must be ${expected}, got ${JSON.stringify(value)}`);
}

/** A setting that must be a whole number. */
export function count(settings: Record<string, unknown>, name: string, least = 1): number {
  const value = settings[name] as number;
  const valid = Number.isSafeInteger(value) && value >= least;
  expectSetting(name, value, valid, `an integer of at least ${least}`);
  return value;
}

/** Checks that the settings describe a model which the encoder can run. */
export function toConfig(settings: Record<string, unknown>): Config {
  for (const [name, value] of Object.entries(architecture)) {
    expectSetting(name, settings[name], (settings[name] ?? value) === value, `"${value}"`);
  }
  const config = Object.fromEntries(sizes.map((name) => [name, count(settings, name)])) as Config;
  const { hidden_size: width, num_attention_heads: heads } = config;
  expectSetting('num_attention_heads', heads, width % heads === 0, `a divisor of ${width}`);
  const epsilon = (settings.layer_norm_eps ?? 1e-12) as number;
  expectSetting('layer_norm_eps', epsilon, Number.isFinite(epsilon) && epsilon > 0, 'positive');
  return { ...config, layer_norm_eps: epsilon };
}
