import type { z } from 'zod';
import { parseJsonDocument } from '@/lib/http/json';
import type { Endpoint } from '@/lib/relay/endpoint';
import type { Meter } from '@/lib/vendors/meter';
import { embeddingsRequest, rerankRequest } from '@/lib/vendors/openai/requests';
import { embeddingsMeter, rerankMeter } from '@/lib/vendors/search-meters';
import { Prompt } from '@/lib/vendors/tokens/prompt';
import { validateDocument } from './json-body';
import { bodyFor, OPENAI_TYPES } from './leg';
import { modelEndpoint } from './model-endpoint';
import { OPENAI } from './protocols';

interface InputOnly<Request> {
  summary: string;
  body: z.ZodType<Request>;
  content(request: Request): unknown;
  meter(prompt: Prompt): Meter;
}

function inputOnly<Request extends { model: string }>(path: string, kind: InputOnly<Request>): Endpoint {
  const { summary, body } = kind;
  return modelEndpoint({
    path: `/v1${path}`,
    summary,
    body,
    protocol: OPENAI,
    async plan({ call }) {
      const document = parseJsonDocument(await call.readBody());
      const request = validateDocument(body, document);
      const prompt = new Prompt(kind.content(request));
      return {
        model: request.model,
        estimate: prompt.roughUsage(),
        channelTypes: OPENAI_TYPES,
        leg: (target) => ({
          request: { path, body: bodyFor(document, target) },
          reading: { meter: kind.meter(prompt) },
        }),
      };
    },
  });
}

export const searchEndpoints = [
  inputOnly('/embeddings', {
    summary: 'Create embeddings',
    body: embeddingsRequest,
    content: ({ input }) => input,
    meter: embeddingsMeter,
  }),
  inputOnly('/rerank', {
    summary: 'Rank documents by their relevance to a query',
    body: rerankRequest,
    content: ({ query, documents }) => [query, documents],
    meter: rerankMeter,
  }),
];
