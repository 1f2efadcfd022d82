import pg from 'pg';
import { listTables, MIGRATION_HISTORY } from './catalogue';
import type { Progress, Section } from './format';

const BATCH_BYTES = 1024 * 1024;
const FIRST_BATCH_ROWS = 50;
const MAX_BATCH_ROWS = 5000;

/** A restore writes its own history, and no process of the old installation is alive in the new one. */
const LEFT_OUT = [MIGRATION_HISTORY, 'instances'];

const SEQUENCES = `
  SELECT json_build_array(sequencename, last_value::text)::text FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

// A job that is running now has not finished in this snapshot, so it gets that attempt back.
const WAITING_JOBS = `
  SELECT json_build_array(task_identifier, payload::text, jobs.run_at::text, jobs.key, jobs.max_attempts::text,
    (jobs.attempts - (jobs.locked_at IS NOT NULL)::int)::text)::text
  FROM graphile_worker.jobs JOIN graphile_worker._private_jobs USING (id)
  WHERE jobs.attempts < jobs.max_attempts OR jobs.locked_at IS NOT NULL ORDER BY id`;

/** One section's lines. Batches are sized by the rows before them, so wide rows take no more memory than narrow. */
async function* sectionLines(
  client: pg.ClientBase,
  section: Section,
  select: string,
  onRows?: (count: number) => void,
) {
  yield JSON.stringify(section);
  await client.query(`DECLARE backup NO SCROLL CURSOR FOR ${select}`);
  for (let size = FIRST_BATCH_ROWS; ; ) {
    const { rows } = await client.query<[string]>({ text: `FETCH ${size} FROM backup`, rowMode: 'array' });
    if (rows.length === 0) break;
    const batch = `[${rows.join(',')}]`;
    size = Math.min(MAX_BATCH_ROWS, Math.ceil((BATCH_BYTES * rows.length) / batch.length));
    onRows?.(rows.length);
    yield batch;
  }
  await client.query('CLOSE backup');
}

/** Every section of a backup, read on the client's open snapshot. Counts the rows of tables into `totals`. */
export async function* dumpSections(client: pg.ClientBase, progress: Progress, totals: { rows: number }) {
  const tables = (await listTables(client)).filter(({ name }) => !LEFT_OUT.includes(name));
  // A snapshot alone does not hold off a migration that rewrites a table. This lock stops no read or write.
  await client.query(`LOCK ${tables.map(({ name }) => pg.escapeIdentifier(name))} IN ACCESS SHARE MODE`);
  const allBytes = tables.reduce((sum, { bytes }) => sum + bytes, 1);
  let doneBytes = 0;

  for (const { name, columns, bytes, estimatedRows } of tables) {
    const names = columns.map((column) => column.name);
    const texts = names.map((column) => `${pg.escapeIdentifier(column)}::text`);
    const select = `SELECT array_to_json(ARRAY[${texts}]::text[])::text FROM ${pg.escapeIdentifier(name)}`;
    let doneRows = 0;
    yield* sectionLines(client, { section: 'table', name, columns: names }, select, (count) => {
      doneRows += count;
      progress('Copying rows', (doneBytes + (bytes * doneRows) / Math.max(doneRows, estimatedRows)) / allBytes);
    });
    doneBytes += bytes;
    totals.rows += doneRows;
  }
  yield* sectionLines(client, { section: 'sequences' }, SEQUENCES);
  yield* sectionLines(client, { section: 'jobs' }, WAITING_JOBS);
}
