import type { Command } from 'commander';
import type { FourierReport } from '../../analysis/fourier/report.ts';
import { SCENARIO_ARGUMENT, SET_OPTION, PLUGIN_OPTION, type PluginOption } from '../options.ts';
import { formatJson, formatTable, JSON_OPTION } from '../terminal.ts';
import type { JsonOption, Terminal } from '../terminal.ts';

interface Options extends JsonOption, PluginOption {
  set?: string[];
}

async function analyseFile(file: string, { set, plugin }: Options, terminal: Terminal) {
  const { loadScenario } = await import('../scenario-file.ts');
  const { setPath } = await import('../../scenario/edit.ts');
  const { fourierReport } = await import('../../analysis/fourier/report.ts');
  const { ADDITIVE_SMOOTHER } = await import('../../analysis/fourier/scope.ts');
  const { registryOf } = await import('../../scenario/registry.ts');
  const { resolveScenario } = await import('../../scenario/resolve.ts');

  const { input } = await loadScenario(file, set, plugin);
  const { type, smoother } = resolveScenario(input).solver;
  if (smoother !== undefined || !('smoother' in registryOf(input).solvers[type].options)) {
    return fourierReport(input);
  }
  terminal.tell(`note: The scenario names no smoother, so ${ADDITIVE_SMOOTHER} is analysed.`);
  return fourierReport(setPath(input, 'solver.smoother', ADDITIVE_SMOOTHER));
}

function formatReport(report: FourierReport): string {
  const { smoother, sweeps, interpolation, omega, omegaJacobi, optimised, slowest } = report;
  const jacobi = omegaJacobi === undefined ? '' : `, ω_J = ${omegaJacobi}`;
  const theta = slowest.map((angle) => `${(angle / Math.PI).toFixed(3)}π`).join(', ');
  return formatTable([
    ['Two-grid cycle', `${smoother} (${sweeps}), ${interpolation} interpolation`],
    ['Damping', `ω = ${omega}${jacobi} (${optimised ? 'optimised' : 'given'})`],
    ['Predicted factor', `${report.predicted.toFixed(3)} at θ = (${theta})`],
    ['Measured factor', report.measured.toFixed(3)],
  ]);
}

export function addLfa(program: Command, terminal: Terminal): void {
  program
    .command('lfa')
    .description('predict the two-grid factor by local Fourier analysis, and measure it')
    .argument(...SCENARIO_ARGUMENT)
    .option(...SET_OPTION)
    .option(...PLUGIN_OPTION)
    .option(...JSON_OPTION)
    .action(async (file: string, options: Options) => {
      const report = await analyseFile(file, options, terminal);
      terminal.print(options.json ? formatJson(report) : formatReport(report));
    });
}
