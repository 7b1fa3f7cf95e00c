import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Context, Next } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const TOKEN_BYTES = 24;
const HOST_NAMES = ['127.0.0.1', 'localhost'];

/** Who may see the books. A terminal server has other users, and a browser other sites. */
export class Admission {
  readonly token: string = newToken();
  port: number = 0;
  readonly #singleUse = new Set<string>();

  singleUseToken(): string {
    const token = newToken();
    this.#singleUse.add(token);
    return token;
  }

  async guard(context: Context, next: Next): Promise<Response | undefined> {
    const host = context.req.header('host')?.toLowerCase() ?? '';
    if (!HOST_NAMES.some((name) => host === `${name}:${this.port}`)) {
      return context.text(`This viewer answers only at 127.0.0.1:${this.port}.`, 403);
    }
    // Browsers share cookies between ports, so each viewer's has its own name.
    const cookie = `tieout-${this.port}`;
    const offered = context.req.query('token');
    const isOffered = this.#isToken(offered) || this.#singleUse.delete(offered ?? '');
    if (!isOffered && !this.#isToken(getCookie(context, cookie))) {
      return context.text(
        'Open the whole address that "tieout serve" printed, with its token.',
        403,
      );
    }
    if (isOffered) setCookie(context, cookie, this.token, { httpOnly: true, sameSite: 'Strict' });
    // This keeps the token out of a browser's address bar. A script is answered at once.
    if (offered !== undefined && context.req.header('sec-fetch-mode') === 'navigate') {
      const url = new URL(context.req.url);
      url.searchParams.delete('token');
      return context.redirect(url.href, 303);
    }
    await next();
    return undefined;
  }

  #isToken(text: string | undefined): boolean {
    const [given, own] = [Buffer.from(text ?? ''), Buffer.from(this.token)];
    return given.length === own.length && timingSafeEqual(given, own);
  }
}

function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString('hex');
}
