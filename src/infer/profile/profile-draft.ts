import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import { printableLine } from '../../core/printable.js';
import { listOf } from '../../core/words.js';
import type { FolderEntry } from '../../readers/source-folder.js';
import { ranked } from '../counting.js';
import { describeEvidence } from '../evidence.js';
import type { Inference, InferredFile } from '../inference.js';
import { describePlace, type Sheet } from '../sheets/sheet.js';
import { FileDraft } from './file-draft.js';
import { layoutOf, unknownPlaces } from './layout-draft.js';

const COMMENT_WIDTH = 96;
const UNREAD_LISTED = 30;
const ONE_LINE_MAPS = ['container', 'set'];

/** A profile while it is being put together. */
export class ProfileDraft {
  readonly files = new Map<FolderEntry, FileDraft>();
  /** Settings of the whole profile, such as `firstMonth`. */
  readonly settings: Record<string, unknown> = {};
  readonly codes: Record<string, unknown> = {};
  /** Roles of the profile that it extends, which give up their files. */
  readonly withdrawn = new Set<string>();

  /** A file has one role, which is named for the first use that is made of it. */
  fileOf(sheet: Sheet, role: string): FileDraft {
    const draft =
      this.files.get(sheet.entry) ?? new FileDraft(sheet, `${role} in ${sheet.entry.name}`);
    this.files.set(sheet.entry, draft);
    return draft;
  }

  /** The YAML, with the evidence as comments. */
  text(inference: Inference | null): string {
    // A pattern also matches files in folders below, so the deepest claim theirs first.
    const drafts = ranked(this.files.values(), ({ sheet }) => [sheet.entry.name.split('/').length]);
    const files = [
      ...[...this.withdrawn].map((role) => [role, { match: [], report: null }] as const),
      ...drafts.map((draft) => [draft.role, roleOf(draft)] as const),
    ];
    const document = new Document(
      {
        ...this.settings,
        ...(Object.keys(this.codes).length > 0 && { codes: this.codes }),
        ...(files.length > 0 && { files: Object.fromEntries(files) }),
      },
      { aliasDuplicateObjects: false },
    );
    document.commentBefore = inference && commentOf(headingOf(inference));
    visit(document, {
      Pair(_, { key, value }, path) {
        if (!isScalar(key)) return;
        const draft = path.length === 4 ? drafts.find(({ role }) => role === key.value) : undefined;
        const file = inference?.files.find((each) => each.path === draft?.sheet.entry.name);
        if (file !== undefined) {
          Object.assign(key, { commentBefore: commentOf(notesOf(file)), spaceBefore: true });
        }
        if (isMap(value) && ONE_LINE_MAPS.includes(String(key.value))) value.flow = true;
        if (!isSeq(value)) return;
        for (const field of value.items.filter(isMap)) field.flow = true;
        value.flow = value.items.every(isScalar);
      },
    });
    return document.toString({ lineWidth: 0 });
  }
}

export function describeUnknown(draft: FileDraft): string[] {
  return unknownPlaces(draft.sheet, draft.fields).map((place) => describePlace(draft.sheet, place));
}

/** In braces, a character means only itself. */
export function exactPattern({ name }: FolderEntry): string {
  return name.replace(/[*?{ ]/g, '{$&}');
}

function roleOf(draft: FileDraft): object {
  const { sheet, fields, rows, companies } = draft;
  const [usual, ...others] = [...companies].sort(([when]) => (when === undefined ? -1 : 0));
  const company = others
    .filter(([, formula]) => formula !== usual?.[1])
    .reduce((rest, [when, formula]) => `if(${when}, ${formula}, ${rest})`, usual?.[1]);
  const isSelective = [...rows.values()].every((rule) => rule.when !== undefined);
  return {
    match: exactPattern(sheet.entry),
    layout: layoutOf(sheet, fields),
    company,
    otherwise: isSelective ? 'no meaning was found for this kind of record' : undefined,
    rows: Object.fromEntries(rows),
  };
}

function headingOf({ summary, files }: Inference): string[] {
  const unread = files.filter(({ status }) => status === 'unread');
  return [
    'Written by "tieout infer". docs/infer.md explains the comments, and docs/profiles.md the rest.',
    summary,
    ...unread
      .slice(0, UNREAD_LISTED)
      .map(({ path, description }) => `- Not read: ${path} (${description}).`),
    ...(unread.length > UNREAD_LISTED
      ? [`- ${unread.length - UNREAD_LISTED} more are not read.`]
      : []),
  ];
}

function notesOf({ path, description, roles, unknown }: InferredFile): string[] {
  return [
    `${path}: ${description}.`,
    ...roles.map((each) => `- ${describeEvidence(each)}`),
    ...(unknown.length === 0 ? [] : [`- Unknown: ${listOf(unknown)}.`]),
  ];
}

/** Names come from the user's files, so nothing in one may end the comment. */
function commentOf(paragraphs: readonly string[]): string {
  const lines = paragraphs.flatMap((paragraph) => {
    const wrapped = [''];
    for (const word of printableLine(paragraph).split(/\s+/)) {
      const line = wrapped.at(-1) ?? '';
      if (line !== '' && line.length + word.length >= COMMENT_WIDTH) wrapped.push(`   ${word}`);
      else wrapped[wrapped.length - 1] = `${line} ${word}`;
    }
    return wrapped;
  });
  return lines.join('\n');
}
