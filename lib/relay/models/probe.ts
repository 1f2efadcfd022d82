import type { Account } from '@/lib/channels/directory';
import { AttemptFailure } from '@/lib/relay/attempt-failure';
import type { Probe } from '@/lib/relay/probe';
import { type Target, targetOf } from '@/lib/relay/routing';
import { fieldsOf, listOf, textOf, tryParseJson } from '@/lib/vendors/fields';
import { geminiPath } from '@/lib/vendors/gemini/requests';
import { isErrorEvent } from '@/lib/vendors/meter';
import type { VendorCall } from './leg';
import { passOn } from './plain-reply';

const NOT_FOR_CHAT = /embed|rerank|image|dall-e|tts|speech|whisper|transcribe|audio|sora|video/i;
const LIST_PATHS: Record<string, string> = { anthropic: '/models?limit=1000', gemini: '/models?pageSize=1000' };
const TEST_OUTPUT_TOKENS = 16;

async function ask(target: Target, request: VendorCall) {
  const reply = fieldsOf(tryParseJson(String((await passOn(target, request)).body)));
  if (isErrorEvent(reply)) throw new Error(`The vendor answered with an error: ${JSON.stringify(reply).slice(0, 300)}`);
  return reply;
}

async function listModels(account: Account): Promise<string[]> {
  const reply = await ask(targetOf(account, ''), {
    method: 'GET',
    path: LIST_PATHS[account.channel.type] ?? '/models',
  });
  const models = reply.data ?? reply.models;
  if (!Array.isArray(models)) throw new Error('The answer is not a list of models. Check the base URL.');
  const names = listOf(models).map((model) => textOf(fieldsOf(model).id ?? fieldsOf(model).name));
  return names
    .map((name) => name.replace(/^models\//, ''))
    .filter(Boolean)
    .sort();
}

function shortestChat({ channel, vendorModel }: Target): VendorCall {
  if (channel.type === 'gemini') {
    const body = { contents: [{ parts: [{ text: 'Hi' }] }], generationConfig: { maxOutputTokens: TEST_OUTPUT_TOKENS } };
    return { path: geminiPath(vendorModel, 'generateContent'), body: JSON.stringify(body) };
  }
  const body = { model: vendorModel, messages: [{ role: 'user', content: 'Hi' }], max_tokens: TEST_OUTPUT_TOKENS };
  return { path: channel.type === 'anthropic' ? '/messages' : '/chat/completions', body: JSON.stringify(body) };
}

/** The vendor disliked the test itself, such as its model, and said nothing about the key. */
function isAboutTheRequest(error: unknown): boolean {
  if (!(error instanceof AttemptFailure)) return false;
  return error.verdict.kind === 'client_error' || error.details.reply?.status === 404;
}

/** An account with no funds can still list models, so a key is tested with a few tokens of chat where possible. */
export const modelVendorProbe: Probe = {
  listModels,
  async test(account) {
    const targets = [...account.channel.models].map((model) => targetOf(account, model));
    const target = targets.find(({ vendorModel }) => !NOT_FOR_CHAT.test(vendorModel));
    try {
      if (target) return void (await ask(target, shortestChat(target)));
    } catch (error) {
      if (!isAboutTheRequest(error)) throw error;
    }
    await listModels(account);
  },
};
