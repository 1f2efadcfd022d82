import type { Call } from '@/lib/http/call';
import { parseJsonDocument } from '@/lib/http/json';
import { isMultipart, parseForm } from '@/lib/http/multipart';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Target } from '@/lib/relay/routing';
import { ImageMeter } from '@/lib/vendors/openai/media-meters';
import { imageForm, imageRequest } from '@/lib/vendors/openai/requests';
import { roughTokens } from '@/lib/vendors/tokens/prompt';
import { formFor, validateForm } from './form';
import { validateDocument } from './json-body';
import { bodyFor, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { OPENAI } from './protocols';

/** Held for a model that is priced by the token: a square image of high quality. */
const TOKENS_PER_IMAGE = 4160;

async function readImageRequest(call: Call) {
  const body = await call.readBody();
  const contentType = call.headers['content-type'];
  if (isMultipart(contentType)) {
    const form = await parseForm(body, contentType);
    return { request: validateForm(imageForm, form), asSent: (target: Target) => formFor(form, target) };
  }
  const document = parseJsonDocument(body);
  const request = validateDocument(imageRequest, document);
  return { request, asSent: (target: Target) => ({ body: bodyFor(document, target) }) };
}

function imageEndpoint(path: string, summary: string, bodyTypes?: Endpoint['bodyTypes']): Endpoint {
  return modelEndpoint({
    path: `/v1${path}`,
    summary,
    body: imageRequest,
    bodyTypes,
    protocol: OPENAI,
    async plan({ call }) {
      const { request, asSent } = await readImageRequest(call);
      const images = request.n ?? 1;
      return {
        model: request.model,
        estimate: { images, input: roughTokens(request.prompt), output: images * TOKENS_PER_IMAGE },
        streamed: request.stream === true,
        channelTypes: OPENAI_TYPES,
        leg: (target) => ({ request: { path, ...asSent(target) }, reading: { meter: new ImageMeter() } }),
      };
    },
  });
}

export const imageEndpoints = [
  imageEndpoint('/images/generations', 'Create images'),
  imageEndpoint('/images/edits', 'Edit images, from a multipart form or JSON', [
    'multipart/form-data',
    'application/json',
  ]),
];
