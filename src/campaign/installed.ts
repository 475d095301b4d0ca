// The parts of the installed package that a campaign starts or loads by themselves.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const pathOf = (entry: '#runner' | '#watchdog' | '#plots'): string =>
  createRequire(import.meta.url).resolve(entry);

export const toolVersion = (): string =>
  JSON.parse(readFileSync(join(pathOf('#runner'), '../../package.json'), 'utf8')).version;
