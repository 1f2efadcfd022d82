import type { Usage } from '@/lib/pricing/usage';
import { countOf, fieldsOf, listOf, nonZero } from '../fields';

/** Reads `usageMetadata`. In a stream each report is a running total that replaces the whole of the one before. */
export function readGeminiUsage(reported: unknown): Usage | undefined {
  const usage = fieldsOf(reported);
  const reasoning = countOf(usage.thoughtsTokenCount);
  const input = countOf(usage.promptTokenCount) + countOf(usage.toolUsePromptTokenCount);
  const output = countOf(usage.candidatesTokenCount) + reasoning;
  if (input + output === 0) return undefined;
  const inputParts = [
    // Embeddings spell it without the plural.
    ...listOf(usage.promptTokensDetails ?? usage.promptTokenDetails),
    ...listOf(usage.toolUsePromptTokensDetails),
  ];
  const outputParts = listOf(usage.candidatesTokensDetails);
  return nonZero({
    input,
    cached: countOf(usage.cachedContentTokenCount),
    audioInput: tokensOf('AUDIO', inputParts),
    imageInput: tokensOf('IMAGE', inputParts),
    videoInput: tokensOf('VIDEO', inputParts),
    output,
    reasoning,
    audioOutput: tokensOf('AUDIO', outputParts),
    imageOutput: tokensOf('IMAGE', outputParts),
  });
}

function tokensOf(modality: string, parts: readonly unknown[]): number {
  return parts
    .map(fieldsOf)
    .reduce((sum, part) => sum + (part.modality === modality ? countOf(part.tokenCount) : 0), 0);
}
