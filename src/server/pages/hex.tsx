import type { JSX } from 'hono/jsx/jsx-runtime';
import type { Span } from '../../readers/containers/container.js';
import { type HexRow, hexRows, ROW_BYTES } from '../../readers/hex-dump.js';

export const HEX_BYTES_MAX: number = 16_384;
const TINTS = 6;

export interface Mark {
  readonly label: string;
  readonly span: Span | null;
  readonly tint: string;
}

export function tintOf(index: number, isBad: boolean): string {
  return isBad ? 'bad' : `tint${index % TINTS}`;
}

/** Bytes as hex and as text, with each field's in its own tint. `start` is the first's offset. */
export function Hex(props: {
  readonly bytes: Buffer;
  readonly start: number;
  readonly marks: readonly Mark[];
}): JSX.Element {
  const owners = new Array<Mark | undefined>(Math.min(props.bytes.length, HEX_BYTES_MAX));
  // A part of a field comes after it and so shows, but nothing hides bad bytes.
  for (const mark of [...props.marks, ...props.marks.filter(({ tint }) => tint === 'bad')]) {
    if (mark.span !== null) owners.fill(mark, mark.span.start, mark.span.end);
  }
  const marked = (pieces: readonly string[], offset: number): JSX.Element[] =>
    pieces.map((piece, index) => {
      const owner = owners[offset + index];
      return (
        <span class={owner?.tint} title={owner?.label}>
          {piece}
        </span>
      );
    });
  const rows = hexRows(props.bytes, 0, HEX_BYTES_MAX);
  // Records are often padded to several times their length.
  const isPadding = ({ offset, hex }: HexRow): boolean =>
    hex === rows.at(-1)?.hex && !owners.slice(offset, offset + ROW_BYTES).some(Boolean);
  const shown = rows.findLastIndex((row) => !isPadding(row)) + 2;
  return (
    <div class="hex">
      {rows.slice(0, shown).map(({ offset, hex, text }) => (
        <div>
          <span class="offset">{props.start + offset}</span>
          <span class="bytes">{marked(hex.split(' '), offset)}</span>
          <span class="characters">{marked([...text], offset)}</span>
        </div>
      ))}
      {shown < rows.length && <div class="note">The rest is the same as that row.</div>}
    </div>
  );
}
