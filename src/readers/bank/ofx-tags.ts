export interface OfxTag {
  /** In capitals. */
  readonly name: string;
  readonly isEnd: boolean;
  /** What follows it, up to the next tag. */
  readonly text: string;
  readonly index: number;
}

const ENTITIES: ReadonlyMap<string, string> = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
  ['nbsp', ' '],
]);
const CODE_POINT_MAX = 0x10ffff;

/**
 * Version 1 is SGML with optional end tags, and banks bend both versions, so no XML parser will do.
 * An ampersand or angle bracket that starts nothing is text.
 */
export function* ofxTags(content: string): Generator<OfxTag> {
  const markup =
    /<(\/?)(?:\w{1,20}:)?([A-Za-z][\w.]{0,60})(?: xmlns[^<>]*|\s*\/?)>|<!\[CDATA\[|<!--/g;
  let tag = { name: '', isEnd: true, index: 0 };
  let text = '';
  let from = 0;
  for (let found = markup.exec(content); found !== null; found = markup.exec(content)) {
    text += withoutEntities(content.slice(from, found.index));
    from = markup.lastIndex;
    if (found[2] === undefined) {
      const isComment = found[0] === '<!--';
      const end = content.indexOf(isComment ? '-->' : ']]>', from);
      if (end < 0) break;
      if (!isComment) text += content.slice(from, end);
      from = end + 3;
      markup.lastIndex = from;
      continue;
    }
    yield { ...tag, text: text.trim() };
    tag = { name: found[2].toUpperCase(), isEnd: found[1] === '/', index: found.index };
    text = '';
  }
  // Text that runs to the end of the file may have been cut, and is not believed.
  yield { ...tag, text: '' };
}

function withoutEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d{1,7}|x[0-9a-f]{1,6})|([a-z]{2,4}));/gi, (whole, code, name) => {
    if (code === undefined) return ENTITIES.get(name.toLowerCase()) ?? whole;
    const point = Number(`0${code}`);
    return point <= CODE_POINT_MAX ? String.fromCodePoint(point) : whole;
  });
}
