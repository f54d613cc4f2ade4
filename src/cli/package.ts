import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// The package's own name resolves alike from the sources, the build and an installed copy.
const load = createRequire(import.meta.url);
const manifestPath = load.resolve('poroscope/package.json');

export const manifest: { version: string; description: string } = load(manifestPath);
export const libraryFolder = join(dirname(manifestPath), 'dist', 'lib');
export const pageFolder = join(dirname(manifestPath), 'dist', 'page');
export const scriptFolder = join(dirname(manifestPath), 'scripts');
