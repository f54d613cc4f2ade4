// The options of `run` that stand for the scenario's `output`.
import type { Command } from 'commander';
import { parseValue } from '../../io/typed-value.ts';
import { UsageError } from '../errors.ts';
import { wholeNumber } from '../options.ts';

export interface OutputOptions {
  out?: string;
  fields?: string;
  every?: number;
  times?: string;
  secondOrder?: boolean;
  single?: boolean;
  compress?: boolean;
  boundaries?: boolean;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--fields <names>', 'with --out: only these, as in u,p1 or pressure; or none')
    .option('--every <n>', 'with --out: the fields of every nth step', wholeNumber(1, 1e9))
    .option('--times <list>', 'with --out: the fields at these times, as in 10,100 or "1 d,30 d"')
    .option('--second-order', 'with --out: cells with nodes on their edges')
    .option('--single', 'with --out: fields in single precision')
    .option('--compress', 'with --out: compress the VTU files, without loss')
    .option('--boundaries', 'with --out: also the facets of the boundaries, as boundaries.vtu');
}

const listOf = (text: string) => text.split(',').map((item) => item.trim());

/** The options as arguments of `--set`. */
export function outputSettings(options: OutputOptions): string[] {
  const { fields, every, times, secondOrder, single, compress, boundaries } = options;
  const settings = Object.entries({
    fields: fields === 'none' ? [] : fields && listOf(fields),
    every,
    times: times && listOf(times).map(parseValue),
    order: secondOrder && 2,
    precision: single && 'single',
    compress,
    boundaries,
  }).flatMap(([key, value]) =>
    value === undefined ? [] : `output.${key}=${JSON.stringify(value)}`,
  );
  if (settings.length > 0 && options.out === undefined) {
    throw new UsageError('These options choose what is written. Add --out FOLDER.');
  }
  return settings;
}
