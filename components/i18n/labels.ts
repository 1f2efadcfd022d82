import { type Messages, useMessages } from 'next-intl';

/** Looks up the words for a stored name, such as a ledger entry's kind. A name with no words shows as it is. */
export function useLabels(pick: (messages: Messages) => Record<string, string>): (name: string) => string {
  const labels = new Map(Object.entries(pick(useMessages())));
  return (name) => labels.get(name) ?? name;
}
