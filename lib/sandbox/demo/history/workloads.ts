import type { Usage } from '@/lib/pricing/usage';
import type { Random } from '@/lib/sandbox/demo/history/random';

/** One kind of call that a customer makes again and again. */
export interface Workload {
  model: string;
  path: string;
  /** The median time until the vendor begins to answer. */
  waitMs: number;
  streamed?: boolean;
  usage(random: Random): Usage;
}

const CHAT = '/v1/chat/completions';

const tokens = (medianInput: number, medianOutput: number, cachedShare = 0) =>
  function usage(random: Random) {
    const input = random.around(medianInput, 0.7);
    const cached = cachedShare > 0 && random.chance(0.7) ? Math.floor(input * cachedShare) : undefined;
    return { input, cached, output: random.around(medianOutput, 0.6) };
  };

export const WORKLOADS = {
  support: { model: 'gpt-4o-mini', path: CHAT, waitMs: 380, streamed: true, usage: tokens(2400, 220, 0.5) },
  drafting: { model: 'gpt-4o', path: CHAT, waitMs: 560, streamed: true, usage: tokens(7000, 900, 0.3) },
  research: {
    model: 'gpt-4o',
    path: '/v1/responses',
    waitMs: 900,
    streamed: true,
    usage: (random) => ({ ...tokens(14_000, 1100)(random), toolCalls: { web_search: random.around(2) } }),
  },
  coding: {
    model: 'claude-sonnet-4-5',
    path: '/v1/messages',
    waitMs: 1100,
    streamed: true,
    usage(random) {
      const usage = tokens(42_000, 1300, 0.8)(random);
      return { ...usage, cacheWrite: Math.floor(usage.input * 0.1) };
    },
  },
  extraction: {
    model: 'gemini-2.5-flash',
    path: '/v1beta/models/gemini-2.5-flash:generateContent',
    waitMs: 700,
    usage(random) {
      const usage = tokens(22_000, 700)(random);
      return { ...usage, reasoning: Math.floor(usage.output * 0.4) };
    },
  },
  voiceChat: {
    model: 'qwen-omni-turbo',
    path: CHAT,
    waitMs: 520,
    streamed: true,
    usage(random) {
      const { input, output } = tokens(900, 600)(random);
      return { input, output, audioInput: Math.floor(input * 0.7), audioOutput: Math.floor(output * 0.8) };
    },
  },
  indexing: {
    model: 'text-embedding-3-small',
    path: '/v1/embeddings',
    waitMs: 140,
    usage: (random) => ({ input: random.around(18_000, 0.9) }),
  },
  ranking: {
    model: 'bge-reranker-v2-m3',
    path: '/v1/rerank',
    waitMs: 190,
    usage: (random) => ({ input: random.around(9000) }),
  },
  pictures: {
    model: 'gpt-image-1',
    path: '/v1/images/generations',
    waitMs: 9000,
    usage: (random) => ({ images: random.pick([1, 1, 2, 4]) }),
  },
  narration: {
    model: 'tts-1',
    path: '/v1/audio/speech',
    waitMs: 850,
    usage: (random) => ({ characters: Math.min(4096, random.around(1500)) }),
  },
  transcripts: {
    model: 'whisper-1',
    path: '/v1/audio/transcriptions',
    waitMs: 2400,
    usage: (random) => ({ seconds: random.around(240, 0.8) }),
  },
} satisfies Record<string, Workload>;

export type WorkloadName = keyof typeof WORKLOADS;
