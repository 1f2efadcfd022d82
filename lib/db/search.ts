/** A Prisma filter for text anywhere in a column, in any case. Prisma itself would take `%` and `_` as wildcards. */
export function containing(text: string) {
  return { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const;
}
