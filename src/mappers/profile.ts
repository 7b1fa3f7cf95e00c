import { existsSync, readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { TieoutError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { packagePath } from '../core/package-files.js';
import { compareText, listOf } from '../core/words.js';
import { type Layout, loadLayout } from '../readers/layout.js';
import {
  describePlace,
  readYamlFile,
  validateYaml,
  type YamlFile,
  type YamlPath,
} from '../readers/yaml-file.js';
import { type Rules, rulesShape } from '../store/rules.js';
import { type ProfileSettings, profileSchema } from './profile-schema.js';

export interface Profile extends ProfileSettings {
  readonly system: string;
  readonly title: string;
  /** The files that it was merged from, the site's own last. */
  readonly sources: readonly YamlFile[];
}

type Mapping = Readonly<Record<string, unknown>>;

const shippedFiles = new Map<string, YamlFile>();

export const PROFILE_HINT: string = 'docs/profiles.md lists every setting.';

export function shippedSystems(): string[] {
  const names = readdirSync(packagePath('layouts'));
  return names.filter((name) => existsSync(shippedPath(name))).sort(compareText);
}

export function shippedProfile(system: string): Profile {
  return profileOf(chainOf(profileFile(knownPath(system)), 0));
}

/** Only what finds the files that mark the system, which is far quicker to check than the whole. */
export function shippedMarks(system: string): Profile {
  const sources = chainOf(profileFile(knownPath(system)), 0);
  const whole = mergedOf(sources);
  const only = (value: unknown, names: readonly string[]): Mapping =>
    Object.fromEntries(names.map((name) => [name, settingOf(value, name)]));
  const marks = [settingOf(whole, 'detect') ?? []].flat(2).map(String);
  const roles = marks.map((name) => [
    name,
    only(['files', name].reduce(settingOf, whole), ['match', 'report']),
  ]);
  return profileOf(sources, {
    ...only(whole, ['detect', 'fileForms']),
    files: Object.fromEntries(roles),
  });
}

/** A site's profile. One that extends nothing is laid over `base`, unless it names its own system. */
export function siteProfile(path: string, base: () => Profile | null): Profile {
  const chain = chainOf(readYamlFile(path), 0);
  const isWhole = chain.some((file) => settingOf(file.value, 'system') !== undefined);
  return profileOf([...(isWhole ? [] : (base()?.sources ?? [])), ...chain]);
}

export function rulesOf(profile: Profile): Rules {
  return Object.fromEntries(Object.entries(profile).filter(([name]) => name in rulesShape));
}

/** A role's layouts, and whether the site gave them. Paths are from the profile that names them. */
export function layoutsOf(
  profile: Profile,
  role: string,
  dataPath?: string,
): { layouts: Layout[]; isSite: boolean } {
  const source = profile.sources.findLast(({ value }) =>
    ['files', role, 'layout'].reduce(settingOf, value),
  );
  const folder = dirname(source?.path ?? '.');
  const layouts = (profile.files[role]?.layout ?? []).map((layout) =>
    typeof layout === 'string' ? loadLayout(resolve(folder, layout), dataPath) : layout,
  );
  const isSite = source !== undefined && !resolve(source.path).startsWith(packagePath('layouts'));
  return { layouts, isSite };
}

export function profileFault(
  profile: Pick<Profile, 'sources'>,
  path: YamlPath,
  cause: string,
): TieoutError {
  const message = `${describePlace(profile.sources, path)}: ${cause}`;
  return new TieoutError('bad-description', message, PROFILE_HINT);
}

function shippedPath(system: string): string {
  return packagePath('layouts', system, 'profile.yaml');
}

function knownPath(system: string): string {
  const systems = shippedSystems();
  if (systems.includes(system.toLowerCase())) return shippedPath(system.toLowerCase());
  throw new TieoutError(
    'unknown-system',
    `There is no system called "${system}".`,
    `The systems are ${listOf(systems, 'and', 40)}.`,
  );
}

/** Several shipped profiles extend one, and detection reads them all. */
function profileFile(path: string): YamlFile {
  if (!path.startsWith(packagePath('layouts'))) return readYamlFile(path);
  const file = shippedFiles.get(path) ?? readYamlFile(path);
  shippedFiles.set(path, file);
  return file;
}

function chainOf(file: YamlFile, depth: number): YamlFile[] {
  const parent = settingOf(file.value, 'extends');
  if (typeof parent !== 'string') return [file];
  if (depth > LIMITS.nestingDepth)
    throw profileFault({ sources: [file] }, ['extends'], 'it extends itself');
  const path = /\.ya?ml$/i.test(parent) ? resolve(dirname(file.path), parent) : knownPath(parent);
  return [...chainOf(profileFile(path), depth + 1), file];
}

function mergedOf(sources: readonly YamlFile[]): unknown {
  return sources.reduce((base: unknown, file) => merge(base, file.value ?? {}, ''), {});
}

function profileOf(sources: readonly YamlFile[], merged: unknown = mergedOf(sources)): Profile {
  const settings = validateYaml(profileSchema, merged, sources, PROFILE_HINT);
  const system = settings.system ?? 'custom';
  return { ...settings, system, title: settings.title ?? system, sources };
}

/** Mappings merge, null removes, and anything else replaces. A layout is replaced whole. */
function merge(base: unknown, override: unknown, name: string): unknown {
  if (!isMapping(base) || !isMapping(override) || name === 'layout') return override;
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(override)) {
    if (value === null) merged.delete(key);
    else merged.set(key, merge(merged.get(key), value, key));
  }
  return Object.fromEntries(merged);
}

function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function settingOf(value: unknown, name: string): unknown {
  return isMapping(value) ? value[name] : undefined;
}
