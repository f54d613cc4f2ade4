import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';

export const LOOPBACK = '127.0.0.1';

const mediaTypes: Record<string, string | undefined> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.woff2': 'font/woff2',
};

const headers = {
  // Shared memory, and so threads, needs a cross-origin isolated page.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cache-Control': 'no-cache',
  'X-Content-Type-Options': 'nosniff',
};

async function findFile(folder: string, url: string) {
  try {
    const route = decodeURIComponent(url.split('?')[0]);
    const path = join(folder, route.endsWith('/') ? `${route}index.html` : route);
    if (!path.startsWith(join(folder, sep))) return undefined;
    return { body: await readFile(path), type: mediaTypes[extname(path)] };
  } catch {
    return undefined;
  }
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse) {
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return response.writeHead(405, { ...headers, Allow: 'GET, HEAD' }).end();
  }
  const file = await findFile(folder, request.url ?? '/');
  if (!file) return response.writeHead(404, headers).end('Not found\n');
  const type = file.type ?? 'application/octet-stream';
  return response.writeHead(200, { ...headers, 'Content-Type': type }).end(file.body);
}

/** Serves the files of a folder to this machine only. Port 0 takes any free one. */
export async function servePage(folder: string, port: number): Promise<Server> {
  const server = createServer((request, response) => void respond(folder, request, response));
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}
