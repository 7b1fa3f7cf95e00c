import { BYTE_ORDER_MARK, csvLines } from '../../writers/csv.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';
import { isListing } from './listing.js';
import { pagerOf } from './pager.js';
import { sortOf } from './view.js';

const PIECE_CHARACTERS = 1 << 16;

export interface Download {
  readonly fileName: string;
  readonly body: ReadableStream<Uint8Array>;
}

/** Every row of one of a page's tables, as it is filtered and sorted. `1` names the first. */
export function download(visit: Visit, page: Page, name: string): Download {
  const listing = page.parts.filter(isListing).find((each) => name === '1' || each.name === name);
  if (listing === undefined) throw notFound(`table ${name} on this page`);
  const [pager, sort] = [pagerOf(listing, visit.store), sortOf(visit, listing)];
  const lines = csvLines({ columns: listing.columns, rows: () => pager.all(sort) });
  const words = `${page.title} ${listing.title ?? ''}`.toLowerCase().match(/[a-z0-9]+/g);
  return {
    fileName: `${words?.join('-').slice(0, 80) ?? 'table'}.csv`,
    body: streamOf(lines, visit.viewer.downloads),
  };
}

function streamOf(
  lines: Generator<string>,
  open: Set<Generator<string>>,
): ReadableStream<Uint8Array> {
  const end = (): void => {
    lines.return(undefined);
    open.delete(lines);
  };
  open.add(lines);
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(BYTE_ORDER_MARK)),
    pull(controller) {
      let piece = '';
      let line = lines.next();
      for (; !line.done; line = lines.next()) {
        piece += line.value;
        if (piece.length >= PIECE_CHARACTERS) break;
      }
      controller.enqueue(Buffer.from(piece));
      if (!line.done) return;
      end();
      controller.close();
    },
    cancel: end,
  });
}
