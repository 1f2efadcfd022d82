import { z } from 'zod';
import { embed, sandboxTokens, spokenText } from '../models/conversation';
import { checkedJson } from '../models/refusal';
import type { SandboxRequest } from '../server';

const embeddingsSchema = z.strictObject({
  model: z.string().min(1),
  input: z.union([z.string().min(1), z.array(z.string().min(1)).min(1).max(2048)]),
  dimensions: z.int().min(1).max(3072).optional(),
  encoding_format: z.enum(['float', 'base64']).optional(),
  user: z.string().optional(),
});

export function createEmbeddings(request: SandboxRequest) {
  const { model, input, dimensions, encoding_format } = checkedJson(embeddingsSchema, request);
  const texts = [input].flat();
  const tokens = texts.reduce((sum, text) => sum + sandboxTokens(text), 0);
  const data = texts.map((text, index) => {
    const vector = embed(text, dimensions);
    const embedding =
      encoding_format === 'base64' ? Buffer.from(new Float32Array(vector).buffer).toString('base64') : vector;
    return { object: 'embedding', index, embedding };
  });
  return { object: 'list', model, data, usage: { prompt_tokens: tokens, total_tokens: tokens } };
}

const rerankSchema = z.object({
  model: z.string().min(1),
  query: z.string().min(1),
  documents: z.array(z.union([z.string(), z.object({ text: z.string() })])).min(1),
  top_n: z.int().positive().optional(),
});

/** Scores a document by the share of the query's words that it holds. */
export function rerank(request: SandboxRequest) {
  const { model, query, documents, top_n } = checkedJson(rerankSchema, request);
  const words = query.toLowerCase().split(/\s+/);
  const results = documents
    .map((document, index) => {
      const text = spokenText(document).toLowerCase();
      return { index, relevance_score: words.filter((word) => text.includes(word)).length / words.length };
    })
    .sort((a, b) => b.relevance_score - a.relevance_score)
    .slice(0, top_n);
  return { model, results, usage: { total_tokens: sandboxTokens(spokenText([query, documents])) } };
}
