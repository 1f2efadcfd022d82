import { z } from 'zod';
import { ApiError } from '@/lib/errors';
import { jsonReply } from '@/lib/http/call';
import { type Endpoint, openAiErrorBody, type PlanInput } from '@/lib/relay/endpoint';
import { jsonFields } from '@/lib/relay/video/json-fields';
import type { Submission } from '@/lib/relay/video/submission';
import { submitTask } from '@/lib/relay/video/submit';
import { postJson } from '@/lib/relay/video/vendor-answer';
import { readCallbackUrl } from '@/lib/tasks/callbacks/send';
import { findTask } from '@/lib/tasks/find';
import { modelverseTaskView } from '@/lib/tasks/views/modelverse';
import { validate } from '@/lib/validate';
import { klingTaskPath } from '@/lib/vendors/kling/adapter';
import { V3_ERROR_CODES } from '@/lib/vendors/modelverse/adapter';
import { planV3, v3RequestSchema } from '@/lib/vendors/modelverse/request';

function codeFor(status: number, lacksQuota = false): string {
  if (status === 401) return 'auth_error';
  if (lacksQuota || status === 429 || status === 503) return V3_ERROR_CODES.noResources;
  return status >= 500 ? V3_ERROR_CODES.badResponse : V3_ERROR_CODES.notCreated;
}

function errorBody(error: ApiError) {
  const code = codeFor(error.status, /quota|budget/.test(error.code));
  return { error: { ...openAiErrorBody(error).error, code } };
}

async function plan({ call }: PlanInput): Promise<Submission> {
  const parameters = jsonFields(await call.readBody());
  const request = planV3(parameters);
  const { model, type, prompt, externalId } = request;
  return {
    api: 'modelverse',
    channelTypes: ['modelverse', 'kling'],
    preferredTypes: ['modelverse'],
    model,
    type,
    prompt,
    parameters,
    externalId,
    estimate: request.usage,
    callbackUrl: readCallbackUrl(request.callbackUrl, 'parameters.callback_url'),
    vendorRequest({ channel, vendorModel }, external_task_id) {
      const isKling = channel.type === 'kling';
      const body = isKling
        ? { model_name: vendorModel, ...request.klingBody, external_task_id }
        : { model: vendorModel, input: request.input, parameters: { ...request.parameters, external_task_id } };
      return { ...postJson(isKling ? klingTaskPath(type) : '/tasks/submit', body), shown: body };
    },
    acceptedReply: (task) => jsonReply({ output: { task_id: task.vendorTaskId }, request_id: call.id }),
    errorBody,
    reword: (message, status) => ({
      error: {
        message,
        type: status < 500 ? 'invalid_request_error' : 'server_error',
        param: null,
        code: codeFor(status),
      },
    }),
  };
}

const statusQuery = z.object({ task_id: z.string().min(1).max(512) });

export const KLING_V3_ENDPOINTS: Endpoint[] = [
  {
    method: 'POST',
    path: '/v1/tasks/submit',
    summary: 'Start a Kling v3 task',
    body: v3RequestSchema,
    errorBody,
    plan,
    handle: async (exchange) => submitTask(exchange, await plan(exchange)),
  },
  {
    method: 'GET',
    path: '/v1/tasks/status',
    summary: 'Show a Kling v3 task, by its id or your external id',
    query: statusQuery,
    async handle({ call, userId }) {
      const { task_id } = validate(statusQuery, Object.fromEntries(call.query));
      const task = await findTask(userId, 'kling', task_id);
      if (!task) throw new ApiError('not_found', `The task ${task_id} was not found.`);
      return jsonReply({ ...modelverseTaskView(task), request_id: call.id });
    },
  },
];
