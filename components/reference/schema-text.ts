import type { Operation, Schema } from './operations';

export interface SchemaField {
  name: string;
  schema: Schema;
  isRequired: boolean;
}

const asSchema = (value: unknown): Schema | undefined =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Schema) : undefined;

/** The forms that a value may take, with unions flattened. */
export function formsOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(formsOf) ?? [schema];
}

function formText(form: Schema): string[] {
  const values = form.enum ?? (form.const === undefined ? undefined : [form.const]);
  if (values) return values.map((value) => JSON.stringify(value));
  const [items, entries] = [asSchema(form.items), asSchema(form.additionalProperties)];
  if (items) return [`Array<${typeText(items)}>`];
  if (entries && !form.properties) return [`Map<${typeText(entries)}>`];
  return [form.format ?? form.type ?? 'any'].flat();
}

/** Such as `"std" | "pro" | null`. */
export function typeText(schema: Schema): string {
  return [...new Set(formsOf(schema).flatMap(formText))].join(' | ');
}

const LIMITS = [
  'minimum',
  'exclusiveMinimum',
  'maximum',
  'exclusiveMaximum',
  'maxLength',
  'minItems',
  'maxItems',
] as const;

export function limitsOf(schema: Schema): { name: (typeof LIMITS)[number]; limit: number }[] {
  const forms = [schema, ...formsOf(schema)];
  return LIMITS.flatMap((name) => {
    const limit = forms.map((form) => form[name]).find((value) => typeof value === 'number');
    return limit === undefined ? [] : [{ name, limit }];
  });
}

/** The objects that a value is, or is a list or a map of. */
export function objectsOf(schema: Schema): Schema[] {
  return formsOf(schema).flatMap((form) => {
    if (form.properties) return Object.keys(form.properties).length > 0 ? [form] : [];
    const inner = asSchema(form.items) ?? asSchema(form.additionalProperties);
    return inner ? objectsOf(inner) : [];
  });
}

export function fieldsOf({ properties = {}, required = [] }: Schema): SchemaField[] {
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    schema: asSchema(schema) ?? {},
    isRequired: required.includes(name),
  }));
}

const requiredFields = (schema: Schema) => fieldsOf(schema).filter(({ isRequired }) => isRequired);

/** A value of the right shape, with only what is required, and `<name>` where text must be filled in. */
function outline(schema: Schema, name: string): unknown {
  const [form = {}] = formsOf(schema);
  const given = form.const ?? form.default ?? form.enum?.[0];
  if (given !== undefined) return given;
  const items = asSchema(form.items);
  if (form.type === 'array') return items ? [outline(items, name)] : [];
  if (form.type === 'boolean') return true;
  if (form.type === 'number' || form.type === 'integer') return Math.max(1, form.minimum ?? 1);
  if (form.type !== 'object') return `<${name}>`;
  return Object.fromEntries(requiredFields(form).map((field) => [field.name, outline(field.schema, field.name)]));
}

function bodyArguments({ requestBody }: Operation): string[] {
  const [type, { schema = {} } = {}] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (!type) return [];
  if (type === 'multipart/form-data') {
    return requiredFields(schema).map(
      ({ name, schema }) => `-F '${name}=${schema.format === 'binary' ? '@' : ''}<${name}>'`,
    );
  }
  const data =
    schema.format === 'binary' ? '--data-binary @file' : `-d '${JSON.stringify(outline(schema, 'body'), null, 2)}'`;
  return [`-H 'Content-Type: ${type}'`, data];
}

export function curlFor(operation: Operation, origin: string): string {
  const { method, path, parameters = [], 'x-role': role } = operation;
  const query = parameters.filter((parameter) => parameter.in === 'query' && parameter.required);
  const search = query.map(({ name }, index) => `${index === 0 ? '?' : '&'}${name}=<${name}>`).join('');
  return [
    `curl ${method === 'GET' ? '' : `-X ${method} `}'${origin}${path.replace(/\{(\w+)\}/g, '<$1>')}${search}'`,
    ...(role === 'public' ? [] : [`-H "Authorization: Bearer $${role ? 'ACCESS_TOKEN' : 'API_KEY'}"`]),
    ...bodyArguments(operation),
  ].join(' \\\n  ');
}
