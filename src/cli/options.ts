import { InvalidArgumentError } from 'commander';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${min} to ${max}.`);
  };
}

export function repeatable(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export const SCENARIO_ARGUMENT = ['<file>', 'a scenario in JSON, or - for standard input'] as const;

export const SET_OPTION = [
  '--set <path=value>',
  'override a field, as in material.nu=0.499 (repeatable)',
  repeatable,
] as const;

export const MASS_DEFECT_OPTION = [
  '--mass-defect',
  'measure how far the cells are from balancing their fluid in the last step',
] as const;

export const PLUGIN_OPTION = [
  '--plugin <file>',
  'run a JavaScript module that adds methods of your own (repeatable)',
  repeatable,
] as const;

export const LATEX_OPTION = ['--latex', 'print the tables as LaTeX'] as const;

export interface PluginOption {
  plugin?: string[];
}
