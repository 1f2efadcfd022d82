import type { z } from 'zod';

export type Schema = z.core.JSONSchema.JSONSchema;

/** The parts of an OpenAPI operation that the page shows. */
export interface Operation {
  method: string;
  path: string;
  operationId: string;
  summary: string;
  tags: string[];
  'x-billed'?: boolean;
  /** Only the management API has roles. */
  'x-role'?: 'public' | 'user' | 'admin' | 'root';
  parameters?: { in: string; name: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
  responses: Record<string, { description: string }>;
}

export interface OpenApiDocument {
  info: { version: string };
  tags: { name: string }[];
  paths: Record<string, Record<string, Omit<Operation, 'method' | 'path'>>>;
}

export interface ReferenceSection {
  id: string;
  name: string;
  api: 'client' | 'management';
  operations: Operation[];
}

/** The document's sections, with the operations that hold every word of `search`. */
export function sectionsOf({ tags, paths }: OpenApiDocument, search: string): ReferenceSection[] {
  const words = search.toLowerCase().split(/\s+/);
  const found = Object.entries(paths)
    .flatMap(([path, byMethod]) =>
      Object.entries(byMethod).map(([method, operation]) => ({ ...operation, path, method: method.toUpperCase() })),
    )
    .filter(({ method, path, summary, tags }) => {
      const text = `${method} ${path} ${summary} ${tags}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
  return tags.flatMap(({ name }) => {
    const operations = found.filter((operation) => operation.tags.includes(name));
    const api = operations[0]?.['x-role'] ? 'management' : 'client';
    return operations.length > 0 ? [{ id: name.toLowerCase().replace(/\W+/g, '-'), name, api, operations }] : [];
  });
}

/** A path's or a query's parameters, as the fields of one object. */
export function parametersIn({ parameters = [] }: Operation, place: 'path' | 'query'): Schema | undefined {
  const here = parameters.filter((parameter) => parameter.in === place);
  if (here.length === 0) return undefined;
  return {
    properties: Object.fromEntries(here.map(({ name, schema }) => [name, schema])),
    required: here.filter(({ required }) => required).map(({ name }) => name),
  };
}
