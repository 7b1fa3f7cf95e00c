import { afterAll } from 'vitest';
import { type ServeOptions, serve } from '../../src/server/serve.js';
import { openStore } from '../../src/store/open-store.js';

const closers: (() => Promise<void>)[] = [];

afterAll(async () => {
  for (const close of closers.splice(0)) await close();
});

/** A viewer on a free loopback port, stopped when the test file ends. */
export async function served(db: string, options: Partial<ServeOptions> = {}) {
  const store = openStore(db);
  const viewer = await serve(store, { name: 'books.db', port: 0, ...options });
  closers.push(async () => {
    await viewer.close();
    store.close();
  });
  const cookie = (await fetch(viewer.url)).headers.get('set-cookie')?.split(';')[0] ?? '';
  const get = (path: string) => fetch(new URL(path, viewer.url), { headers: { cookie } });
  const text = async (path: string) => (await get(path)).text();
  return { ...viewer, cookie, get, text };
}

/** Follows links from the first page, a few of each shape. Gives each address with its status. */
export async function crawl(viewer: Awaited<ReturnType<typeof served>>) {
  const pages = new Map<string, { status: number; text: string }>();
  const timesSeen = new Map<string, number>();
  const waiting = new Set(['/']);
  for (const path of waiting) {
    const response = await viewer.get(path);
    const text = await response.text();
    pages.set(path, { status: response.status, text });
    for (const [, href = ''] of text.matchAll(/href="(\/[^"#]*)/g)) {
      const link = href.replaceAll('&amp;', '&');
      const shape = link.replace(/\d+|=[^&]*|-\w{10}\b/g, '');
      const times = timesSeen.get(shape) ?? 0;
      if (times >= 2 || waiting.has(link) || /sort=|page=|csv=/.test(path)) continue;
      timesSeen.set(shape, times + 1);
      waiting.add(link);
    }
  }
  return pages;
}
