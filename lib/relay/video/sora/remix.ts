import { ApiError, type ErrorCode, invalidField } from '@/lib/errors';
import { jsonReply } from '@/lib/http/call';
import { priceBook } from '@/lib/price-book/price-book';
import { priceCall } from '@/lib/pricing/price-call';
import { termsFor } from '@/lib/pricing/terms';
import { Bill } from '@/lib/relay/bill';
import { type Endpoint, openAiErrorBody, type PlanInput } from '@/lib/relay/endpoint';
import { readSoraBody } from '@/lib/relay/video/sora/body';
import { ownVideo } from '@/lib/relay/video/sora/videos';
import type { Submission } from '@/lib/relay/video/submission';
import { submitTask } from '@/lib/relay/video/submit';
import { postJson } from '@/lib/relay/video/vendor-answer';
import { readCallbackUrl } from '@/lib/tasks/callbacks/send';
import { billableSeconds, MAX_VIDEO_SECONDS } from '@/lib/tasks/state-machine';
import { soraVideoView } from '@/lib/tasks/views/sora';
import { validate } from '@/lib/validate';
import { soraVideoPath } from '@/lib/vendors/sora/adapter';
import { soraRemixSchema } from '@/lib/vendors/sora/request';

const NO_BALANCE = { type: 'User balance is not enough', status: 403 };
const BAD_REQUEST = { type: 'parse_remix_request_failed', status: 400 };
const VENDOR_FAULT = { type: 'request_error', status: 502 };

/** Clients of remix tell these errors apart by `type`. */
const REMIX_ERRORS: Partial<Record<ErrorCode, { type: string; status: number }>> = {
  not_found: { type: 'video_not_found', status: 404 },
  no_channel: { type: 'get_original_channel_error', status: 500 },
  insufficient_user_quota: NO_BALANCE,
  insufficient_key_quota: NO_BALANCE,
  budget_exceeded: NO_BALANCE,
  invalid_json: BAD_REQUEST,
  invalid_request: BAD_REQUEST,
  vendor_error: VENDOR_FAULT,
  vendor_timeout: VENDOR_FAULT,
};

function errorBody(error: ApiError) {
  const type = REMIX_ERRORS[error.code]?.type;
  return type ? { error: { message: error.message, type, code: '' } } : openAiErrorBody(error);
}

/** The hold was by the source video. The charge is by what the vendor says that it will make. */
const reprice: Submission['reprice'] = async (report, target, held, exchange) => {
  const { estimate } = held;
  if ((report.seconds ?? 0) > MAX_VIDEO_SECONDS) return undefined;
  const seconds = report.seconds === undefined ? estimate.seconds : billableSeconds(report.seconds);
  const usage = { ...estimate, seconds, size: report.size ?? estimate.size };
  // A vendor may answer with a dated snapshot of the model that it was asked for.
  const named = report.model?.replace(/-\d{4}-\d\d-\d\d$/, '');
  const isSameModel = !named || [named, report.model].includes(target.vendorModel) || named === held.terms.model;
  if (isSameModel && usage.seconds === estimate.seconds && usage.size === estimate.size) return held;
  try {
    const terms = isSameModel
      ? held.terms
      : termsFor(await priceBook(), named, exchange.caller.group, exchange.call.startedAt);
    priceCall(terms, usage, 'estimated');
    // The same hold and the same attempt, on a bill with the reply's figures.
    exchange.model = terms.model;
    exchange.attempts.pop();
    exchange.bill = new Bill(exchange, terms, usage);
    exchange.bill.beginAttempt(target);
    return exchange.bill;
  } catch (error) {
    if (error instanceof ApiError) return undefined;
    throw error;
  }
};

async function plan({ call, params, userId }: PlanInput): Promise<Submission> {
  const { fields, reference } = await readSoraBody(call);
  if (reference || fields.input_reference) throw invalidField('input_reference', 'A remix takes none');
  const request = validate(soraRemixSchema, { ...fields, video_id: params.id ?? fields.video_id });
  const callbackUrl = readCallbackUrl(request.callback_url);
  const source = await ownVideo(userId, request.video_id);
  const videoId = source.vendorTaskId;
  // A source that we still see as open is left to the vendor, who may have finished it since our last poll.
  if (!videoId || source.status === 'failed') throw invalidField('video_id', 'Only a completed video can be remixed');
  const body = { prompt: request.prompt };
  return {
    api: 'sora',
    type: 'remix',
    channelTypes: ['openai'],
    pinnedKeyId: source.channelKeyId,
    model: source.model,
    prompt: request.prompt,
    estimate: {
      action: 'remix',
      size: source.size ?? undefined,
      seconds: billableSeconds(source.seconds ?? 0),
      hasAudio: true,
    },
    parameters: request,
    callbackUrl,
    source: { task: source, videoId },
    vendorRequest: () => ({ ...postJson(`${soraVideoPath(videoId)}/remix`, body), shown: body }),
    reprice,
    acceptedReply: (task) =>
      jsonReply({
        ...soraVideoView(task),
        task_id: task.vendorTaskId,
        task_status: 'succeed',
        message: `Video remix request submitted successfully, task_id: ${task.vendorTaskId}, remixed_from: ${videoId}`,
      }),
    errorBody,
  };
}

const remix: Omit<Endpoint, 'path' | 'body'> = {
  method: 'POST',
  summary: 'Remix one of your Sora videos, on the channel and key that made it',
  errorBody,
  errorStatus: ({ code, status }) => REMIX_ERRORS[code]?.status ?? status,
  plan,
  handle: async (exchange) => submitTask(exchange, await plan(exchange)),
};

export const REMIX_ENDPOINTS: Endpoint[] = [
  { ...remix, path: '/v1/videos/remix', body: soraRemixSchema },
  { ...remix, path: '/v1/videos/{id}/remix', body: soraRemixSchema.omit({ video_id: true }) },
];
