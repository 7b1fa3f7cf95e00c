import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { beforeAll, describe, expect, it } from 'vitest';
import { converted, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { crawl, served } from '../support/viewer.js';

const MARKUP = "=1+1<i x='y'>";

describe('the viewer', () => {
  let db = '';
  let viewer: Awaited<ReturnType<typeof served>>;

  beforeAll(async () => {
    const files = Object.entries(TINY).map(([name, text]) => [
      `a&b'/${name}`,
      text.replace(/Cash|Sale\b|Wren|INV1|C1|4000/g, MARKUP).replace('1000,520', '1000,521'),
    ]);
    ({ db } = await converted(Object.fromEntries(files)));
    viewer = await served(db, { name: MARKUP });
  });

  function answer(path: string, headers: Record<string, string>) {
    return new Promise((resolve, reject) => {
      const request = get(new URL(path, viewer.url), { headers }, (response) => {
        resolve([response.resume().statusCode, response.headers.location]);
      });
      request.on('error', reject);
    });
  }

  it('listens on loopback, and admits only the holder of the token', async () => {
    expect(viewer.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
    for (const path of ['/', '/?token=0', '/?token=', '/search?q=1', '/assets/base.css', '/x']) {
      expect(await answer(path, {})).toEqual([403, undefined]);
    }
    expect(await answer('/', { cookie: `${viewer.cookie}0` })).toEqual([403, undefined]);
    expect(await answer('/', { cookie: viewer.cookie })).toEqual([200, undefined]);
  });

  it("takes the token out of a browser's address, and honours a single-use one once", async () => {
    const once = viewer.singleUseUrl();
    const headers = { 'sec-fetch-mode': 'navigate' };
    expect(await answer(once, headers)).toEqual([303, new URL('/', viewer.url).href]);
    expect(await answer(once, headers)).toEqual([403, undefined]);
  });

  it('refuses another Host header', async () => {
    const host = `books.example:${new URL(viewer.url).port}`;
    expect(await answer('/', { cookie: viewer.cookie, host })).toEqual([403, undefined]);
  });

  it('allows no script, and nothing from elsewhere', async () => {
    const { headers } = await fetch(viewer.url);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; style-src 'self'/);
    expect(headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
    expect(headers.get('cache-control')).toBe('no-store');
  });

  it('keeps legacy text as text on every page and in CSV, and changes nothing', async () => {
    const before = readFileSync(db);
    const pages = [...(await crawl(viewer))];
    const html = pages.filter(([path]) => !/csv=|assets/.test(path)).map(([, page]) => page);
    expect(html.filter(({ status, text }) => status !== 200 || text.includes('<i '))).toEqual([]);
    expect(await viewer.text('/reports/trial-balance?csv=1')).toContain(`1000,'${MARKUP},`);
    expect(await viewer.text(`/search?q=${encodeURIComponent('"><i ')}`)).not.toContain('<i ');
    expect(readFileSync(db).equals(before)).toBe(true);
  });

  it('says so when its port is taken', async () => {
    const result = await tieout('serve', db, '--port', new URL(viewer.url).port, '--no-open');
    expect([result.status, result.stderr]).toEqual([2, expect.stringContaining('--port 0')]);
  });
});
