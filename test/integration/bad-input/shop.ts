import { expect } from 'vitest';
import { db } from '@/lib/db/client';
import { stringifyJson } from '@/lib/http/json';
import { anthropicSandbox } from '@/lib/sandbox/anthropic/vendor';
import { geminiSandbox } from '@/lib/sandbox/gemini/vendor';
import { toneWav } from '@/lib/sandbox/openai/media';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { tryParseJson } from '@/lib/vendors/fields';
import { newModel, scripted } from '../../support/models';
import {
  CLIP,
  GENERAL,
  IMAGE,
  idOf,
  lipSync,
  PROMPT,
  pollNow,
  sessionId,
  storedTask,
  TEXT2VIDEO,
  videoShop,
} from '../../support/video';
import { CHAT, GEMINI_CONTENT, MESSAGES } from './conversations';
import { asText, dialingOnly, jsonSchemaOf } from './generators';

/** Nothing is polled unless a test asks, so every vendor request and every move of money belongs to a call. */
export const NO_POLLS = { TASK_POLL_SECONDS: '3600' };

const A_FILE = '(a file)';

function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) form.append(name, value === A_FILE ? new Blob([toneWav(1)]) : asText(value));
  }
  return form;
}

function recorded(response) {
  const sent = [];
  for (const name of ['write', 'end']) {
    const original = response[name].bind(response);
    response[name] = (chunk, ...rest) => {
      if (typeof chunk === 'string') sent.push(chunk);
      return original(chunk, ...rest);
    };
  }
  return sent;
}

