import { z } from 'zod';

/** The object that a caller fills in, inside any steps that clean it up first or convert it afterwards. */
function inputObject(schema: z.core.$ZodType | undefined): z.ZodObject | undefined {
  if (schema instanceof z.ZodPipe) return inputObject(schema.in) ?? inputObject(schema.out);
  return schema instanceof z.ZodObject ? schema : undefined;
}

/** The `{name}` parts of a path. Those that the route does not check are text. */
function pathParameters(path: string, schema: z.ZodType | undefined): z.ZodObject {
  const names = path.match(/(?<=\{)\w+/g) ?? [];
  const shape = inputObject(schema)?.shape;
  return z.object(Object.fromEntries(names.map((name) => [name, shape?.[name] ?? z.string()])));
}

export function parametersOf(path: string, { params, query }: { params?: z.ZodType; query?: z.ZodType }) {
  return { path: pathParameters(path, params), query: inputObject(query) ?? z.object({}) };
}

/** Such as `postV1VideosByIdRemix`. Generators of clients name their methods by it. */
export function operationId(method: string, path: string): string {
  const words =
    path
      .replace(/^\/api\//, '')
      .replaceAll('{', 'by ')
      .match(/[a-z\d]+/gi) ?? [];
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
