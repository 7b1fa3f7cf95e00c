import { readFileSync } from 'node:fs';
import { type Context, Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { TieoutError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { storeError } from '../store/store.js';
import { Notes, Verdict } from '../writers/html/parts.js';
import type { Admission } from './admission.js';
import { framed } from './frame.js';
import { download } from './listing/download.js';
import { isViewParameter } from './listing/listing.js';
import type { Route } from './page.js';
import { ROUTES } from './pages/index.js';
import type { Viewer } from './viewer.js';
import { notFound, Visit } from './visit.js';

const ASSETS = { 'base.css': 'text/css', 'viewer.css': 'text/css', 'icon.svg': 'image/svg+xml' };

const POLICY = {
  defaultSrc: ["'none'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

export function viewerApp(viewer: Viewer, admission: Admission): Hono {
  const app = new Hono();
  app.use(secureHeaders({ contentSecurityPolicy: POLICY, strictTransportSecurity: false }));
  app.use((context, next) => {
    context.header('Cache-Control', 'no-store');
    return admission.guard(context, next);
  });
  for (const [name, type] of Object.entries(ASSETS)) {
    const text = readFileSync(packagePath('assets', name), 'utf8');
    app.get(`/assets/${name}`, (context) => context.body(text, 200, { 'Content-Type': type }));
  }
  for (const route of ROUTES.filter(({ isAudit }) => !(isAudit && viewer.options.customer))) {
    app.get(route.path, (context) => answer(context, viewer, route));
  }
  app.notFound((context) => failure(context, viewer, notFound('such page')));
  app.onError((error, context) => failure(context, viewer, storeError(viewer.options.name, error)));
  return app;
}

function answer(context: Context, viewer: Viewer, route: Route): Response {
  const visit = new Visit(viewer, context.req.url);
  const chosen = [...visit.url.searchParams].filter(([name]) => !isViewParameter(name));
  const key = JSON.stringify([visit.url.pathname, chosen]);
  const page = visit.snapshot.pages.get(key, () => route.page(visit, context.req.param()));
  const table = visit.text('csv');
  if (table === undefined) return context.html(framed(visit, page));
  const { fileName, body } = download(visit, page, table);
  return context.body(body, 200, {
    'Content-Type': 'text/csv; charset=utf-8',
    'Content-Disposition': `attachment; filename="${fileName}"`,
  });
}

function failure(context: Context, viewer: Viewer, error: unknown): Response {
  if (!(error instanceof TieoutError)) {
    viewer.options.onError?.(error);
    return context.text('Tieout failed unexpectedly. Its terminal says how.', 500);
  }
  const isUnknown = error.code.startsWith('unknown-');
  const page = {
    title: isUnknown ? 'Not found' : 'That cannot be shown',
    parts: [<Verdict tone="unverified" text={error.message} />, <Notes notes={[error.hint]} />],
  };
  const visit = new Visit(viewer, context.req.url);
  if (!visit.snapshot.companies.some(({ company }) => company === visit.text('company'))) {
    visit.url.searchParams.delete('company');
  }
  return context.html(framed(visit, page), isUnknown ? 404 : 400);
}
