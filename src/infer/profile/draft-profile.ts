import { groupBy } from '../../core/group-by.js';
import type { FolderEntry } from '../../readers/source-folder.js';
import { uniqueBy } from '../counting.js';
import type { Known } from '../known.js';
import type { Ledger } from '../ledger/ledger.js';
import { ledgerEvidence } from '../ledger/ledger-evidence.js';
import type { Discovery } from '../search-folder.js';
import { addOpenItems } from './item-rules.js';
import { addBalances, addChart, addDetail } from './ledger-rules.js';
import { exactPattern, ProfileDraft } from './profile-draft.js';
import { addRegister } from './register-rules.js';

/** The profiles to try in turn. A wrong guess at some other file must not cost the ledger. */
export function draftsOf(
  discovery: Discovery,
  known: Known | null,
): [ProfileDraft, ...ProfileDraft[]] {
  const { books } = discovery;
  const hasOthers = books.some(({ items, registers }) => items.length + registers.length > 0);
  const ledgersAlone = {
    ...discovery,
    books: books.map((each) => ({ ...each, items: [], registers: [] })),
  };
  return [
    draftProfile(discovery, known, false),
    ...(known !== null && books.length > 0 ? [draftProfile(discovery, known, true)] : []),
    ...(hasOthers ? [draftProfile(ledgersAlone, known, true)] : []),
  ];
}

/** Over a known profile only its gaps are filled, unless the ledger's files are all to be replaced. */
export function draftProfile(
  discovery: Discovery | null,
  known: Known | null,
  replacesLedgers: boolean,
): ProfileDraft {
  const profile = new ProfileDraft();
  if (known === null)
    Object.assign(profile.settings, { system: 'inferred', title: 'Inferred layouts' });
  else profile.settings.extends = known.sitePath ?? known.profile.system;
  const rolesWithGaps = new Set(
    [...(known?.gaps.keys() ?? [])].map((each) => known?.files.get(each)?.roleName),
  );
  const isGap = (entry: FolderEntry): boolean => {
    const role = known?.files.get(entry)?.roleName;
    return role === undefined || rolesWithGaps.has(role) || replacesLedgers;
  };
  for (const { company, ledgers, items, registers } of discovery?.books ?? []) {
    addLedgers(profile, ledgers, company, isGap);
    for (const each of items) addOpenItems(profile, each, company);
    for (const each of registers) addRegister(profile, each, company);
  }
  if (discovery?.lone && known === null) {
    addDetail(profile, discovery.lone.detail, null);
    profile
      .fileOf(discovery.lone.detail.sheet, 'journal')
      .evidence.push(...discovery.lone.evidence);
  }
  if (known !== null) giveWay(profile, known);
  return profile;
}

function addLedgers(
  profile: ProfileDraft,
  ledgers: readonly Ledger[],
  company: string | null,
  isGap: (entry: FolderEntry) => boolean,
): void {
  const isWanted = ({ sheet }: Ledger['master']): boolean => isGap(sheet.entry);
  for (const { detail } of ledgers) if (isWanted(detail)) addDetail(profile, detail, company);
  const stated = ledgers.filter(({ master }) => isWanted(master));
  for (const sharing of groupBy(stated, ({ master }) => master.sheet).values()) {
    addBalances(profile, sharing, company);
  }
  for (const { chart, master, detail } of ledgers) {
    const isShared = chart.company === undefined && detail.company !== undefined;
    if (isWanted(chart))
      addChart(profile, chart, isShared && chart.sheet !== master.sheet ? '*' : company);
  }
  const evidence = uniqueBy(ledgers.flatMap(ledgerEvidence), (each) => JSON.stringify(each));
  for (const [entry, draft] of profile.files) {
    draft.evidence.push(...evidence.filter(({ file }) => file === entry.name));
  }
}

/** The base profile gives up the files that are now described, and leaves those that nobody can read. */
function giveWay(profile: ProfileDraft, known: Known): void {
  for (const entry of profile.files.keys()) {
    const role = known.files.get(entry)?.roleName;
    if (role !== undefined) profile.withdrawn.add(role);
  }
  const unread = [...known.gaps.keys()].filter((entry) => !profile.files.has(entry));
  if (unread.length > 0)
    profile.settings.ignore = [...known.profile.ignore, ...unread.map(exactPattern)];
}
