import { SYSTEM } from '@/lib/audit/audit';
import { createChannel } from '@/lib/channels/create-channel';
import { newChannelSchema } from '@/lib/channels/schemas';
import type { DemoVendors } from '@/lib/sandbox/demo/vendors';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';

const GROUPS = ['default', 'vip', 'partner'];

const KLING_MODELS = [
  'kling-v1',
  'kling-v1-5',
  'kling-v1-6',
  'kling-v2-1',
  'kling-v2-master',
  'kling-v2-1-master',
  'kling-v2-5-turbo',
  'kling-v2-6',
  'kling-video-o1',
  'kling-v3',
  'kling-lip-sync',
];

export async function seedDemoChannels(vendors: DemoVendors): Promise<void> {
  const add = (type: keyof DemoVendors, name: string, models: string[], fields: object) =>
    createChannel(
      SYSTEM,
      newChannelSchema.parse({
        type,
        name: `${name} (sandbox)`,
        baseUrl: vendors[type].url,
        keys: [`sk-sandbox-${name.toLowerCase().replaceAll(' ', '-')}-account`],
        models,
        groups: GROUPS,
        ...fields,
      }),
    );
  const media = ['text-embedding-3-small', 'gpt-image-1', 'tts-1', 'whisper-1', 'sora-2', 'sora-2-pro'];
  await add('openai', 'OpenAI', ['gpt-4o', 'gpt-4o-mini', ...media], { priority: 1, costRatio: 0.7 });
  await add('openai', 'Reseller', ['gpt-4o', 'gpt-4o-mini', 'qwen-omni-turbo', 'bge-reranker-v2-m3'], {
    costRatio: 0.78,
  });
  await add('anthropic', 'Anthropic', ['claude-sonnet-4-5'], { costRatio: 0.72 });
  await add('gemini', 'Gemini', ['gemini-2.5-flash'], { costRatio: 0.65 });
  await add('kling', 'Kling', KLING_MODELS, { keys: ['main', 'spare'].map(sandboxKlingKey), costRatio: 0.6 });
  await add('modelverse', 'ModelVerse', ['kling-v3'], { priority: 1, costRatio: 0.68 });
}
