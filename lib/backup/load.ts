import pg from 'pg';
import { SetupError } from '@/lib/settings';
import { listTables, MIGRATION_HISTORY, stripTables, type Table } from './catalogue';
import type { Section, Watch } from './format';
import { readBackupFile } from './read-file';

const BATCH = 'jsonb_array_elements($1::text::jsonb) AS batch (item)';

const SET_SEQUENCES = `
  SELECT setval(to_regclass(quote_ident(item->>0)), (item->>1)::bigint) FROM ${BATCH}`;

// Through the queue's public functions, whose tables change between its versions.
const ADD_JOBS = `
  SELECT graphile_worker.reschedule_jobs(ARRAY[job.id], attempts => (item->>5)::int)
  FROM ${BATCH}, graphile_worker.add_job(item->>0, (item->>1)::json,
    run_at => (item->>2)::timestamptz, job_key => item->>3, max_attempts => (item->>4)::int) job`;

/** Names and types come from this database's catalogue, never from the file. */
function insertInto({ name, columns }: Table, saved: string[]): string {
  const values = saved.map((savedName, index) => {
    const column = columns.find((candidate) => candidate.name === savedName);
    if (!column) throw new SetupError(`The backup has a column ${name}.${savedName} that its migrations do not make.`);
    return `(item->>${index})::${column.type}`;
  });
  return `INSERT INTO ${pg.escapeIdentifier(name)} (${saved.map(pg.escapeIdentifier)}) OVERRIDING SYSTEM VALUE
    SELECT ${values} FROM ${BATCH}`;
}

interface Loaded {
  rows: number;
  /** Tables that someone had added to the backed-up database. Tollgate does not know how to make them. */
  skippedTables: string[];
}

/** Fills the freshly migrated tables, the sequences and the job queue from a backup, in the client's transaction. */
export async function loadBackup(client: pg.ClientBase, file: string, { progress, signal }: Watch): Promise<Loaded> {
  const tables = (await listTables(client)).filter(({ name }) => name !== MIGRATION_HISTORY);
  const finishing = await stripTables(client);
  // A migration may have written rows of its own.
  await client.query(`TRUNCATE ${tables.map(({ name }) => pg.escapeIdentifier(name))}`);
  await client.query('DELETE FROM graphile_worker._private_jobs');

  const loaded: Loaded = { rows: 0, skippedTables: [] };
  const statementFor = (section: Section) => {
    if (section.section !== 'table') return section.section === 'jobs' ? ADD_JOBS : SET_SEQUENCES;
    const table = tables.find(({ name }) => name === section.name);
    if (!table) loaded.skippedTables.push(section.name);
    return table && insertInto(table, section.columns);
  };

  let statement: string | undefined;
  for await (const part of readBackupFile(file, (fraction) => progress('Loading rows', fraction))) {
    signal.throwIfAborted();
    if ('section' in part) statement = statementFor(part.section);
    if (!('batch' in part) || !statement) continue;
    const { command, rowCount } = await client.query(statement, [part.batch]);
    if (command === 'INSERT') loaded.rows += rowCount ?? 0;
  }

  const steps = [...finishing, ...tables.map(({ name }) => `ANALYZE ${pg.escapeIdentifier(name)}`)];
  for (const [index, sql] of steps.entries()) {
    signal.throwIfAborted();
    progress('Building indexes', index / steps.length);
    await client.query(sql);
  }
  return loaded;
}
