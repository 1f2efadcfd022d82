import { parseJsonDocument } from '@/lib/http/json';
import { log } from '@/lib/log';
import { freeCall } from '@/lib/relay/billed-call';
import type { Endpoint } from '@/lib/relay/endpoint';
import { pathSegment } from '@/lib/vendors/address';
import { responsesRequest } from '@/lib/vendors/openai/requests';
import { ResponsesMeter } from '@/lib/vendors/openai/responses-meter';
import { heldOutput } from '@/lib/vendors/request-fields';
import { Prompt } from '@/lib/vendors/tokens/prompt';
import { validateDocument } from './json-body';
import { bodyFor, featureHeaders, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { passOn } from './plain-reply';
import { OPENAI_RESPONSES } from './protocols';
import { ownResponse, rememberResponse, storedState } from './response-state';

/** A response that cannot be remembered cannot be continued, but it was served and must still be charged. */
function remembering(...what: Parameters<typeof rememberResponse>) {
  return () => rememberResponse(...what).catch((err) => log().warn({ err }, 'could not store the owner of a response'));
}

const createResponse = modelEndpoint({
  path: '/v1/responses',
  summary: 'Create a response',
  body: responsesRequest,
  protocol: OPENAI_RESPONSES,
  async plan({ call, userId }) {
    const document = parseJsonDocument(await call.readBody());
    const request = validateDocument(responsesRequest, document);
    const { model } = request;
    const { pinnedKeyId, contextTokens } = await storedState(request.previous_response_id, request.input, userId);
    const prompt = new Prompt([request.instructions, request.input, request.tools], contextTokens);
    return {
      model,
      estimate: { ...prompt.roughUsage(), output: heldOutput([request.max_output_tokens]) },
      streamed: request.stream === true,
      channelTypes: OPENAI_TYPES,
      pinnedKeyId,
      pinNeedsModel: true,
      leg(target) {
        const meter = new ResponsesMeter(prompt);
        const isStored = request.store !== false && userId !== undefined;
        return {
          request: {
            path: '/responses',
            headers: featureHeaders(call, 'openai-beta'),
            body: bodyFor(document, target),
          },
          reading: {
            meter,
            beforeSettling: isStored ? remembering(meter, { userId, channelKeyId: target.key.id, model }) : undefined,
          },
        };
      },
    };
  },
});

function storedResponse(method: 'GET' | 'DELETE', summary: string): Endpoint {
  return {
    method,
    path: '/v1/responses/{id}',
    summary,
    async handle(exchange) {
      const { id, model, channelKeyId } = await ownResponse(exchange.params.id ?? '', exchange.userId);
      const query = new URLSearchParams([...exchange.call.query].filter(([name]) => name.startsWith('include')));
      const path = `/responses/${pathSegment(id)}${query.size > 0 ? `?${query}` : ''}`;
      const route = { model, channelTypes: OPENAI_TYPES, pinnedKeyId: channelKeyId };
      return freeCall(exchange, route, (target) => passOn(target, { method, path }));
    },
  };
}

export const responsesEndpoints = [
  createResponse,
  storedResponse('GET', 'Get a stored response'),
  storedResponse('DELETE', 'Delete a stored response'),
];
