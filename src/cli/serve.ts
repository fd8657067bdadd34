import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { messageOf, ScenarioError } from '../base/errors.ts';

const DEFAULT_PORT = 4680;

const urlOf = (port: number): string => `http://127.0.0.1:${port}/`;

/** Where the app usually is while this command serves it. */
export const LOCAL_URL = urlOf(DEFAULT_PORT);

const SITE = fileURLToPath(new URL('../../site/', import.meta.url));

/** The address that `SYNCSCOPE_PUBLIC_URL` gave when the site was built. */
export function builtPublicUrl(): string | undefined {
  const file = join(SITE, 'public-url.txt');
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** Serves the built site on loopback. With no port asked for, any free one will do if the usual one is taken. */
export async function serve(port: number | undefined): Promise<string> {
  if (!existsSync(SITE)) throw new ScenarioError('', 'The site has not been built. Run npm run build.');
  // `dev` looks at the disk on every request, so a rebuild is served without a restart.
  const server = createServer(sirv(SITE, { dev: true, etag: true }));
  try {
    await once(server.listen(port ?? DEFAULT_PORT, '127.0.0.1'), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (isTaken && port === undefined) return serve(0);
    throw new ScenarioError('--port', isTaken ? `port ${port} is already in use.` : messageOf(error));
  }
  return urlOf((server.address() as AddressInfo).port);
}
