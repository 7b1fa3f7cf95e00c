import { once } from 'node:events';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { messageOf, systemCodeOf, TieoutError } from '../core/errors.js';
import type { Store } from '../store/store.js';
import { Admission } from './admission.js';
import { viewerApp } from './app.js';
import { Viewer, type ViewerOptions } from './viewer.js';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 8433;

export interface ServeOptions extends ViewerOptions {
  /** 0 for any. Unless given, the usual one, or any if that is taken. */
  readonly port?: number | undefined;
}

export interface RunningViewer {
  /** With the token that admits a browser. */
  readonly url: string;
  /** A URL that admits once, for a command line that other users of the machine can see. */
  singleUseUrl(): string;
  close(): Promise<void>;
}

/** Serves an open database on this machine alone. */
export async function serve(store: Store, options: ServeOptions): Promise<RunningViewer> {
  const viewer = new Viewer(store, options);
  const admission = new Admission();
  const listener = getRequestListener(viewerApp(viewer, admission).fetch, {
    overrideGlobalObjects: false,
  });
  const server = createServer(listener);
  const listen = (port: number): Promise<unknown> =>
    once(server.listen(port, LOOPBACK), 'listening');
  try {
    await listen(options.port ?? USUAL_PORT);
  } catch (error) {
    if (options.port !== undefined) throw portError(options.port, error);
    await listen(0);
  }
  const address = server.address();
  admission.port = typeof address === 'object' ? (address?.port ?? 0) : 0;
  const urlWith = (token: string): string => `http://${LOOPBACK}:${admission.port}/?token=${token}`;
  return {
    url: urlWith(admission.token),
    singleUseUrl: () => urlWith(admission.singleUseToken()),
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
      viewer.endDownloads();
    },
  };
}

function portError(port: number, error: unknown): TieoutError {
  const isBusy = systemCodeOf(error) === 'EADDRINUSE';
  return new TieoutError(
    isBusy ? 'port-busy' : 'cannot-listen',
    isBusy ? `Port ${port} is in use.` : `Cannot listen on port ${port}: ${messageOf(error)}.`,
    'Choose another with --port, or --port 0 for any that is free.',
  );
}
