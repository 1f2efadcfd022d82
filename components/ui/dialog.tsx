'use client';

import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog as Primitive } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './button';
import { cn } from './cn';
import { useReturnFocus } from './return-focus';

const WIDTHS = { sm: 'max-w-md', md: 'max-w-xl', lg: 'max-w-3xl', xl: 'max-w-5xl' };

export const OVERLAY = 'fixed inset-0 z-40 bg-black/30 dark:bg-black/60';

export interface DialogProps {
  /** Leave it out to render the dialog conditionally, which also resets a form in it. */
  open?: boolean;
  onClose: () => void;
  title: string;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  footer?: ReactNode;
  children?: ReactNode;
}

export function Dialog({ open = true, onClose, title, description, size = 'md', footer, children }: DialogProps) {
  const t = useTranslations('common');
  const focus = useReturnFocus();
  return (
    <Primitive.Root open={open} onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={cn(OVERLAY, 'overflow-y-auto p-3 sm:py-[10vh]')}>
          <Primitive.Content
            {...(!description && { 'aria-describedby': undefined })}
            onOpenAutoFocus={focus.remember}
            onCloseAutoFocus={focus.restore}
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => event.preventDefault()}
            className={cn(
              'relative mx-auto grid grid-cols-1 gap-4 rounded-xl border bg-surface p-5 shadow-overlay outline-none',
              WIDTHS[size],
            )}
          >
            <div className="wrap-anywhere pr-8">
              <Primitive.Title className="font-semibold text-lg">{title}</Primitive.Title>
              {description && <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>}
            </div>
            {children}
            {footer && <div className="flex flex-wrap justify-end gap-2 pt-1">{footer}</div>}
            <IconButton label={t('close')} icon={X} onClick={onClose} className="absolute top-4 right-4" />
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
