import type { Database } from 'better-sqlite3';

/** A draft keeps no journal, since one that fails is thrown away. */
export function tuneForDraft(database: Database): void {
  database.unsafeMode(true);
  database.pragma('journal_mode = OFF');
  database.pragma('synchronous = OFF');
  database.unsafeMode(false);
  // Rows come before the files and companies that they point at.
  database.pragma('foreign_keys = OFF');
  database.pragma('cache_size = -4096');
  // Indexes are sorted on other cores.
  database.pragma('threads = 2');
}
