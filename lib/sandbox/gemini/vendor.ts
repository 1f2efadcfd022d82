import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import {
  answerTo,
  embed,
  type ModelSandboxOptions,
  sampleArguments,
  sandboxTokens,
  sendStream,
  spokenText,
} from '../models/conversation';
import { checkedJson, Refusal, refusingVendor } from '../models/refusal';
import { type SandboxRequest, type SandboxVendor, sendJson } from '../server';

const MODELS = ['gemini-2.5-flash', 'gemini-2.5-pro', 'gemini-embedding-001'];
const THOUGHT_TOKENS = 32;
const STATUS_NAMES: Record<number, string> = {
  400: 'INVALID_ARGUMENT',
  401: 'UNAUTHENTICATED',
  403: 'PERMISSION_DENIED',
  404: 'NOT_FOUND',
  429: 'RESOURCE_EXHAUSTED',
  503: 'UNAVAILABLE',
};

const content = z.strictObject({
  role: z.enum(['user', 'model']).optional(),
  parts: z.array(z.looseObject({})).min(1),
});

const generateSchema = z.strictObject({
  contents: z.array(content).min(1),
  systemInstruction: content.optional(),
  generationConfig: z
    .looseObject({
      maxOutputTokens: z.int().positive().optional(),
      thinkingConfig: z.looseObject({ thinkingBudget: z.int().optional() }).optional(),
    })
    .optional(),
  tools: z
    .array(z.looseObject({ functionDeclarations: z.array(z.looseObject({ name: z.string() })).optional() }))
    .optional(),
  toolConfig: z.unknown().optional(),
  safetySettings: z.unknown().optional(),
});

const embedSchema = z.object({ content, outputDimensionality: z.int().min(1).max(3072).optional() });
const batchSchema = z.strictObject({ requests: z.array(embedSchema.extend({ model: z.string() })).min(1) });

function errorBody({ status, message, code }: Refusal) {
  const details = code ? [{ '@type': 'type.googleapis.com/google.rpc.ErrorInfo', reason: code }] : [];
  return { error: { code: status, message, status: STATUS_NAMES[status] ?? 'INTERNAL', details } };
}

function authenticate({ headers }: SandboxRequest): void {
  const key = headers['x-goog-api-key'];
  if (!key || key.includes('revoked')) throw new Refusal(400, 'API key not valid.', 'API_KEY_INVALID');
  if (key.includes('broke')) throw new Refusal(403, 'Billing is not enabled for this project.', 'BILLING_DISABLED');
}

/** The whole reply, and the same as a stream's chunks with their running totals. */
function generate(model: string, request: SandboxRequest) {
  const { contents, systemInstruction, generationConfig, tools } = checkedJson(generateSchema, request);
  const last = contents.at(-1);
  const tool = last?.parts.some((part) => part.functionResponse) ? undefined : tools?.[0]?.functionDeclarations?.[0];
  const { pieces, text, truncated } = answerTo(last, generationConfig?.maxOutputTokens);
  const call = tool && {
    functionCall: { name: tool.name, args: sampleArguments(tool.parametersJsonSchema ?? tool.parameters) },
  };
  const parts = call ? [call] : pieces.map((piece) => ({ text: piece }));
  const promptTokenCount = sandboxTokens(spokenText([systemInstruction, contents]));
  const thinking = generationConfig?.thinkingConfig;
  const thoughtsTokenCount = thinking && thinking.thinkingBudget !== 0 ? THOUGHT_TOKENS : 0;
  const responseId = randomUUID();
  const reply = (part: object, candidatesTokenCount: number) => {
    const finishReason = candidatesTokenCount < parts.length ? undefined : truncated ? 'MAX_TOKENS' : 'STOP';
    const totalTokenCount = promptTokenCount + candidatesTokenCount + thoughtsTokenCount;
    return {
      candidates: [{ index: 0, content: { role: 'model', parts: [part] }, finishReason }],
      usageMetadata: { promptTokenCount, candidatesTokenCount, thoughtsTokenCount, totalTokenCount },
      modelVersion: model,
      responseId,
    };
  };
  return {
    whole: reply(call ?? { text }, parts.length),
    chunks: parts.map((part, index) => JSON.stringify(reply(part, index + 1))),
  };
}

function embedding({ content, outputDimensionality }: z.output<typeof embedSchema>) {
  return { values: embed(spokenText(content), outputDimensionality) };
}

/** Gemini. It takes any key but one that contains "revoked" or "broke". */
export function geminiSandbox(options: ModelSandboxOptions = {}): SandboxVendor {
  return refusingVendor(errorBody, (request, response) => {
    authenticate(request);
    const { pathname, searchParams } = request.url;
    if (request.method === 'GET' && pathname === '/v1beta/models') {
      return sendJson(response, 200, { models: MODELS.map((id) => ({ name: `models/${id}` })) });
    }
    const [, model = '', action] = pathname.match(/^\/v1beta\/models\/([^/:]+):(\w+)$/) ?? [];
    switch (`${request.method} ${action}`) {
      case 'POST generateContent':
        return sendJson(response, 200, generate(model, request).whole);
      case 'POST streamGenerateContent': {
        const { chunks } = generate(model, request);
        if (searchParams.get('alt') === 'sse') {
          return sendStream(
            response,
            chunks.map((chunk) => `data: ${chunk}\r\n\r\n`),
            options,
          );
        }
        const elements = chunks.map((chunk, index) => (index === 0 ? '[' : ',\r\n') + chunk);
        return sendStream(response, [...elements, ']'], options, 'application/json');
      }
      case 'POST countTokens':
        return sendJson(response, 200, { totalTokens: generate(model, request).whole.usageMetadata.promptTokenCount });
      case 'POST embedContent':
        return sendJson(response, 200, { embedding: embedding(checkedJson(embedSchema, request)) });
      case 'POST batchEmbedContents': {
        const { requests } = checkedJson(batchSchema, request);
        if (requests.some((each) => each.model !== `models/${model}`)) {
          throw new Refusal(400, 'requests.model: Must match the model in the path');
        }
        return sendJson(response, 200, { embeddings: requests.map(embedding) });
      }
      default:
        throw new Refusal(404, `${pathname} is not found.`);
    }
  });
}
