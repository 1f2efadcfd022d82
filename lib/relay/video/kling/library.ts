import { z } from 'zod';
import { db } from '@/lib/db/client';
import { parseJsonKeepingBigInts } from '@/lib/http/json';
import type { Endpoint } from '@/lib/relay/endpoint';
import { deleteAtVendor } from '@/lib/relay/video/delete-at-vendor';
import { klingEndpoint, klingReply } from '@/lib/relay/video/kling/envelope';
import { PRESET_LISTS, presetList } from '@/lib/relay/video/kling/presets';
import { notFound } from '@/lib/relay/video/kling/request';
import { klingPage, klingPageSchema } from '@/lib/relay/video/kling/tasks';
import { postJson } from '@/lib/relay/video/vendor-answer';
import { findResource } from '@/lib/tasks/resources';
import { noteEvent } from '@/lib/tasks/timeline';
import { klingElementView } from '@/lib/tasks/views/kling';
import { validate } from '@/lib/validate';
import { fieldsOf } from '@/lib/vendors/fields';
import { resourceId } from '@/lib/vendors/kling/fields';

const listElements: Endpoint = {
  method: 'GET',
  path: '/general/custom-elements',
  summary: 'List your elements in the older library',
  query: klingPageSchema,
  async handle({ call, userId }) {
    const where = { userId, kind: 'element', taskId: null, deletedAt: null };
    const rows = await db().vendorResource.findMany({ where, orderBy: { id: 'desc' }, ...klingPage(call) });
    const elements = rows.map(({ vendorId, data }) => {
      const { element_id: _, ...details } = fieldsOf(data);
      return klingElementView({ id: vendorId, details });
    });
    return klingReply(elements, call);
  },
};

function listPresets(name: string): Endpoint {
  return {
    method: 'GET',
    path: `/general/${name}`,
    summary: 'List the vendor’s presets, which anyone may use',
    query: klingPageSchema,
    async handle({ call, caller }) {
      const { skip, take } = klingPage(call);
      return klingReply((await presetList(name, caller.group)).slice(skip, skip + take), call);
    },
  };
}

function deletion(name: string, kind: 'element' | 'voice'): Endpoint {
  const path = `/general/${name}`;
  const field = `${kind}_id`;
  const body = z.object({ [field]: resourceId });
  return {
    method: 'POST',
    path,
    summary: `Delete one of your ${kind}s`,
    body,
    async handle({ call, userId }) {
      const id = validate(body, parseJsonKeepingBigInts(await call.readBody()))[field] ?? '';
      const resource = await findResource(userId, kind, id);
      if (!resource || resource === 'taken') throw notFound({ kind, field, id });
      const answer = await deleteAtVendor(resource, postJson(path, { [field]: id }));
      await db().$transaction(async (tx) => {
        const data = { deletedAt: new Date() };
        await tx.vendorResource.update({ where: { id: resource.id }, data });
        if (!resource.taskId) return;
        await tx.task.updateMany({ where: { id: resource.taskId }, data });
        await noteEvent(tx, resource.taskId, { event: 'deleted' });
      });
      return klingReply(fieldsOf(answer.body).data ?? {}, call);
    },
  };
}

export const KLING_LIBRARY_ENDPOINTS = [
  listElements,
  ...Object.values(PRESET_LISTS).flat().map(listPresets),
  deletion('delete-elements', 'element'),
  deletion('delete-advanced-elements', 'element'),
  deletion('delete-voices', 'voice'),
].map(klingEndpoint);
