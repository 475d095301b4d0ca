import { exportEncoding } from '../encodings/export.ts';
import { parseEncoding } from '../encodings/names.ts';
import { checkChoice, OptionError } from './errors.ts';
import { type Input, type Reading, type ReadOptions, read } from './input.ts';
import { ENCODING_HINT } from './options.ts';
import type { Subject } from './results.ts';

export const ENCODE_FORMATS = ['smv', 'order', 'dot'] as const;
export const DEFAULT_ENCODING = 'nnf/sloppy/tgba/default';

export interface EncodeOptions extends ReadOptions {
  /** One of the 30 encodings. Default: `nnf/sloppy/tgba/default`. */
  readonly engine?: string;
  /** The symbolic automaton, its variable order, or its variable graph. Default: `smv`. */
  readonly to?: (typeof ENCODE_FORMATS)[number];
}

export interface EncodeResult extends Subject {
  readonly engine: string;
  readonly to: (typeof ENCODE_FORMATS)[number];
  readonly text: string;
}

/** Writes one encoding of the input. */
export async function encode(input: Input, options: EncodeOptions = {}): Promise<EncodeResult> {
  return encoder(options)(read(input, options));
}

/** Checks the options once, for any number of problems. */
export function encoder({
  engine = DEFAULT_ENCODING,
  to = 'smv',
  finite = false,
}: EncodeOptions): (reading: Reading) => EncodeResult {
  const encoding = parseEncoding(engine);
  if (!encoding) throw new OptionError(`there is no encoding "${engine}". ${ENCODING_HINT}`);
  checkChoice('the format', to, ENCODE_FORMATS);
  return ({ subject, store, formula }) => ({
    ...subject,
    engine,
    to,
    text: exportEncoding(store, formula, encoding, to, finite),
  });
}
