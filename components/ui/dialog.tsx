'use client';

import { X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Dialog as Primitive } from 'radix-ui';
import { createContext, type ReactNode, useContext, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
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
  /** Opens with the focus at the top, rather than in a first field that may be far down. */
  readFirst?: boolean;
  footer?: ReactNode;
  children?: ReactNode;
}

const FooterContext = createContext<HTMLElement | null>(null);

/** Puts its content in the footer of the dialog around it, which stays in view. Outside a dialog it stays in place. */
export function InDialogFooter({ children }: { children: ReactNode }) {
  const footer = useContext(FooterContext);
  return footer ? createPortal(children, footer) : children;
}

export function Dialog(props: DialogProps) {
  const { open = true, onClose, title, description, size = 'md', readFirst, footer, children } = props;
  const t = useTranslations('common');
  const focus = useReturnFocus();
  const body = useRef<HTMLDivElement>(null);
  const [footerElement, setFooterElement] = useState<HTMLElement | null>(null);

  function onOpenAutoFocus(event: Event) {
    focus.remember();
    if (!readFirst) return;
    event.preventDefault();
    body.current?.focus();
  }

  return (
    <Primitive.Root open={open} onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className={cn(OVERLAY, 'p-3 sm:py-[7vh]')}>
          <Primitive.Content
            {...(!description && { 'aria-describedby': undefined })}
            onOpenAutoFocus={onOpenAutoFocus}
            onCloseAutoFocus={focus.restore}
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => event.preventDefault()}
            className={cn(
              'relative mx-auto flex max-h-full flex-col rounded-xl border bg-surface shadow-overlay outline-none',
              WIDTHS[size],
            )}
          >
            <div className="wrap-anywhere pt-5 pr-13 pb-3 pl-5">
              <Primitive.Title className="font-semibold text-lg">{title}</Primitive.Title>
              {description && <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>}
            </div>
            <div ref={body} tabIndex={-1} className="relative scroll-py-10 overflow-y-auto pt-1 outline-none">
              <div className="grid grid-cols-1 gap-4 px-5 pb-5 empty:hidden">
                <FooterContext value={footerElement}>{children}</FooterContext>
              </div>
            </div>
            <div ref={setFooterElement} className="flex flex-wrap justify-end gap-2 border-t px-5 py-3 empty:hidden">
              {footer}
            </div>
            <IconButton label={t('close')} icon={X} onClick={onClose} className="absolute top-4 right-4" />
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
