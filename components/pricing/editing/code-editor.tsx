'use client';

import { json as jsonLanguage } from '@codemirror/lang-json';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import CodeMirror, { EditorView, ExternalChange } from '@uiw/react-codemirror';
import { useTheme } from 'next-themes';
import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { JsonText } from './json-text';

const SETUP = {
  foldGutter: false,
  autocompletion: false,
  highlightActiveLine: false,
  highlightActiveLineGutter: false,
};

export default function CodeEditor({ json, label }: { json: JsonText; label: string }) {
  const { text, problems } = json;
  const isDark = useTheme().resolvedTheme === 'dark';
  const [view, setView] = useState<EditorView>();
  const [firstText] = useState(text);
  const latest = useRef(json);
  const onChange = useCallback((typed: string) => latest.current.setText(typed), []);
  const extensions = useMemo(
    () => [
      jsonLanguage(),
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    ],
    [label],
  );

  useEffect(() => {
    latest.current = json;
  });

  // The wrapper would hold an outside change back while someone types, leaving the marks on the wrong text.
  useEffect(() => {
    if (!view) return;
    if (view.state.doc.toString() !== text) {
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: ExternalChange.of(true) });
    }
    const marks = problems.map(({ from, to, message }) => ({ from, to, message, severity: 'error' as const }));
    view.dispatch(setDiagnostics(view.state, marks));
  }, [view, text, problems]);

  return (
    <CodeMirror
      value={firstText}
      onChange={onChange}
      onCreateEditor={setView}
      extensions={extensions}
      basicSetup={SETUP}
      indentWithTab={false}
      theme={isDark ? 'dark' : 'light'}
      minHeight="10rem"
      maxHeight="32rem"
      className="overflow-hidden rounded-md border border-line-strong text-xs outline-accent outline-offset-1 focus-within:outline-2 [&_.cm-editor]:bg-surface! [&_.cm-editor]:outline-none! [&_.cm-gutters]:border-line! [&_.cm-gutters]:bg-subtle! [&_.cm-gutters]:text-muted! [&_.cm-scroller]:font-mono!"
    />
  );
}
