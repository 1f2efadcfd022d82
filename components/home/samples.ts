import { curlLine, videoRequest } from '@/components/playground/requests';
import type { Choices } from '@/components/playground/types';

const HELLO = [{ role: 'user', content: 'Hello' }];

const python = (origin: string, model: string) => `import os
from openai import OpenAI

client = OpenAI(base_url="${origin}/v1", api_key=os.environ["TOLLGATE_KEY"])
reply = client.chat.completions.create(
    model=${JSON.stringify(model)},
    messages=[{"role": "user", "content": "Hello"}],
)
print(reply.choices[0].message.content)`;

const node = (origin: string, model: string) => `import OpenAI from "openai";

const client = new OpenAI({ baseURL: "${origin}/v1", apiKey: process.env.TOLLGATE_KEY });
const reply = await client.chat.completions.create({
  model: ${JSON.stringify(model)},
  messages: [{ role: "user", content: "Hello" }],
});
console.log(reply.choices[0].message.content);`;

/** A chat call in three languages. Where only video is on offer, a video call. */
export function samplesFor(origin: string, { chatModels: [model], videoModels: [video] }: Choices) {
  if (model) {
    return [
      { language: 'curl', code: curlLine(origin, { path: '/v1/chat/completions', body: { model, messages: HELLO } }) },
      { language: 'Python', code: python(origin, model) },
      { language: 'Node.js', code: node(origin, model) },
    ];
  }
  if (!video) return [];
  const offered = { seconds: video.seconds[0], mode: video.modes[0], size: video.sizes[0] };
  const options = { ...offered, aspectRatio: '16:9', hasSound: false, firstFrameUrl: '' };
  return [{ language: 'curl', code: curlLine(origin, videoRequest(video, options, 'A kite over a beach')) }];
}
