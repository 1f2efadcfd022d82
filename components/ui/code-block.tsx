import { cn } from './cn';
import { CopyButton } from './copy-button';

/** Long lines wrap, so nothing is hidden at a phone's width. */
export function CodeBlock({ code, className }: { code: string; className?: string }) {
  return (
    <div className="relative min-w-0 rounded-md border bg-subtle">
      <pre
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        tabIndex={0}
        className={cn('wrap-anywhere max-h-96 overflow-y-auto whitespace-pre-wrap p-3 pr-10 text-xs/5', className)}
      >
        {code}
      </pre>
      <CopyButton text={code} className="absolute top-2 right-2" />
    </div>
  );
}

export function JsonBlock({ value, className }: { value: unknown; className?: string }) {
  return <CodeBlock code={JSON.stringify(value, null, 2) ?? ''} className={className} />;
}
