import type { z } from 'zod';

/** Thrown inside a simulated vendor to answer with one of its errors. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly code?: string | number,
  ) {
    super(message);
  }
}

export function checked<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  throw new Refusal(400, error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('; '));
}

export function jsonBody(body: Buffer): unknown {
  try {
    // An element id must come as a JSON number, with every digit. It is tagged here so that it stays exact.
    return JSON.parse(body.toString().replace(/"element_id":\s*(\d+)/g, '"element_id":{"number":"$1"}'));
  } catch {
    throw new Refusal(400, 'The body is not JSON');
  }
}
