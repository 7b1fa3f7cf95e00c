import { countOf, listOf } from '../core/words.js';
import type { Outcome } from '../engine/outcome.js';
import type { FolderEntry } from '../readers/source-folder.js';
import type { Confirmation } from './confirm.js';
import type { RoleEvidence } from './evidence.js';
import type { Known } from './known.js';
import type { FileDraft } from './profile/file-draft.js';
import { describeUnknown, type ProfileDraft } from './profile/profile-draft.js';

export interface InferredFile {
  readonly path: string;
  /** `known`: an existing profile reads it. `unread`: no meaning was found for it. */
  readonly status: 'inferred' | 'known' | 'unread';
  /** How its records are framed, or why it is not read. */
  readonly description: string;
  readonly roles: readonly RoleEvidence[];
  /** The places in its records that hold something with no known meaning. */
  readonly unknown: readonly string[];
}

export interface Inference {
  /** `ambiguous`: the books hold, and would under another reading as well. */
  readonly verdict: 'proved' | 'ambiguous' | 'unproved';
  readonly summary: string;
  /** The system whose profile this one extends. */
  readonly extends: string | null;
  readonly files: readonly InferredFile[];
  /** Of converting the whole folder by the profile. Null where it has nothing to convert. */
  readonly outcome: Outcome | null;
}

/** A profile, and what became of converting by it. */
export interface Trial extends Confirmation {
  readonly draft: ProfileDraft;
  readonly outcome: Outcome | null;
}

export function inferenceOf(
  trial: Trial,
  entries: readonly FolderEntry[],
  notes: ReadonlyMap<FolderEntry, string>,
  known: Known | null,
): Inference {
  const { draft, outcome, isProved, reason } = trial;
  const base = draft.settings.extends === undefined ? null : known;
  const files = entries.map((entry): InferredFile => {
    const file = draft.files.get(entry);
    if (file !== undefined) return inferredFile(file, outcome);
    const read = outcome?.files.find((each) => each.path === entry.name);
    const description =
      read?.format ?? base?.gaps.get(entry) ?? notes.get(entry) ?? 'it was not needed';
    return {
      path: entry.name,
      status: read ? 'known' : 'unread',
      description,
      roles: [],
      unknown: [],
    };
  });
  const doubts = files.flatMap(({ roles }) => roles.filter(({ status }) => status === 'doubtful'));
  const verdict = !isProved ? 'unproved' : doubts.length > 0 ? 'ambiguous' : 'proved';
  const summary = [verdictSentence(verdict, reason, doubts), ...gapSentences(draft, base)].join(
    ' ',
  );
  const claimed = isProved ? files : files.map(withoutProof);
  return { verdict, summary, extends: base?.profile.system ?? null, files: claimed, outcome };
}

function verdictSentence(
  verdict: Inference['verdict'],
  reason: string,
  doubts: readonly RoleEvidence[],
): string {
  if (verdict === 'proved') return `Proved: ${reason}.`;
  if (verdict === 'unproved') return `Not proved: ${reason}.`;
  const roles = doubts.map(({ role, file }) => `the ${role} in ${file}`);
  return `Ambiguous: ${reason}, but the books do not settle ${listOf(roles, 'or', 4)}.`;
}

function* gapSentences(draft: ProfileDraft, base: Known | null): Generator<string> {
  if (base === null) return;
  if (draft.files.size === 0) yield `Nothing was added to the profile of ${base.profile.title}.`;
  const lost = [...base.gaps.keys()].filter((entry) => !draft.files.has(entry));
  if (lost.length === 0) return;
  const names = listOf(lost.map(({ name }) => name));
  yield `It leaves out ${countOf(lost.length, 'file')} that could not be worked out: ${names}.`;
}

function inferredFile(draft: FileDraft, outcome: Outcome | null): InferredFile {
  const { entry, framing } = draft.sheet;
  const { description } = framing;
  const file = {
    path: entry.name,
    status: 'inferred',
    description,
    roles: draft.evidence,
    unknown: describeUnknown(draft),
  } as const;
  const ties = (name: string): boolean =>
    outcome?.checks.some(({ check, status }) => check === name && status === 'ties') === true;
  return draft.confirmedBy.every(ties) ? file : withoutProof(file);
}

/** What the search took for proof is none, where the conversion does not bear it out. */
function withoutProof(file: InferredFile): InferredFile {
  const roles = file.roles.map(
    (role): RoleEvidence => (role.status === 'proved' ? { ...role, status: 'doubtful' } : role),
  );
  return { ...file, roles };
}
