import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bibliography } from '../../content/papers/bibtex.ts';
import { toSvg } from '../../io/figures/svg.ts';
import { namesModel } from '../../scenario/models/key.ts';
import {
  assessmentLink,
  candidateOf,
  runLink,
  toldApart,
} from '../../studies/assessment/candidates.ts';
import { catalogue, type TestName } from '../../studies/assessment/catalogue.ts';
import type { Candidate, Finding } from '../../studies/assessment/finding.ts';
import { assess } from '../../studies/assessment/index.ts';
import {
  assessmentLatex,
  byTest,
  figuresOf,
  verdictTable,
} from '../../studies/assessment/report.ts';
import { prepare } from '../../run/prepare.ts';
import { UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import { loadMethod } from '../method-source.ts';
import type { PluginOption } from '../options.ts';
import { loadPlugins } from '../plugins.ts';
import { formatJson, formatTable, paragraph, type JsonOption, type Terminal } from '../terminal.ts';

export interface AssessOptions extends JsonOption, PluginOption {
  only?: string[];
  cells: string;
  set?: string[];
  out?: string;
  page: string;
  latex?: boolean;
}

async function candidatesOf(sources: string[], { set, plugin }: AssessOptions) {
  const candidates: Candidate[] = [];
  for (const [n, source] of sources.entries()) {
    const { input, readFile } = await loadMethod(source, { set: n === 0 ? set : [], plugin });
    if (namesModel(input))
      throw new UsageError(
        `${source}: the assessment is for schemes of poroelasticity, not for other models.`,
      );
    candidates.push(candidateOf((await prepare(input, { readFile })).scenario));
  }
  return toldApart(candidates);
}

function describe(
  { test, candidate, status, verdict, evidence }: Finding,
  candidates: Candidate[],
) {
  const heading = candidate === 0 ? `${catalogue[test as TestName].title}\n` : '';
  const name = candidates.length > 1 ? `${candidates[candidate].title}: ` : '';
  return heading + paragraph(`  ${status.padEnd(10)}`, `${name}${verdict}. ${evidence}`);
}

function reportOf(findings: Finding[], candidates: Candidate[], options: AssessOptions) {
  const [page, cells] = [options.page.replace(/#.*/, ''), Number(options.cells)];
  const tests = byTest(findings).map(([test, ofTest]) => ({
    test,
    ...catalogue[test],
    link: page + assessmentLink(candidates, cells, test),
    findings: ofTest.map((finding) => ({ ...finding, link: page + runLink(finding) })),
  }));
  return { candidates, cells, link: page + assessmentLink(candidates, cells), tests };
}

export async function runAssess(sources: string[], options: AssessOptions, terminal: Terminal) {
  const { out, json, latex, only } = options;
  const candidates = await candidatesOf(sources, options);
  if (out) await explainingFailure(`write ${out}`, () => mkdir(out, { recursive: true }));
  const plan = { candidates, tests: only && [...new Set(only)], cells: Number(options.cells) };
  const findings: Finding[] = [];
  for await (const finding of assess(plan, await loadPlugins(options.plugin))) {
    findings.push(finding);
    terminal[json || latex ? 'tell' : 'print'](describe(finding, candidates));
  }

  const report = reportOf(findings, candidates, options);
  if (json) terminal.print(formatJson(report));
  else if (latex) terminal.print(assessmentLatex(findings, candidates).trimEnd());
  else {
    const table = formatTable(verdictTable(findings, candidates));
    terminal.print(`\n${table}\n\nThe figures, in the page:\n${report.link}`);
  }
  if (!out) return;
  const files = [
    ['assessment.json', `${formatJson(report)}\n`],
    ['assessment.tex', assessmentLatex(findings, candidates)],
    ['references.bib', bibliography(candidates)],
    ...byTest(findings).flatMap(([, ofTest]) =>
      figuresOf(ofTest, candidates).map((figure) => [`${figure.name}.svg`, toSvg(figure)]),
    ),
  ];
  for (const [name, content] of files)
    await explainingFailure(`write ${join(out, name)}`, () => writeFile(join(out, name), content));
  terminal.tell(`${files.length} files written to ${out}.`);
}
