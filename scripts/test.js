// Runs the unit tests and the essential browser tests, or one whole suite:
// `node scripts/test.js unit|browser|firefox|long [arguments of its runner]`.
import { findFirefox } from './find-browser.js';
import { attempt, node, prepareSources, toolPath } from './project.js';

const playwright = (...args) => [toolPath('@playwright/test', 'playwright'), 'test', ...args];

/** Firefox has WebGL only with a display. */
function inFirefox(args) {
  const lacksDisplay = process.platform === 'linux' && !process.env.DISPLAY;
  const [program, ...rest] = [
    ...(lacksDisplay ? ['xvfb-run', '--auto-servernum'] : []),
    process.execPath,
    ...playwright(...args),
  ];
  if (lacksDisplay && !attempt(program, ['--help'], { stdio: 'ignore' })) {
    console.error('Firefox needs a display. On Debian: sudo apt-get install xvfb xauth.');
    process.exit(1);
  }
  const env = { ...process.env, SUITE: 'firefox', FIREFOX: findFirefox() };
  if (!attempt(program, rest, { env })) process.exit(1);
}

const suites = {
  unit: (args) => node(toolPath('vitest'), 'run', ...args),
  browser: (args) => node(...playwright(...args)),
  firefox: inFirefox,
  long(args) {
    process.env.SUITE = 'long';
    suites.browser(args);
  },
};

const [name, ...args] = process.argv.slice(2);
if (name !== undefined && !Object.hasOwn(suites, name)) {
  console.error('To choose tests, use "npm run test:unit -- …" or "npm run test:browser -- …".');
  process.exit(2);
}
prepareSources();
if (name) {
  suites[name](args);
} else {
  suites.unit([]);
  suites.browser(['--project=essentials']);
}
