import { z } from 'zod';
import { chatFields, outputSchemaOf, THINKING_TOKENS } from '../chat/request';
import { fields } from '../parse';
import { geminiContents } from './contents';

export const requestSchema = fields({
  ...chatFields,
  frequency_penalty: z.number().optional(),
  presence_penalty: z.number().optional(),
  seed: z.int().optional(),
  modalities: z.array(z.enum(['text', 'image'])).optional(),
});

type Request = z.output<typeof requestSchema>;

const THINKING_LEVELS = { minimal: 'MINIMAL', low: 'LOW', medium: 'MEDIUM', high: 'HIGH', xhigh: 'HIGH', max: 'HIGH' };

export function geminiBody(request: Request, model: string): object {
  // Gemini 3 brought thinking levels and began to require thought signatures.
  const beforeGemini3 = /gemini-[12]\./.test(model);
  const { system, contents } = geminiContents(request.messages, !beforeGemini3);
  const hasTools = request.tools.length > 0;
  const wantsJson = (request.response_format?.type ?? 'text') !== 'text';
  return {
    systemInstruction: system.length > 0 ? { parts: system } : undefined,
    contents,
    tools: hasTools ? [{ functionDeclarations: request.tools.map(declarationOf) }] : undefined,
    toolConfig: hasTools ? { functionCallingConfig: callingConfigOf(request) } : undefined,
    generationConfig: {
      maxOutputTokens: request.max_completion_tokens ?? request.max_tokens,
      temperature: request.temperature,
      topP: request.top_p,
      topK: request.top_k,
      seed: request.seed,
      stopSequences: request.stop,
      // Models without penalties refuse the fields even at 0.
      frequencyPenalty: request.frequency_penalty || undefined,
      presencePenalty: request.presence_penalty || undefined,
      responseMimeType: wantsJson ? 'application/json' : undefined,
      responseJsonSchema: outputSchemaOf(request),
      responseModalities: request.modalities?.map((modality) => modality.toUpperCase()),
      thinkingConfig: thinkingConfigOf(request, beforeGemini3),
    },
  };
}

function declarationOf({ function: { name, description, parameters } }: Request['tools'][number]): object {
  // `parameters` takes only a subset of OpenAPI, which would lose constraints.
  return { name, description, parametersJsonSchema: parameters && { type: 'object', ...parameters } };
}

function callingConfigOf({ tool_choice: choice, tools }: Request): object {
  if (choice?.type === 'function') return { mode: 'ANY', allowedFunctionNames: [choice.function.name] };
  if (choice?.type === 'required') return { mode: 'ANY' };
  if (choice?.type === 'none') return { mode: 'NONE' };
  return { mode: tools.some((tool) => tool.function.strict) ? 'VALIDATED' : 'AUTO' };
}

function thinkingConfigOf({ reasoning_effort: effort }: Request, takesBudget: boolean): object | undefined {
  if (!effort) return undefined;
  if (effort === 'none') return { thinkingBudget: 0 };
  return takesBudget
    ? { includeThoughts: true, thinkingBudget: THINKING_TOKENS[effort] }
    : { includeThoughts: true, thinkingLevel: THINKING_LEVELS[effort] };
}
