import { useMemo, useState } from 'react';
import type { z } from 'zod';
import { useIssueMessages } from '@/components/i18n/issue-messages';
import { usePhrase } from '@/components/i18n/phrases';
import { canonicalJson } from '@/lib/pricing/diff';
import { PROBLEMS } from '@/lib/pricing/problems';
import { type JsonHints, readJson, type Span } from '@/lib/pricing/text/read-json';
import type { DocumentIssue } from './document';
import { useTextProblems } from './price-input';

export interface JsonText {
  text: string;
  setText: (text: string) => void;
  problems: (Span & { message: string })[];
  /** The text says something that the value does not hold. */
  isUnread: boolean;
}

interface JsonTextOptions<Value> {
  value: unknown;
  /** Text that passes this becomes the value. */
  schema: z.ZodType<Value>;
  onChange: (value: Value) => void;
  /** What else is wrong with the value, to be shown at its lines. */
  issues?: DocumentIssue[];
  hints?: JsonHints;
}

export function issuesOf(error: z.ZodError | undefined): DocumentIssue[] {
  return (error?.issues ?? []).flatMap((issue): DocumentIssue | DocumentIssue[] =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ path: [...issue.path, key], message: PROBLEMS.unknownField }))
      : issue,
  );
}

/** A value as JSON, in step both ways. The text stays as it was typed until the value changes by other means. */
export function useJsonText<Value>({ value, schema, onChange, issues = [], hints }: JsonTextOptions<Value>): JsonText {
  const phrase = usePhrase();
  const messages = { error: useIssueMessages() };
  const { describe } = useTextProblems();
  const valueJson = useMemo(() => canonicalJson(value), [value]);
  const [typed, setTyped] = useState<{ text: string; valueJson: string }>();
  const isTyped = typed?.valueJson === valueJson;
  const text = typed && isTyped ? typed.text : JSON.stringify(value, null, 2);

  function setText(next: string) {
    const reading = readJson(next, hints);
    const parsed = reading.ok ? schema.safeParse(reading.value) : undefined;
    setTyped({ text: next, valueJson: parsed?.success ? canonicalJson(parsed.data) : valueJson });
    if (parsed?.success) onChange(parsed.data);
  }

  const reading = readJson(text, hints);
  if (!reading.ok) {
    const problems = reading.issues.map((issue) => ({ ...issue, message: describe(issue) }));
    return { text, setText, problems, isUnread: true };
  }
  const { error } = schema.safeParse(reading.value, messages);
  const problems = (error ? issuesOf(error) : issues).map(({ path, message }) => {
    const name = path.findLast((step) => typeof step === 'string');
    return { ...reading.locate(path), message: name ? `${name}: ${phrase(message)}` : phrase(message) };
  });
  return { text, setText, problems, isUnread: error !== undefined };
}
