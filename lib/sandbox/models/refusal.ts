import type { z } from 'zod';
import { type SandboxRequest, type SandboxVendor, sendJson } from '@/lib/sandbox/server';
import { fieldIssues } from '@/lib/validate';
import { tryParseJson } from '@/lib/vendors/fields';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** The vendor's own name for the cause. */
    readonly code?: string,
  ) {
    super(message);
  }
}

export function checked<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = fieldIssues(result.error);
  throw new Refusal(400, `${issue?.path || 'body'}: ${issue?.message}`);
}

export function checkedJson<Schema extends z.ZodType>(schema: Schema, request: SandboxRequest): z.output<Schema> {
  return checked(schema, tryParseJson(request.body.toString()));
}

/** A vendor whose handler refuses a request by throwing. */
export function refusingVendor(
  errorBody: (refusal: Refusal) => unknown,
  handle: SandboxVendor['handle'],
): SandboxVendor {
  return {
    errorBody: (status) => errorBody(new Refusal(status, `The sandbox was told to answer ${status}.`)),
    async handle(request, response) {
      try {
        await handle(request, response);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        sendJson(response, error.status, errorBody(error));
      }
    },
  };
}
