import type { Database } from 'better-sqlite3';

/** "TieO", in the header of every database that we write. */
export const APPLICATION_ID: number = 0x5469654f;

export type Migration = (database: Database) => void;

/**
 * The first takes format 1 to format 2, and so on. Any change to a released table needs one here,
 * and a released one is never changed.
 */
export const MIGRATIONS: readonly Migration[] = [];

export function latestFormat(migrations: readonly Migration[] = MIGRATIONS): number {
  return migrations.length + 1;
}

export function formatOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** All of the steps, or none. */
export function migrate(database: Database, migrations: readonly Migration[] = MIGRATIONS): void {
  database.transaction(() => {
    for (const migration of migrations.slice(formatOf(database) - 1)) migration(database);
    database.pragma(`user_version = ${latestFormat(migrations)}`);
  })();
}
