import { CHAT_TRICKS } from './vendors';

export const CHAT_MODEL = 'fault-run-chat';
export const VIDEO_MODEL = 'kling-v1-6';

const GIVE_UP_MS = 60_000;
const VIDEO_TRICKS = ['none', 'none', 'none', '[fail]', '[fail]', '[stall]', 'lost', 'lost [fail]'];

/** The nth call of a seed. */
export function planCall({ pick, share }, n, users) {
  const kind = pick(['chat', 'chat', 'stream', 'stream', 'video'], 'kind', n);
  const chatTrick = share('tricky', n) < 0.2 ? pick(CHAT_TRICKS, 'trick', n) : 'none';
  const trick = kind === 'video' ? pick(VIDEO_TRICKS, 'trick', n) : chatTrick;
  const hangsUpMs = share('impatient', n) < 0.1 ? Math.floor(share('patience', n) * 80) : undefined;
  return { kind, trick, prompt: `${trick} ${n}`, user: pick(users, 'user', n), hangsUpMs };
}

/** Makes the call. `reply` is `complete`, `refused` (a whole error), or `cut`. */
export async function makeCall(url, plan) {
  const { kind, prompt, user, hangsUpMs } = plan;
  const [path, body] =
    kind === 'video'
      ? ['/kling/v1/videos/text2video', { model_name: VIDEO_MODEL, prompt }]
      : [
          '/v1/chat/completions',
          { model: CHAT_MODEL, stream: kind === 'stream', messages: [{ role: 'user', content: prompt }] },
        ];
  const seen = { ...plan, reply: 'cut' };
  const signal = AbortSignal.timeout(hangsUpMs ?? GIVE_UP_MS);
  try {
    const headers = { authorization: `Bearer ${user.key}`, 'content-type': 'application/json' };
    const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body), signal });
    Object.assign(seen, { id: response.headers.get('x-request-id'), status: response.status });
    const text = await response.text();
    if (!response.ok) seen.reply = 'refused';
    else if (kind !== 'stream' || (text.endsWith('[DONE]\n\n') && !text.includes('"error"'))) seen.reply = 'complete';
  } catch {
    if (hangsUpMs === undefined && signal.aborted) seen.reply = 'hung';
  }
  return seen;
}