/** One customer, a channel of every type, and a valid request for any endpoint. */
export async function openShop(plainGateway) {
  const vendorCalls = [];
  let script: Parameters<typeof scripted>[0];
  const watched = (vendor) => ({
    ...vendor,
    handle(request, response) {
      // Telling a preset's id from a stranger's takes the vendor's public list.
      if (!request.url.pathname.includes('presets')) vendorCalls.push({ request, response, sent: recorded(response) });
      return (script ? scripted(script) : vendor).handle(request, response);
    },
  });
  const gateway = { ...plainGateway, vendor: (vendor) => plainGateway.vendor(watched(vendor)) };
  const group = 'default';
  const models = {};
  for (const [type, make] of Object.entries({
    openai: openAiSandbox,
    anthropic: anthropicSandbox,
    gemini: geminiSandbox,
  })) {
    models[type] = (await newModel(gateway, [{ type, vendor: await gateway.vendor(make()) }])).model;
  }
  let ownUrl = '';
  for (const type of ['kling', 'modelverse', 'openai']) {
    const { vendor, finish } = await videoShop(gateway, type, { group });
    ownUrl = vendor.url;
    finish();
  }
  const user = await gateway.customer({ quota: 500_000_000_000 });

  async function finished(path, body) {
    const id = idOf(await user.post(path, body));
    await pollNow(gateway, await storedTask(id));
    return storedTask(id);
  }
  const kling = await finished(TEXT2VIDEO, { prompt: PROMPT, model_name: 'kling-v1-6' });
  const sora = await finished('/v1/videos', { prompt: PROMPT });
  const voice = await finished(`${GENERAL}/custom-voices`, { voice_name: 'Kite', voice_url: CLIP });
  const responseId = idOf(await user.post('/v1/responses', { model: models.openai, input: 'Hi' }));
  const face = lipSync(await sessionId(user, 'identify-face'));

  const required = {
    messages: CHAT.messages,
    input: 'Hi',
    query: 'kites',
    documents: ['a kite'],
    file: A_FILE,
    contents: [GEMINI_CONTENT],
    content: GEMINI_CONTENT,
    requests: [{ model: `models/${models.gemini}`, content: GEMINI_CONTENT }],
    path: '/v1/videos',
    body: { prompt: PROMPT },
    session_id: await sessionId(user, 'multi-elements/init-selection'),
    video_id: kling.result.videos[0].id,
    image_url: IMAGE,
    video_url: CLIP,
    image_list: [{ image: IMAGE }],
    edit_mode: 'removal',
    character_orientation: 'image',
    frame_index: 0,
    points: [{ x: 0.5, y: 0.5 }],
    element_name: 'Kite',
    element_description: 'A red kite',
    element_frontal_image: IMAGE,
    element_refer_list: [{ image_url: IMAGE }],
    reference_type: 'image_refer',
    voice_name: 'Kite',
    voice_id: voice.result.voices[0].id,
  };
  const makeElement = async () => {
    const { element_name, element_description, element_frontal_image, element_refer_list } = required;
    const body = { element_name, element_description, element_frontal_image, element_refer_list };
    return /"element_id":"?(\d+)/.exec((await user.post(`${GENERAL}/custom-elements`, body)).text)[1];
  };
  /** What a path needs beyond the fields that its schema requires. */
  const particular = [
    [/chat\/completions/, CHAT],
    [/\/v1\/messages$/, { ...MESSAGES, max_tokens: 50 }],
    [/count_tokens/, MESSAGES],
    [/\/v1\/responses$/, { input: [{ role: 'user', content: 'Hi', id: 'msg_own' }] }],
    [/images\/edits/, { image: A_FILE }],
    [/audio\/speech/, { voice: 'alloy' }],
    [/:countTokens/, { contents: required.contents }],
    [/\/image2video/, { image: IMAGE }],
    [/lip-sync/, face],
    [/identify-face|init-selection/, { video_url: CLIP }],
    [
      /advanced-custom-elements/,
      { element_image_list: { frontal_image: IMAGE, refer_images: [{ image_url: IMAGE }] } },
    ],
    [/custom-voices/, { voice_url: CLIP }],
    [/delete-elements/, { element_id: await makeElement() }],
    [/delete-advanced-elements/, { element_id: await makeElement() }],
    [/tasks\/submit/, { model: 'kling-v3', input: { prompt: PROMPT }, parameters: { duration: 5 } }],
    [/\/v1\/videos\/remix/, { video_id: sora.vendorTaskId }],
  ];

  function validRequest({ path, body: schema, bodyTypes }) {
    const model = path.startsWith('/v1beta') ? models.gemini : models.openai;
    const task = path.startsWith('/kling') ? kling : sora;
    const id = path.startsWith('/v1/responses') ? responseId : task.vendorTaskId;
    const { properties = {}, required: names = [] } = jsonSchemaOf(schema);
    const body = schema && {
      ...Object.fromEntries(names.map((name) => [name, { ...required, model }[name]])),
      ...(properties.prompt && { prompt: PROMPT }),
      ...particular.find(([pattern]) => pattern.test(path))?.[1],
    };
    const query = path.endsWith('/tasks/status') ? { task_id: kling.vendorTaskId } : {};
    const isForm = bodyTypes?.[0] === 'multipart/form-data';
    return { path: path.replace('{model}', model).replace('{id}', id), body, query, isForm };
  }

  const balance = () => db().user.findUnique({ where: { id: user.id }, select: { quota: true, heldQuota: true } });

  /** Sends a request, and checks what must hold whatever it says. */
  async function send(method, url, fields, { isForm, raw, headers } = {}) {
    const safe = dialingOnly(ownUrl, fields);
    const body = raw ?? (safe === undefined ? undefined : isForm ? formOf(safe ?? {}) : stringifyJson(safe));
    const before = await balance();
    vendorCalls.length = 0;
    const response = await fetch(gateway.url + url, {
      method,
      body,
      headers: { ...headers, authorization: `Bearer ${user.key}` },
    });
    const reply = { status: response.status, headers: response.headers, text: await response.text() };
    reply.body = tryParseJson(reply.text);
    const told = `${method} ${url.slice(0, 200)} answered ${reply.status}: ${reply.text.slice(0, 300)}`;
    expect(reply.text, told).not.toContain('went wrong on our side');
    if (reply.status < 400) return reply;
    expect(await balance(), told).toEqual(before);
    // A vendor that was reached must be the one who refused.
    if (!script) for (const { response } of vendorCalls) expect(response.statusCode, told).toBeGreaterThanOrEqual(400);
    if (vendorCalls.length === 0 && reply.status !== 503) expect(reply.status, told).toBeLessThan(500);
    return reply;
  }

  return {
    user,
    models,
    ownUrl,
    vendorCalls,
    validRequest,
    send,
    tasks: { kling, sora },
    lastVendorText: () => vendorCalls.at(-1).sent.join(''),
    /** Every vendor answers with `handle(response)` until this is called with nothing. */
    answerWith(handle) {
      script = handle;
    },
  };
}
