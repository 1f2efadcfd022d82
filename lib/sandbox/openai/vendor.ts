import type { ModelSandboxOptions } from '../models/conversation';
import { Refusal, refusingVendor } from '../models/refusal';
import { type SandboxRequest, type SandboxVendor, sendJson } from '../server';
import { completeChat } from './chat';
import { editImages, generateImages, speak, transcribe } from './media';
import { responsesSandbox } from './responses';
import { createEmbeddings, rerank } from './search';

const MODELS = ['gpt-4o', 'gpt-4o-mini', 'gpt-image-1', 'text-embedding-3-small', 'tts-1', 'whisper-1'];
const PREFIX = /^\/(v1|openai\/v1|openai\/deployments\/[^/]+|openai)(?=\/)/;

export function errorBody({ status, message, code }: Refusal) {
  const type = code === 'insufficient_quota' ? code : status >= 500 ? 'server_error' : 'invalid_request_error';
  return { error: { message, type, param: null, code: code ?? (status === 429 ? 'rate_limit_exceeded' : null) } };
}

export function authenticate({ url, headers }: SandboxRequest): string {
  const azure = url.pathname.startsWith('/openai/');
  const key = azure ? headers['api-key']?.toString() : headers.authorization?.match(/^Bearer (.+)/)?.[1];
  if (!key || key.includes('revoked')) throw new Refusal(401, `Incorrect API key provided: ${key}.`, 'invalid_api_key');
  if (key.includes('broke')) throw new Refusal(429, 'You exceeded your current quota.', 'insufficient_quota');
  if (azure && !url.pathname.startsWith('/openai/v1/') && !url.searchParams.has('api-version')) {
    throw new Refusal(404, 'Resource not found');
  }
  return key;
}

/** OpenAI, also under Azure's paths. It takes any key but one that contains "revoked" or "broke". */
export function openAiSandbox(options: ModelSandboxOptions = {}): SandboxVendor {
  const responses = responsesSandbox(options);
  return refusingVendor(errorBody, (request, response) => {
    const key = authenticate(request);
    const { pathname } = request.url;
    const path = PREFIX.test(pathname) ? pathname.replace(PREFIX, '') : '';
    const responseId = path.match(/^\/responses\/(resp_\w+)$/)?.[1] ?? '';
    switch (`${request.method} ${path}`) {
      case 'GET /models':
        return sendJson(response, 200, { object: 'list', data: MODELS.map((id) => ({ id, object: 'model' })) });
      case 'POST /chat/completions':
        return completeChat(request, response, options);
      case 'POST /responses':
        return responses.create(key, request, response);
      case `GET /responses/${responseId}`:
        return sendJson(response, 200, responses.retrieve(key, responseId));
      case `DELETE /responses/${responseId}`:
        return sendJson(response, 200, responses.remove(key, responseId));
      case 'POST /embeddings':
        return sendJson(response, 200, createEmbeddings(request));
      case 'POST /rerank':
        return sendJson(response, 200, rerank(request));
      case 'POST /images/generations':
        return generateImages(request, response, options);
      case 'POST /images/edits':
        return editImages(request, response, options);
      case 'POST /audio/speech':
        return speak(request, response, options);
      case 'POST /audio/transcriptions':
        return transcribe(request, response, options);
      default:
        throw new Refusal(404, `Unknown request URL: ${request.method} ${pathname}.`, 'unknown_url');
    }
  });
}
