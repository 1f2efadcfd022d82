import { db } from '@/lib/db/client';
import type { Reply } from '@/lib/http/call';
import { billedCall } from '@/lib/relay/billed-call';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Exchange } from '@/lib/relay/exchange';
import { klingEndpoint, klingReply } from '@/lib/relay/video/kling/envelope';
import { readKlingRequest } from '@/lib/relay/video/kling/request';
import { klingRoute } from '@/lib/relay/video/kling/routing';
import { failureOf, postJson, SUBMIT_TIMEOUT_MS } from '@/lib/relay/video/vendor-answer';
import { recordResources } from '@/lib/tasks/resources';
import { askVendor } from '@/lib/tasks/vendor';
import { fieldsOf, isFields } from '@/lib/vendors/fields';
import type { KlingPlanner, ResourceKind } from '@/lib/vendors/kling/plan';
import {
  planCustomElement,
  planIdentifyFace,
  planInitSelection,
  SELECTION_PLANNERS,
} from '@/lib/vendors/kling/resource-plans';
import { vendorIdSchema } from '@/lib/vendors/task';

/** A paid Kling call that is answered at once, with no task to follow. */
interface InstantCall {
  path: string;
  summary: string;
  planner: KlingPlanner;
  makes?: ResourceKind;
}

async function serve(exchange: Exchange, { path, planner, makes }: InstantCall): Promise<Reply> {
  const { call, userId } = exchange;
  const request = await readKlingRequest(exchange, planner);
  const { estimate, source } = request;
  return billedCall(exchange, {
    ...(await klingRoute(exchange, request)),
    estimate,
    async attempt(target, bill) {
      const answer = await askVendor(target, {
        ...postJson(path, request.body),
        isSubmission: true,
        timeoutMs: SUBMIT_TIMEOUT_MS,
      });
      if (!answer.ok || !isFields(answer.body)) throw failureOf(target, answer);
      const data = fieldsOf(answer.body.data);
      const vendorId = vendorIdSchema.safeParse(makes === 'element' ? data.element_id : data.session_id).data;
      if (data.status || (makes && !vendorId)) {
        await bill.waive({
          outcome: 'failed',
          httpStatus: 200,
          errorCode: 'client_error',
          error: 'The vendor rejected the input.',
        });
        return klingReply(answer.body.data, call);
      }
      if (makes && vendorId) {
        const maker = { userId, channelId: target.channel.id, channelKeyId: target.key.id, taskId: source?.task.id };
        const details = makes === 'element' ? data : { videoId: source?.videoId };
        await recordResources(db(), [{ ...maker, kind: makes, vendorId, data: details }]);
      }
      await bill.settle(estimate, 'reported');
      return klingReply(answer.body.data, call);
    },
  });
}

const CALLS: InstantCall[] = [
  {
    path: '/videos/identify-face',
    summary: 'Find the faces in a video, for lip-sync',
    planner: planIdentifyFace,
    makes: 'face_session',
  },
  {
    path: '/videos/multi-elements/init-selection',
    summary: 'Open a session for editing a video',
    planner: planInitSelection,
    makes: 'edit_session',
  },
  ...Object.entries(SELECTION_PLANNERS).map(([step, planner]) => ({
    path: `/videos/multi-elements/${step}`,
    summary: `The ${step} step of an editing session`,
    planner,
  })),
  {
    path: '/general/custom-elements',
    summary: 'Make an element in the older library',
    planner: planCustomElement,
    makes: 'element',
  },
];

export const KLING_INSTANT_ENDPOINTS: Endpoint[] = CALLS.map((instant) =>
  klingEndpoint({
    method: 'POST',
    path: instant.path,
    summary: instant.summary,
    body: instant.planner.schema,
    plan: (input) => readKlingRequest(input, instant.planner),
    handle: (exchange) => serve(exchange, instant),
  }),
);
