// Writes docs/reference from the declarations of the public entries. With --check it only compares,
// and takes the declarations of the last build.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import ts from 'typescript';
import { node, readJson, root, toolPath } from './project.js';

const isCheck = process.argv.includes('--check');
if (!isCheck) node(toolPath('typescript', 'tsc'), '--project', 'scripts/tsconfig.types.json');

const entries = Object.entries(readJson(root, 'package.json').exports)
  .filter(([, { types }]) => types)
  .map(([path, { types }]) => ({
    name: path.replace('.', 'poroscope'),
    page: join(root, 'docs/reference', `${path.slice(2) || 'poroscope'}.md`),
    types: join(root, types),
    source: join(root, types.replace('dist/types', 'src').replace('.d.ts', '.ts')),
  }));
const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file));
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function describe(symbol) {
  const code = symbol.declarations.map((declaration) =>
    `${ts.isVariableDeclaration(declaration) ? 'const ' : ''}${declaration.getText()}`
      .replace(/^export (declare )?/, '')
      .replace(/import\("[^"]*"\)\./g, '')
      .replace(/^( *\/\*\*((?!\*\/)[^])*\*\/\n)? *private (?!constructor).*\n/gm, ''),
  );
  const text = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return `### ${symbol.name}\n\n${text}\n\n\`\`\`ts\n${code.join('\n')}\n\`\`\``;
}

/** The exports of an entry, under the comments that head them in its source. */
function sectionsOf({ source, types }) {
  const text = readFileSync(source, 'utf8');
  const declared = program.getSourceFile(types).statements;
  const all = exportsOf(program.getSourceFile(types));
  const sections = [];
  ts.createSourceFile(source, text, ts.ScriptTarget.Latest).statements.forEach((statement, n) => {
    const [, heading] = /\n\/\/ (.*)\nexport/.exec(text.slice(statement.pos, statement.end)) ?? [];
    if (heading) sections.push({ heading, symbols: [] });
    const names = statement.exportClause?.elements.map(({ name }) => name.text);
    const symbols = names
      ? all.filter(({ name }) => names.includes(name))
      : exportsOf(declared[n].moduleSpecifier);
    sections.at(-1).symbols.push(...symbols.map(resolved));
  });
  return sections;
}

async function pageOf(entry) {
  const sections = sectionsOf(entry);
  // Headings that differ only in case get numbered anchors.
  const headings = sections.flatMap(({ heading, symbols }) => [{ name: heading }, ...symbols]);
  function link(symbol) {
    const anchor = symbol.name.toLowerCase();
    const earlier = headings.filter(({ name }) => name.toLowerCase() === anchor).indexOf(symbol);
    return `[\`${symbol.name}\`](#${anchor}${earlier ? `-${earlier}` : ''})`;
  }
  const text = [
    `# \`${entry.name}\``,
    'Every export of this entry. [The library](../library.md) explains how they fit together. ' +
      '`npm run reference` writes this page from the declarations.',
    sections
      .map(({ heading, symbols }) => `- **${heading}:** ${symbols.map(link).join(', ')}`)
      .join('\n'),
    ...sections.flatMap(({ heading, symbols }) => [`## ${heading}`, ...symbols.map(describe)]),
  ].join('\n\n');
  return format(text, { ...(await resolveConfig(entry.page)), parser: 'markdown' });
}

for (const entry of entries) {
  const text = await pageOf(entry);
  if (!isCheck) {
    mkdirSync(join(root, 'docs/reference'), { recursive: true });
    writeFileSync(entry.page, text);
  } else if (!existsSync(entry.page) || readFileSync(entry.page, 'utf8') !== text) {
    console.error(`The reference of ${entry.name} is out of date. Run "npm run reference".`);
    process.exitCode = 1;
  }
}
