import { z } from 'zod';
import { type JsonDocument, parseJsonDocument, withFields } from '@/lib/http/json';
import { freeCall } from '@/lib/relay/billed-call';
import type { Endpoint, PlanInput } from '@/lib/relay/endpoint';
import type { Target } from '@/lib/relay/routing';
import { validate } from '@/lib/validate';
import { fieldsOf, isFields, listOf } from '@/lib/vendors/fields';
import { GeminiMeter } from '@/lib/vendors/gemini/meter';
import {
  batchEmbedRequest,
  countRequest,
  embedRequest,
  geminiPath,
  generateRequest,
} from '@/lib/vendors/gemini/requests';
import { heldOutput, modelName } from '@/lib/vendors/request-fields';
import { embeddingsMeter } from '@/lib/vendors/search-meters';
import { Prompt } from '@/lib/vendors/tokens/prompt';
import { validateDocument } from './json-body';
import { modelEndpoint } from './model-endpoint';
import { passOn } from './plain-reply';
import { GEMINI } from './protocols';

const channelTypes = ['gemini'] as const;
const pathParams = z.object({ model: modelName });
const NESTED_REQUESTS = ['requests', 'generateContentRequest', 'generate_content_request'];

const pathOf = (method: string) => `/v1beta/models/{model}:${method}`;

/** A body may name the model again. The path's is the one that is priced, so the vendor gets that one everywhere. */
function withPathModel(document: JsonDocument, vendorModel: string): Buffer | string {
  const model = `models/${vendorModel.replace(/^models\//, '')}`;
  const differs = (request: unknown) => isFields(request) && 'model' in request && request.model !== model;
  const renamed = (request: unknown) => (differs(request) ? { ...fieldsOf(request), model } : request);
  const changes: Record<string, unknown> = differs(document.value) ? { model } : {};
  for (const name of NESTED_REQUESTS) {
    const nested = document.value[name];
    if ([nested].flat().some(differs)) changes[name] = Array.isArray(nested) ? nested.map(renamed) : renamed(nested);
  }
  return withFields(document, changes);
}

async function readRequest<Schema extends z.ZodType>({ call, params }: PlanInput, schema: Schema) {
  const { model } = validate(pathParams, params);
  const document = parseJsonDocument(await call.readBody());
  return {
    model,
    request: validateDocument(schema, document),
    asSent: (method: string, { vendorModel }: Target) => ({
      path: geminiPath(vendorModel, method),
      body: withPathModel(document, vendorModel),
    }),
  };
}

function generate(method: 'generateContent' | 'streamGenerateContent', summary: string): Endpoint {
  const streamed = method === 'streamGenerateContent';
  return modelEndpoint({
    path: pathOf(method),
    summary,
    body: generateRequest,
    protocol: GEMINI,
    async plan(input) {
      const { model, request, asSent } = await readRequest(input, generateRequest);
      const { contents, systemInstruction, system_instruction, tools } = request;
      const prompt = new Prompt([systemInstruction, system_instruction, contents, tools]);
      const configs = [request.generationConfig, request.generation_config];
      const limits = configs.flatMap((config) => [config?.maxOutputTokens, config?.max_output_tokens]);
      const choices = configs.flatMap((config) => [config?.candidateCount ?? 1, config?.candidate_count ?? 1]);
      const isEvents = streamed && input.call.query.get('alt') === 'sse';
      return {
        model,
        estimate: { ...prompt.roughUsage(), output: heldOutput(limits, Math.max(...choices)) },
        streamed,
        channelTypes,
        leg: (target) => ({
          request: asSent(isEvents ? `${method}?alt=sse` : method, target),
          reading: { meter: new GeminiMeter(prompt), format: streamed && !isEvents ? 'json-array' : undefined },
        }),
      };
    },
  });
}

function embed(method: string, summary: string, body: z.ZodType<{ content?: unknown; requests?: unknown }>): Endpoint {
  return modelEndpoint({
    path: pathOf(method),
    summary,
    body,
    protocol: GEMINI,
    async plan(input) {
      const { model, request, asSent } = await readRequest(input, body);
      const prompt = new Prompt([request.content, listOf(request.requests).map((each) => fieldsOf(each).content)]);
      return {
        model,
        estimate: prompt.roughUsage(),
        channelTypes,
        leg: (target) => ({ request: asSent(method, target), reading: { meter: embeddingsMeter(prompt) } }),
      };
    },
  });
}

const countTokens: Endpoint = {
  method: 'POST',
  path: pathOf('countTokens'),
  summary: 'Count the tokens of a prompt, free of charge',
  body: countRequest,
  errorBody: GEMINI.errorBody,
  async handle(exchange) {
    const { model, asSent } = await readRequest(exchange, countRequest);
    return freeCall(exchange, { model, channelTypes }, (target) => passOn(target, asSent('countTokens', target)));
  },
};

export const geminiEndpoints = [
  generate('generateContent', 'Generate content'),
  generate('streamGenerateContent', 'Stream content: events with alt=sse, else one JSON array'),
  embed('embedContent', 'Embed one content', embedRequest),
  embed('batchEmbedContents', 'Embed several contents', batchEmbedRequest),
  countTokens,
];
