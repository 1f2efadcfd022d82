import type pg from 'pg';

export interface Table {
  name: string;
  /** The stored columns, with their SQL types. */
  columns: { name: string; type: string }[];
  bytes: number;
  estimatedRows: number;
}

/** The condition that an object is in Tollgate's schema, and not part of an extension. */
const isOurs = (alias: string, namespaceColumn: string) => `
  ${alias}.${namespaceColumn} = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = ${alias}.tableoid AND objid = ${alias}.oid AND deptype = 'e')`;

const TABLES = `SELECT c.* FROM pg_class c WHERE relkind = 'r' AND ${isOurs('c', 'relnamespace')}`;

export const MIGRATION_HISTORY = '_prisma_migrations';

export async function listTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, pg_table_size(t.oid)::float8 AS bytes,
      greatest(reltuples, pg_stat_get_live_tuples(t.oid))::float8 AS "estimatedRows",
      (SELECT coalesce(json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum), '[]')
       FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns
    FROM (${TABLES}) t ORDER BY relname`);
  return rows;
}

/** Drops every table, view, sequence, function and type of the schema. */
export async function emptySchema(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<{ sql: string }>(`
    SELECT format('DROP %s IF EXISTS %s CASCADE', kind, name) AS sql FROM (
      SELECT CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'S' THEN 'SEQUENCE' WHEN 'c' THEN 'TYPE' ELSE 'TABLE' END AS kind,
        oid::regclass::text AS name, relkind <> 'r' AS later
      FROM pg_class c WHERE relkind IN ('r', 'p', 'v', 'S', 'c') AND ${isOurs('c', 'relnamespace')}
      UNION ALL SELECT 'ROUTINE', oid::regprocedure::text, true FROM pg_proc p WHERE ${isOurs('p', 'pronamespace')}
      UNION ALL SELECT 'TYPE', oid::regtype::text, true FROM pg_type t WHERE typtype IN ('e', 'd') AND ${isOurs('t', 'typnamespace')}
    ) objects ORDER BY later`);
  for (const { sql } of rows) await client.query(sql);
}

/**
 * Takes away triggers, foreign keys and plain indexes, so that rows load fast, in any order, and set nothing off.
 * Returns the statements that put them back. Unlike `session_replication_role`, this needs no superuser.
 */
export async function stripTables(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ remove: string; restore: string }>(`
    WITH t AS (${TABLES})
    SELECT 1, format('DROP TRIGGER %I ON %I', tgname, relname) AS remove, pg_get_triggerdef(g.oid) AS restore
    FROM pg_trigger g JOIN t ON t.oid = tgrelid WHERE NOT tgisinternal
    UNION ALL SELECT 2, format('ALTER TABLE %I DROP CONSTRAINT %I', relname, conname),
      format('ALTER TABLE %I ADD CONSTRAINT %I %s', relname, conname, pg_get_constraintdef(k.oid))
    FROM pg_constraint k JOIN t ON t.oid = conrelid WHERE contype = 'f'
    UNION ALL SELECT 3, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    FROM pg_index JOIN t ON t.oid = indrelid
    WHERE NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
    ORDER BY 1`);
  for (const { remove } of rows) await client.query(remove);
  return rows.map(({ restore }) => restore).reverse();
}
