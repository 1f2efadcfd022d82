import { z } from 'zod';

/**
 * A backup is gzipped lines of JSON: a header, then sections, then an end mark with the SHA-256 of all lines before
 * it. A section is a line that names it, followed by batches: arrays of rows, each an array of PostgreSQL's text for
 * its columns, so no number or time passes through JavaScript. The schema is not in the file. A restore rebuilds it
 * from the migrations that the header names.
 */
export const FORMAT = 'tollgate-backup';
export const FORMAT_VERSION = 1;

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.literal(FORMAT_VERSION),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.string()),
  /** Sealed with the `SECRET_KEY` that the vendor keys need. */
  secretKeyCheck: z.string().optional(),
  secretKey: z.string().optional(),
});

export const markSchema = z.discriminatedUnion('section', [
  z.object({ section: z.literal('table'), name: z.string(), columns: z.array(z.string()) }),
  z.object({ section: z.enum(['sequences', 'jobs']) }),
  z.object({ section: z.literal('end'), sha256: z.string() }),
]);

export type Header = z.infer<typeof headerSchema>;
export type Section = Exclude<z.infer<typeof markSchema>, { section: 'end' }>;

/** Says what a long command is doing, and how much of that step is done, from 0 to 1. */
export type Progress = (step: string, fraction?: number) => void;

export interface Watch {
  progress: Progress;
  signal: AbortSignal;
}

/** Makes the text of every value exact, and the same on any server. Lifts limits that are meant for short queries. */
export const SESSION_SETTINGS = `
  SET LOCAL datestyle = 'ISO, YMD'; SET LOCAL intervalstyle = postgres; SET LOCAL extra_float_digits = 3;
  SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0`;
