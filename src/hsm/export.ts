import { printModel } from '../action/language/print.ts';
import type { Diagnostic } from '../text/diagnostic.ts';
import type { Source } from '../text/source.ts';
import { chartToDot } from './dot.ts';
import { readChart } from './read.ts';
import { translate } from './translate.ts';

export function exportChart(
  source: Source,
  to: 'al' | 'dot',
  instances?: number,
  onWarning?: (warning: Diagnostic) => void,
): string {
  const chart = readChart(source, instances, onWarning);
  return to === 'dot' ? chartToDot(chart) : printModel(translate(chart).model);
}
