import type { z } from 'zod';
import type { Usage } from '@/lib/pricing/usage';
import { validate } from '@/lib/validate';
import { refuseLookalikes } from '@/lib/vendors/video-fields';

export type ResourceKind = 'video' | 'face_session' | 'edit_session' | 'element' | 'voice';

/** An id in a request that stands for something made by an earlier call. */
export interface ResourceRef {
  kind: ResourceKind;
  id: string;
  field: string;
}

/** A checked Kling request, with the vendor's defaults written out, so that what is priced is what is sent. */
export interface KlingPlan {
  /** The name that it is priced by. */
  model: string;
  usage: Usage;
  prompt?: string;
  /** If it has `model_name`, the channel's model mapping applies to that. */
  body: Record<string, unknown>;
  refs: ResourceRef[];
}

export interface KlingPlanner {
  (fields: Record<string, unknown>): KlingPlan;
  schema: z.ZodType;
}

export function planner<Schema extends z.ZodObject>(
  schema: Schema,
  plan: (body: z.output<Schema>) => KlingPlan,
): KlingPlanner {
  const read = (fields: Record<string, unknown>) => {
    // Calls that take no model may still name one, to choose the channel.
    const { model_name: _, ...rest } = fields;
    const input = 'model_name' in schema.shape ? fields : rest;
    refuseLookalikes(input, schema.shape);
    return plan(validate(schema, input));
  };
  return Object.assign(read, { schema });
}

export function refTo(kind: ResourceKind, field: string, id: string | bigint | undefined): ResourceRef[] {
  return id === undefined ? [] : [{ kind, field, id: String(id) }];
}
