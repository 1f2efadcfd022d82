import type { ServerResponse } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { fieldsOf, isFields } from '@/lib/vendors/fields';

const QUOTED_CHARACTERS = 60;
const TEXT_FIELDS = ['content', 'parts', 'text', 'output'];

export interface ModelSandboxOptions {
  /** The pause between a stream's events. The demo sets one so that streaming can be seen. */
  eventDelayMs?: number;
}

/** The sandbox's tokenizer: four characters make a token. */
export function sandboxTokens(text: string): number {
  return Math.max(1, Math.ceil(text.length / 4));
}

/** The text of a message or a list of them, in any of the protocols. */
export function spokenText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(spokenText).filter(Boolean).join(' ');
  return isFields(value) ? spokenText(TEXT_FIELDS.map((name) => value[name])) : '';
}

/** What every sandbox model says, one token a piece, cut at the request's limit. */
export function answerTo(lastMessage: unknown, maxTokens?: number | null) {
  const quoted = spokenText(lastMessage).slice(0, QUOTED_CHARACTERS).toWellFormed();
  const whole = `This is the Tollgate sandbox, not a real model. You said: ${quoted}`.split(/(?= )/);
  const pieces = whole.slice(0, maxTokens ?? undefined);
  return { pieces, text: pieces.join(''), truncated: pieces.length < whole.length };
}

/** Arguments for a tool call: a sample value for each property of the tool's JSON Schema. */
export function sampleArguments(schema: unknown): Record<string, unknown> {
  const samples: Record<string, unknown> = { number: 1, integer: 1, boolean: true, array: [], object: {} };
  return Object.fromEntries(
    Object.entries(fieldsOf(fieldsOf(schema).properties)).map(([name, property]) => [
      name,
      samples[String(fieldsOf(property).type).toLowerCase()] ?? 'sandbox',
    ]),
  );
}

export function dataEvent(value: unknown): string {
  return `data: ${JSON.stringify(value)}\n\n`;
}

export function namedEvent(value: { type: string; [field: string]: unknown }): string {
  return `event: ${value.type}\n${dataEvent(value)}`;
}

export async function sendStream(
  response: ServerResponse,
  events: readonly string[],
  { eventDelayMs }: ModelSandboxOptions,
  contentType = 'text/event-stream',
): Promise<void> {
  response.writeHead(200, { 'content-type': contentType });
  for (const event of events) {
    if (response.destroyed) return;
    response.write(event);
    if (eventDelayMs) await delay(eventDelayMs);
  }
  response.end();
}

/** A unit vector that depends only on the text. */
export function embed(text: string, dimensions = 8): number[] {
  const seed = Buffer.from(text).reduce((sum, byte) => (sum * 31 + byte) % 65_521, 7);
  const values = Array.from({ length: dimensions }, (_, index) => Math.sin(seed + index));
  const length = Math.hypot(...values);
  return values.map((value) => Math.fround(value / length));
}
