'use client';

import { Check, Copy } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { type MouseEvent, useState } from 'react';
import { toast } from 'sonner';
import { Button, IconButton } from './button';

const CONFIRMATION_MS = 1500;

/** Browsers withhold the clipboard API from plain HTTP, which is how many operators reach their console. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const box = Object.assign(document.createElement('textarea'), { value: text, className: 'sr-only' });
  button.after(box);
  box.select();
  const copied = document.execCommand('copy');
  button.focus();
  box.remove();
  return copied;
}

interface CopyButtonProps {
  text: string;
  /** Shown beside the icon. */
  label?: string;
  onCopied?: () => void;
  className?: string;
}

export function CopyButton({ text, label, onCopied, className }: CopyButtonProps) {
  const t = useTranslations('common');
  const [isCopied, setCopied] = useState(false);

  async function copy({ currentTarget }: MouseEvent<HTMLElement>) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      if (!copyBySelection(text, currentTarget)) return void toast.error(t('errors.copy'));
    }
    setCopied(true);
    onCopied?.();
    setTimeout(() => setCopied(false), CONFIRMATION_MS);
  }

  const shared = { icon: isCopied ? Check : Copy, onClick: copy, className };
  return label ? (
    <Button {...shared}>{label}</Button>
  ) : (
    <IconButton label={t(isCopied ? 'copied' : 'copy')} {...shared} />
  );
}

/** An id or other short value, with a button to copy it. */
export function Copyable({ text }: { text: string }) {
  return (
    <span className="inline-flex max-w-full items-center gap-1">
      <code className="min-w-0 break-all text-xs">{text}</code>
      <CopyButton text={text} className="-my-1" />
    </span>
  );
}
