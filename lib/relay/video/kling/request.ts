import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { Task, VendorResource } from '@/lib/db/generated/client';
import { ApiError, invalidField } from '@/lib/errors';
import type { Call } from '@/lib/http/call';
import type { Estimate, PlanInput } from '@/lib/relay/endpoint';
import { jsonFields } from '@/lib/relay/video/json-fields';
import { readCallbackUrl } from '@/lib/tasks/callbacks/send';
import { findResource } from '@/lib/tasks/resources';
import { validate } from '@/lib/validate';
import { fieldsOf, textOf } from '@/lib/vendors/fields';
import type { KlingPlan, KlingPlanner, ResourceRef } from '@/lib/vendors/kling/plan';
import { identifier } from '@/lib/vendors/video-fields';

const ownFieldsSchema = z.object({ model_name: identifier.optional(), external_task_id: identifier.optional() });

export interface KlingRequest extends Estimate, Omit<KlingPlan, 'usage' | 'refs'> {
  parameters: Record<string, unknown>;
  /** The model that the client named, which on a call that takes none only chooses the channel. */
  namedModel?: string;
  externalId?: string;
  callbackUrl?: string;
  pinnedKeyId?: number;
  /** Elements and voices that no user here has made. Only the vendor's presets are let through. */
  strangers: ResourceRef[];
  source?: { task: Task; videoId: string };
}

export function notFound({ field, id }: ResourceRef): ApiError {
  return new ApiError('not_found', `${field}: ${id} was not found.`);
}

function modelOutsideBody({ query, headers }: Call): string | undefined {
  return query.get('model_name') || query.get('model') || headers.model_name || headers.model || undefined;
}

async function resolve(refs: ResourceRef[], userId: number | undefined) {
  const owned: VendorResource[] = [];
  const strangers: ResourceRef[] = [];
  for (const ref of refs) {
    const found = await findResource(userId, ref.kind, ref.id);
    if (!found && (ref.kind === 'element' || ref.kind === 'voice')) strangers.push(ref);
    else if (!found || found === 'taken') throw notFound(ref);
    else if (owned[0] && owned[0].channelKeyId !== found.channelKeyId) {
      throw invalidField(ref.field, 'Was made on another vendor account than the other ids in this request');
    } else owned.push(found);
  }
  return { owned, strangers };
}

async function sourceOf(owned: VendorResource[]): Promise<KlingRequest['source']> {
  const origin = owned.find(({ kind }) => kind !== 'element' && kind !== 'voice');
  if (!origin?.taskId) return undefined;
  const task = await db().task.findUnique({ where: { id: origin.taskId } });
  const videoId = origin.kind === 'video' ? origin.vendorId : textOf(fieldsOf(origin.data).videoId);
  return task ? { task, videoId } : undefined;
}

/** Checks a request and finds what its ids stand for. It calls no vendor and changes nothing, so quotes use it too. */
export async function readKlingRequest({ call, userId }: PlanInput, planner: KlingPlanner): Promise<KlingRequest> {
  const parameters = jsonFields(await call.readBody());
  const { model, model_name = model ?? modelOutsideBody(call), external_task_id, callback_url, ...fields } = parameters;
  const own = validate(ownFieldsSchema, { model_name, external_task_id });
  const callbackUrl = readCallbackUrl(callback_url);
  const { usage, refs, ...plan } = planner({ ...fields, model_name: own.model_name });
  const { owned, strangers } = await resolve(refs, userId);
  const source = await sourceOf(owned);
  const extended = usage.action === 'video-extend' ? source?.task : undefined;
  return {
    ...plan,
    model: extended?.model ?? plan.model,
    estimate: extended ? { ...usage, mode: extended.mode ?? 'std' } : usage,
    parameters,
    namedModel: own.model_name,
    externalId: own.external_task_id,
    callbackUrl,
    pinnedKeyId: owned[0]?.channelKeyId,
    strangers,
    source,
  };
}
