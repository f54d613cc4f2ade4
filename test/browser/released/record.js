// `tsx test/browser/released/record.js FOLDER FILE` works in a release's built page, and writes what
// the browser has then stored. released.spec.js opens that with the present page.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../../scripts/find-browser.js';
import { servePage } from '../../../src/cli/page-server.ts';
import { block, pressed } from '../blocks.js';
import { linkTo, Playground } from '../playground.js';
import { readStorage } from './storage.js';

const [folder, file] = process.argv.slice(2);
const port = Number(process.env.PORT ?? 4173);
await servePage(resolve(folder), port);
const browser = await chromium.launch({ executablePath: await findBrowser() });
const page = await browser.newPage({ baseURL: `http://127.0.0.1:${port}/` });
const playground = new Playground(page);

async function openBlock(width, E) {
  const scenario = JSON.stringify(pressed('dam.msh', E));
  await playground.drop({ 'dam.msh': block({ width }), 'dam.json': scenario });
  await page.getByText(`E = ${E}`).waitFor();
  await playground.solved();
}

await page.goto(linkTo({ model: 'stokes', mesh: { cells: [6, 6] } }));
await playground.showView('Solution');
await openBlock(2, 500);
await playground.button('Pin to compare').click();
await playground.showView('Solution');
await openBlock(3, 250);
await playground.button('Switch between light and dark').click();
await playground.choose('Pressure');

writeFileSync(file, await page.evaluate(readStorage));
await browser.close();
process.exit(0);
