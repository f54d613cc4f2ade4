import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, toolPath } from './project.js';

const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;

const onPath = (name) => PATH.split(delimiter).map((folder) => join(folder, name));

const usualPlaces = [
  ...commands.flatMap(onPath),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
    .filter(Boolean)
    .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
];

/** Ubuntu's package may be only a script that points to a snap, so a browser has to answer. */
function works(path) {
  if (!existsSync(path)) return false;
  return process.platform === 'win32' || attempt(path, ['--version'], { stdio: 'ignore' });
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !attempt('apt-get', ['update', '-qq'])) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  attempt('apt-get', ['install', '-y', '-qq', 'chromium'], { env });
}

function installWithPlaywright() {
  attempt(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium']);
}

function giveUp(message) {
  console.error(message);
  process.exit(1);
}

export function findFirefox() {
  const { FIREFOX } = process.env;
  const places = [
    ...['firefox-esr', 'firefox'].flatMap(onPath),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ];
  return (
    (FIREFOX ? [FIREFOX] : places).find(works) ??
    giveUp(
      'Install Firefox (on Debian: sudo apt-get install firefox-esr), or set FIREFOX to its path.',
    )
  );
}

/** The path of a Chromium or Chrome, installed now if need be. Exits with advice otherwise. */
export async function findBrowser() {
  const { CHROMIUM } = process.env;
  if (CHROMIUM) {
    return works(CHROMIUM) ? CHROMIUM : giveUp(`CHROMIUM is ${CHROMIUM}, which does not start.`);
  }
  const { chromium } = await import('@playwright/test');
  const search = () => [...usualPlaces, chromium.executablePath()].find(works);
  let browser = search();
  for (const install of [installWithApt, installWithPlaywright]) {
    if (browser) break;
    install();
    browser = search();
  }
  return (
    browser ??
    giveUp(
      'The browser tests need Chromium or Chrome, and none could be installed. Install one ' +
        '(on Debian: sudo apt-get install chromium), or set CHROMIUM to its full path.',
    )
  );
}
