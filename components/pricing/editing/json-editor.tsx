'use client';

import dynamic from 'next/dynamic';
import { LoadingState } from '@/components/ui/states';
import type { JsonText } from './json-text';
import { useTextProblems } from './price-input';

const CodeEditor = dynamic(() => import('./code-editor'), { ssr: false, loading: () => <LoadingState /> });

const PROBLEMS_LISTED = 5;

export function JsonEditor({ json, label }: { json: JsonText; label: string }) {
  const { atLine } = useTextProblems();
  const lines = new Set(json.problems.map(({ line, message }) => atLine(line, message)));
  return (
    <div className="grid grid-cols-1 content-start gap-2">
      <CodeEditor json={json} label={label} />
      <div role="status" data-testid="json-problems" className="wrap-anywhere grid gap-1 text-danger text-xs">
        {[...lines].slice(0, PROBLEMS_LISTED).map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
    </div>
  );
}
